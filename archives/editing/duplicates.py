"""Finding the agents, subjects and repositories that are likely to be the same."""

import re
from collections import defaultdict
from collections.abc import Iterator
from typing import Any

from anyascii import anyascii

from archives.models import Agent, Repository
from archives.models.units import label
from crosswalks import description

_LIFE_DATES = re.compile(r",? \(?(?:[bd]\. )?\d{4}\??(?:-(?:\d{4}\??)?)?\)?\.?$")
_SLIGHT_WORDS = {"the", "of", "and"}


def groups(rows: Any) -> list[list[int]]:
    """The keys of rows whose names differ only in case, accents, punctuation or word order.

    A name also goes with the same name that has dates. Rows that state different dates, or
    different numbers in one authority file, are taken to be different.
    """
    found = defaultdict(list)
    for key, name, dates, number in _names(rows):
        if words := sorted(set(_words(name)) - _SLIGHT_WORDS):
            found[" ".join(words)].append((key, re.findall(r"\d{4}", dates)[:1], number))
    return [keys for _, alike in sorted(found.items()) for keys in _agreeing(alike)]


def _agreeing(alike: list[tuple[int, list[str], str]]) -> Iterator[list[int]]:
    by_start = defaultdict(list)
    several = len({start[0] for _, start, _ in alike if start}) > 1
    for key, start, number in alike:
        by_start[tuple(start) if several else ()].append((key, number))
    for rows in by_start.values():
        if len(rows) > 1 and len({number for _, number in rows if number}) < len(rows):
            yield [key for key, _ in rows]


def _words(text: str) -> list[str]:
    return re.findall(r"[a-z0-9]+", anyascii(text).lower().replace("'", ""))


def _names(rows: Any) -> Iterator[tuple[int, str, str, str]]:
    """Each row's key, name, dates and number in an authority file."""
    if rows.model is Repository:
        yield from ((one.pk, str(one), "", "") for one in rows)
        return
    value: Any = description.Agent if rows.model is Agent else description.Subject
    for key, *cells in rows.order_by("pk").values_list("pk", *value._fields).iterator():
        one = value(*cells)
        heading, dates = label(one.heading), ""
        if rows.model is Agent and (stated := _LIFE_DATES.search(heading)):
            heading, dates = heading[: stated.start()], stated[0]
        yield key, heading, dates, one.authority_uri.rpartition("/")[2].replace(" ", "")
