"""A level's children as rows of cells, and the records that edited rows stand for."""

from collections.abc import Callable
from typing import Any

from django.core.exceptions import ValidationError

from archives.database import bulk
from archives.descriptions import local_ids
from archives.editing import hidden_words, normal_dates, stored_records
from archives.editing.plans import Plan
from archives.editing.stored_records import Cells, Record
from archives.models import ArchivalObject, Date
from archives.models.fields import validate_markup
from crosswalks import vocabulary
from crosswalks.content import markup
from crosswalks.spreadsheets.rows import YES_OR_NO

COLUMNS = {
    "title": "Title",
    "date": "Date",
    "box": "Box",
    "folder": "Folder",
    "level": "Level",
    "type": "Type",
    "extent": "Extent",
    "box_type": "Box is a",
    "folder_type": "Folder is a",
    "internal": "Internal Only",
}
CHOICES = {"level": vocabulary.LEVELS, "type": vocabulary.TYPES}
_MARKUP = ("title", "date", "box", "folder", "extent")

Row = dict[str, str]


class Invalid(Exception):
    """`errors` holds a row's number in what was sent, a column and a message for each fault."""

    def __init__(self, errors: list[tuple[int, str, str]]) -> None:
        self.errors = errors


def cells_of(record: Record) -> Row:
    """The first date and extent, and the first two containers. Other parts are not shown."""
    box, folder, _ = _containers(record)
    date, extent = (record.parts.get(name, [{}])[0] for name in ("dates", "extents"))
    return {
        "title": record.own.get("title", ""),
        "date": date.get("expression") or date.get("normal", ""),
        "box": box.get("indicator", ""),
        "folder": folder.get("indicator", ""),
        "extent": f"{extent.get('value', '')} {extent.get('unit', '')}".strip(),
        "box_type": box.get("type", ""),
        "folder_type": folder.get("type", ""),
        "internal": "yes" if "internal" in record.own else "",
        **{n: names.get(key := record.own.get(n, ""), key) for n, names in CHOICES.items()},
    }


def has_hidden_place(record: Record) -> bool:
    """Whether one of its containers is Internal Only, and so must not carry down to a new row."""
    return any("internal" in part for part in record.parts.get("containers", ()))


def _containers(record: Record) -> tuple[Cells, Cells, list[Cells]]:
    parts = record.parts.get("containers", [])
    if len(parts) == 1 and parts[0].get("type", "").casefold() == "folder":
        return {}, parts[0], []
    padded: list[Cells] = [*parts, {}, {}]
    return padded[0], padded[1], parts[2:]


def plan(parent: ArchivalObject, rows: list[dict[str, Any]], *, publish: bool) -> Plan:
    """`parent` is an unsaved child, for its place. Call this with the resource held.

    A row has the `cells` that were typed in and, unless it is new, a `key` and a `version`.
    """
    siblings = dict(parent.siblings().values_list("pk", "position"))
    result = Plan(parent.resource_id)
    edited = {row.get("key", 0) for row in rows} & siblings.keys()
    result.old = stored_records.read(ArchivalObject, edited)
    new_keys = iter(bulk.reserve_ids(ArchivalObject, sum(not row.get("key") for row in rows)))
    names, position = local_ids.for_components(), max(siblings.values(), default=-1)
    errors = []
    for number, row in enumerate(rows):
        if key := row.get("key"):
            record = result.old.get(key)
            if record is None or record.digest() != row.get("version"):
                what = "changed" if record else "moved or deleted"
                advice = "Press Esc in the row to save the others without it, and then redo it."
                errors.append((number, "title", f"Someone has {what} this record. {advice}"))
                continue
        else:
            key, position = next(new_keys), position + 1
            record = Record({}, {}).with_cells(
                local_id=next(names),
                resource_id=parent.resource_id,
                parent_id=parent.parent_id,
                position=position,
                published=publish,
            )
        cells, faults = _cleaned(row["cells"], cells_of(record))
        result.new[key] = _with_cells(record, cells)
        if not faults and hidden_words.are_exposed(record, result.new[key]):
            column = "date" if "date" in cells else "title"
            faults[column] = f"{hidden_words.WHY} Edit this record in its own form."
        errors += [(number, column, message) for column, message in faults.items()]
    if errors:
        raise Invalid(errors)
    return result


def _cleaned(typed: Row, stored: Row) -> tuple[Row, Row]:
    """The cells that differ from those stored, and what is wrong with any of them."""
    cells = {name: markup.collapse(text) for name, text in typed.items() if name in COLUMNS}
    cells = {name: text for name, text in cells.items() if text != stored[name]}
    faults = {}
    for name, text in cells.items():
        try:
            cells[name] = _value(name, text)
        except ValidationError as error:
            faults[name] = error.messages[0]
    renamed = cells.keys() & {"title", "date"} or not any(stored.values())
    if renamed and not any((stored | cells)[name] for name in ("title", "date")):
        faults["title"] = "Give a title or a date."
    return cells, faults


def _value(name: str, text: str) -> str:
    if name in _MARKUP:
        validate_markup(text)
    elif name == "internal":
        if text and text.casefold() not in YES_OR_NO:
            raise ValidationError("Type yes, or leave it empty.")
        return "yes" if YES_OR_NO.get(text.casefold()) else ""
    elif name in CHOICES and text:
        for key, words in CHOICES[name].items():
            if text.casefold() in (key.casefold(), words.casefold()):
                return key
        raise ValidationError(f"Choose one of: {', '.join(CHOICES[name].values())}.")
    return text


def _with_cells(record: Record, cells: Row) -> Record:
    first, *others = record.parts.get("dates", [{}])
    if "date" in cells and hidden_words.may_hide(record, first):  # it is about to leave the title
        record = record.with_parts("dates", [first | {"internal": True}, *others])
    record = record.with_cells(**{n: cells[n] for n in ("title", "level", "type") if n in cells})
    if "internal" in cells:
        record = record.with_cells(internal=bool(cells["internal"]))
    if "date" in cells:
        record = _with_first(record, "dates", cells["date"], _date)
    if "extent" in cells:
        record = _with_first(record, "extents", cells["extent"], _extent)
    if cells.keys() & {"box", "folder", "box_type", "folder_type"}:
        box, folder, rest = _containers(record)
        parts = [*_container(box, "box", cells), *_container(folder, "folder", cells), *rest]
        record = record.with_parts("containers", [p | {"position": n} for n, p in enumerate(parts)])
    return record


def _with_first(
    record: Record, name: str, text: str, make: Callable[[Cells, str], Cells]
) -> Record:
    first, *rest = record.parts.get(name, [{}])
    return record.with_parts(name, [make(first, text), *rest] if text else rest)


def _date(stored: Cells, text: str) -> Cells:
    """New words replace the normal form, which the grid does not show."""
    date = Date(expression=text)
    normal_dates.complete(date)
    return stored | {"expression": text, "normal": date.normal, "in_title": False}


def _extent(stored: Cells, text: str) -> Cells:
    return stored | {"value": text, "unit": ""}


def _container(stored: Cells, name: str, cells: Row) -> list[Cells]:
    indicator = cells.get(name, stored.get("indicator", ""))
    if not indicator:
        return [stored] if stored and name not in cells else []
    kind = cells.get(f"{name}_type", stored.get("type", ""))
    return [stored | {"indicator": indicator, "type": kind if stored else kind or name}]
