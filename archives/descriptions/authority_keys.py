"""Finding the stored agent or subject that an imported name stands for, or adding it."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from typing import Any

from django.db.models import Exists, Q

from archives.access import staff_access
from archives.database import bulk
from archives.database.bulk import batches
from archives.descriptions.columns import SharedRecord
from archives.models.fields import Opening

Stored = tuple[int, Any]
"""A row's key and its value."""

_BREAK = re.compile(r"[,.] | \(| ?(?:--|—)")  # where a heading's first field may end
_MOST_BREAKS = 3


def resolve(
    shared: SharedRecord, wanted: Iterable[Any], for_repository: int | None = None
) -> dict[Any, Stored]:
    """The row for each value, which is added unless one has the same heading and authority.

    A final stop makes no difference. Nor does the Internal Only mark: if staff hid a name, a new
    file does not bring it back. With `for_repository`, as for a spreadsheet, a bare heading also
    matches a row that has an authority, if that repository can see it and there is no doubt which.
    """
    values = list(dict.fromkeys(wanted))
    rows = list(_candidates(shared, values, shared.model.objects.all()))
    exact = {value._replace(internal=False): (key, value) for key, value in rows}
    alike = {identity(value): (key, value) for key, value in rows}
    by_heading = _by_heading(shared, values, for_repository) if for_repository else {}
    found, missing = {}, defaultdict(list)
    for value in values:
        row = exact.get(value._replace(internal=False)) or alike.get(identity(value))
        if row := row or _only_match(value, by_heading.get(heading(value), [])):
            found[value] = row
        else:
            missing[identity(value)].append(value)
    added = []
    keys = bulk.reserve_ids(shared.model, len(missing))
    for key, same in zip(keys, missing.values(), strict=True):
        first = same[0]._replace(internal=any(value.internal for value in same))
        added.append((key, *first))
        found |= dict.fromkeys(same, (key, first))
    bulk.insert(shared.model, ("id", *shared.value._fields), added)
    return found


def heading(value: Any) -> str:
    return str(value.heading).removesuffix(".")


def authority(value: Any) -> tuple[str, ...]:
    return value.source, value.rules, value.authority_uri, getattr(value, "subdivision_codes", "")


def identity(value: Any) -> tuple[str, ...]:
    return value.kind, heading(value), *authority(value)


def _candidates(shared: SharedRecord, values: list[Any], rows: Any) -> Iterator[Stored]:
    """The rows that may match. Of two that do, the better comes later: internal, and then older."""
    name_field, openings = shared.model.NAME_FIELD, set()
    headings = set(map(heading, values))
    for value in values:
        words = heading(value)
        cuts = [found.start() for found in _BREAK.finditer(words)][:_MOST_BREAKS]
        for name in (getattr(value, name_field), words, *(words[:cut] for cut in cuts)):
            openings |= {name[: Opening.LENGTH], f"{name}."[: Opening.LENGTH]}
    rows = rows.annotate(opening=Opening(name_field)).values_list("pk", *shared.value._fields)
    found = [row for batch in batches(openings) for row in rows.filter(opening__in=batch)]
    # Thousands may begin with "United States".
    stored = [(row[0], one) for row in found if heading(one := shared.value(*row[1:])) in headings]
    yield from sorted(stored, key=lambda row: (row[1].internal, -row[0]))


def _by_heading(shared: SharedRecord, values: list[Any], repository: int) -> dict[str, Any]:
    unused = ~Q(Exists(staff_access.links_to(shared.model)))
    rows = shared.model.objects.filter(staff_access.in_use([repository], shared.model) | unused)
    found = defaultdict(list)
    for key, value in _candidates(shared, values, rows):
        found[heading(value)].append((key, value))
    return found


def _only_match(value: Any, rows: list[Stored]) -> Stored | None:
    if any(authority(value)):
        return None
    same_kind = [row for row in rows if row[1].kind == value.kind]
    if not hasattr(value, "term"):  # a sheet's creator may be a person, a family or a body
        same_kind = same_kind or rows
    numbers = {stored.authority_uri for _, stored in same_kind} - {""}
    return same_kind[-1] if same_kind and len(numbers) < 2 else None
