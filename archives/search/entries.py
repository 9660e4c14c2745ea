"""What the index says of a public record, and of a public resource."""

import re
from typing import Any, NamedTuple

from archives.public import sections
from archives.search import facets, words
from crosswalks.records.inheritance import Resolved

_NOT_QUOTED = ("dates", "digital_objects", "rights_uri", "type")
_LONGEST_TEXT = 200_000
_YEAR = re.compile(r"(?<![\w#.$])(?<![Nn]o\. )(?:1[5-9][0-9]{2}|20[0-4][0-9])(?=s?\b)")


class Entry(NamedTuple):
    """The columns of `SearchEntry` with the same names."""

    local_id: str
    parent: str
    is_resource: bool
    parent_title: str
    level: str
    title: str
    dates: str
    reference_code: str
    first_year: int | None
    last_year: int | None
    facets: str
    thumbnail: str
    text: str
    words: str
    title_end: int


def entry(record: Resolved) -> Entry:
    parent, level, own = record.parent, sections.level_name(record), record.own
    texts = {name: "\n".join(field.texts) for name, field in own.items()}
    code = words.join_containers(record.reference_code)
    searched = words.indexed(
        "\n".join([record.title, code, *record.other_identifiers, *texts.values()])
    )
    title_end = searched.find(words.BREAK) if words.BREAK in searched else len(searched) - 1
    first_year, last_year = sections.years(record) or _years_in_title(record)
    return Entry(
        record.unit.local_id,
        parent.unit.local_id if parent else "",
        parent is None,
        shortened(parent.title, 60) if parent and parent.parent else "",
        level,
        shortened(record.title, 300),
        sections.own_dates(record),
        record.reference_code,
        first_year,
        last_year,
        facets.of(record, level),
        sections.thumbnail(record),
        "\n".join(text for name, text in texts.items() if name not in _NOT_QUOTED)[:_LONGEST_TEXT],
        searched,
        title_end,
    )


def _years_in_title(record: Resolved) -> tuple[int, int] | tuple[None, None]:
    """Many finding aids give a folder's years only in its title, and not as dates."""
    is_own = not record.inherited_from("title")
    years = _YEAR.findall(record.title) if is_own and "dates" not in record.own else []
    return (int(min(years)), int(max(years))) if years else (None, None)


def listing(record: Resolved, repository_id: int) -> dict[str, Any]:
    """The columns of `ListedResource` that describe the resource."""
    summary = record.texts("abstract") or record.texts("scopecontent") or [""]
    return {
        "repository_id": repository_id,
        "local_id": record.unit.local_id,
        "sort_key": words.fold(record.title).encode()[:200],
        "title": shortened(record.title, 300),
        "dates": sections.own_dates(record),
        "reference_code": record.reference_code,
        "extent": shortened("; ".join(record.texts("extents")[:2]), 80),
        "summary": shortened(" ".join(summary[0].split()), 260),
    }


def shortened(text: str, length: int) -> str:
    return text if len(text) <= length else text[:length].rsplit(" ", 1)[0].rstrip(" ,;:.") + "…"
