"""Finding and ranking entries.

The database's full-text index finds the entries that hold every word. Phrases and rank are read
from the entries' own text, so they are the same in SQLite and PostgreSQL, however long a note is.
"""

from collections.abc import Collection
from typing import Any

from django.db import connection

from archives.database import bulk
from archives.models import SearchEntry
from archives.search.query import Term

_ENTRIES = SearchEntry._meta.db_table
_FULL_TEXT = f"{_ENTRIES}_text"


class Matches:
    """The entries of these resources that hold all the terms, best first. For a `Paginator`."""

    def __init__(self, terms: list[Term], resource_ids: Collection[int]) -> None:
        self._terms = terms
        is_sqlite = connection.vendor == "sqlite"
        self._place = "instr(entry.words, %s)" if is_sqlite else "strpos(entry.words, %s)"
        source, wanted = _in_fts5(terms) if is_sqlite else _in_tsvector(terms)
        test, keys = bulk.among(resource_ids)
        phrases = [term.text for term in terms if len(term.words) > 1]
        self._source = f"{source} AND resource_id {test}" + f" AND {self._place} > 0" * len(phrases)
        self._parameters = [wanted, keys, *phrases]

    def count(self) -> int:
        [(count,)] = bulk.select(f"SELECT count(*) {self._source}", self._parameters)
        return int(count)

    def __getitem__(self, part: slice) -> list[SearchEntry]:
        order, parameters = self._order()
        rows = bulk.select(
            f"SELECT entry.id {self._source} ORDER BY {order} LIMIT %s OFFSET %s",
            [*self._parameters, *parameters, part.stop - part.start, part.start],
        )
        entries = SearchEntry.objects.defer("words").in_bulk([key for (key,) in rows])
        return [entries[key] for (key,) in rows]

    def _order(self) -> tuple[str, list[Any]]:
        """The ORDER BY clause and its parameters.

        Entries with the most terms in their title come first. Ties go to collections, then to
        entries with the terms in the order typed, then to shorter titles.
        """
        texts = [term.text for term in self._terms]
        keys = [
            " + ".join([f"CAST({self._place} < title_end AS integer)"] * len(texts)),
            "is_resource",
        ]
        if len(texts) > 1:
            keys.append(f"{self._place} > 0")
            texts.append("".join(text.rstrip() for text in texts[:-1]) + texts[-1])
        return ", ".join([*(f"({key}) DESC" for key in keys), "title_end", "entry.id"]), texts


def _words(terms: list[Term]) -> list[tuple[str, bool]]:
    """Each word, and whether it is a prefix. `words.fold` has removed any quotation marks."""
    pairs = (
        (word, term.is_beginning and place == len(term.words))
        for term in terms
        for place, word in enumerate(term.words, 1)
    )
    return list(dict.fromkeys(pairs))


def _in_fts5(terms: list[Term]) -> tuple[str, str]:
    # CROSS JOIN tells SQLite to start from the full-text index.
    return (
        f"FROM {_FULL_TEXT} CROSS JOIN {_ENTRIES} entry "
        f"WHERE entry.id = {_FULL_TEXT}.rowid AND {_FULL_TEXT} MATCH %s",
        " ".join(f'"{word}"{"*" * is_prefix}' for word, is_prefix in _words(terms)),
    )


def _in_tsvector(terms: list[Term]) -> tuple[str, str]:
    return (
        f"FROM {_ENTRIES} entry WHERE lexemes @@ CAST(%s AS tsquery)",
        " & ".join(f"'{word}'{':*' * is_prefix}" for word, is_prefix in _words(terms)),
    )
