"""Where rows go when each names its parent, by an id or by the start of its own reference."""

from crosswalks.description import Unit
from crosswalks.spreadsheets import plain, values
from crosswalks.spreadsheets.outline import Outline
from crosswalks.spreadsheets.report import quote
from crosswalks.spreadsheets.rows import Columns, Row


def applies(columns: Columns) -> bool:
    return any(key in columns.in_use for key in ("parent id", "path"))


def outline(rows: list[Row]) -> Outline:
    """A parent may come after its children, as in a list of search results."""
    units: dict[Row, Unit] = {}
    named: dict[str, Row] = {}
    for row in rows:
        name = _name(row)
        if name in named and row.text("culture") != named[name].text("culture"):
            row.pass_over("it translates an earlier row")
            continue
        if name in named and "row id" in row.cells:
            row.error("row id", f"Row {named[name].number} has this id too. Give each its own.")
        units[row] = plain.unit(row)
        values.require_title_or_date(row, units[row])
        if name:
            named.setdefault(name, row)
    parents = {row: _parent(row, named) for row in units}
    tree = Outline(is_linked=True)
    for row, unit in units.items():
        parent = parents[row]
        tree.add(row, unit, units[parent] if parent else None)
    placed = {id(unit) for top in tree.units for unit in top.walk()}
    for row, unit in units.items():
        if id(unit) not in placed:
            row.error("parent id", "Its parents lead round in a circle. Correct one of them.")
    return tree


def _name(row: Row) -> str:
    name = values.number(row, "row id") or row.text("path") or values.number(row, "identifier")
    return name.casefold().rstrip("/")


def _parent(row: Row, named: dict[str, Row]) -> Row | None:
    if parent := values.number(row, "parent id"):
        if parent.casefold() not in named:
            row.finding("parent id", f"No row is {quote(parent)}, so this went at the top.")
        return named.get(parent.casefold())
    path = row.text("path").casefold().rstrip("/")
    while path:  # "JS/1/2" is in "JS/1" or else "JS", and "ADM 1" in "ADM"
        path = path.rpartition("/" if "/" in path else " ")[0]
        if path in named:
            return named[path]
    return None
