"""Applying one row of an exported list to its record, cell by cell.

A cell is compared with what was exported and with what the catalog has. It is applied if only the
sheet has changed. If both have, the catalog's value stays, unless the import is forced.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from crosswalks.description import PARTS, Unit
from crosswalks.spreadsheets import editable, exported, values, withholding
from crosswalks.spreadsheets.exported import fingerprint
from crosswalks.spreadsheets.report import quote
from crosswalks.spreadsheets.rows import MARKED_INTERNAL, Row

_OVERRULE = "import again with --force (in the admin, Replace staff edits)"
_STATUS_KEYS = ("publish", "status", "internal", "perhaps internal", "restricted")


@dataclass
class Revision:
    """A record as its row leaves it. `unit.internal` is its own Internal Only mark."""

    row: Row
    unit: Unit
    published: bool
    was_exported: Sequence[Mapping[str, int]]  # its cells' fingerprints, in each export it may be
    force: bool = False
    refused: bool = False  # whether any of the row's edits was left out

    def apply(self) -> None:
        before = self.unit.without_children()
        for column in editable.COLUMNS:
            if column.key in self.row.columns and self._is_to_apply(
                column.key, column.show(before)
            ):
                column.edit(self.unit, self.row)
        self._keep_consistent(before)
        self._apply_marks()

    def _is_edited(self, key: str, current: str) -> bool:
        typed = self.row.glance(key)
        if typed == current or fingerprint(typed) == fingerprint(current):
            return False
        unchanged = [fingerprint(typed) == cells.get(key, 0) for cells in self.was_exported]
        if unchanged and all(unchanged):
            return False
        if "?" in typed and typed == current.encode("cp1252", "replace").decode("cp1252"):
            self.row.finding(key, "Left alone: letters became ? on saving. Save as CSV UTF-8.")
            return False
        return True

    def _is_to_apply(self, key: str, current: str) -> bool:
        if not self._is_edited(key, current):
            return False
        if self.row.is_hidden or key in self.row.hidden:
            return self._refuse(key, "Hidden in the workbook, so its change was not applied.")
        if self.force:
            return True
        if not self.was_exported:
            return self._refuse(
                key,
                "This differs from the catalog, and the sheet's export is not known, so either may "
                f"be the newer. Export again, or {_OVERRULE}.",
            )
        if any(fingerprint(current) != cells.get(key, 0) for cells in self.was_exported):
            return self._refuse(
                key,
                f"{self._name} was edited here since the export, and keeps {quote(current)}. "
                f"To replace that, {_OVERRULE}.",
            )
        if len(MARKED_INTERNAL.findall(current)) > len(
            MARKED_INTERNAL.findall(self.row.glance(key))
        ):
            return self._refuse(key, f"This would unmark Internal Only words. If so, {_OVERRULE}.")
        return True

    @property
    def _name(self) -> str:
        return f"{quote(self.unit.title)} ({self.unit.local_id})"

    def _refuse(self, key: str, why: str) -> bool:
        self.refused = True
        self.row.finding(key, why)
        return False

    def _keep_consistent(self, before: Unit) -> None:
        unit = self.unit
        if unit.level != before.level:
            unit.other_level = ""
        if unit.title != before.title:
            unit.dates = tuple(
                date._replace(in_title=date.in_title and date.expression in unit.title)
                for date in unit.dates
            )
        if before.title or before.dates:
            values.require_title_or_date(self.row, unit)

    def _apply_marks(self) -> None:
        """Holding a record back is always applied. A blank cell changes nothing."""
        row, unit = self.row, self.unit
        key, current = exported.UNPUBLISHED, "no" if self.published else "yes"
        if (wanted := self._mark(key, current)) is True:
            self.published = False
        elif wanted is False and self._is_to_apply(key, current):
            self.published = True
        key, current = exported.INTERNAL, "yes" if unit.internal else "no"
        if (wanted := self._mark(key, current)) is True:
            unit.internal = True
        elif wanted is False and not self.force:
            self._refuse(key, f"{self._name} stays Internal Only. To lift that, {_OVERRULE}.")
        elif wanted is False and self._is_to_apply(key, current):
            unit.internal = False
        if any(row.filled(key) for key in _STATUS_KEYS) and withholding.is_withheld(row):
            self.published = False

    def _mark(self, key: str, current: str) -> bool | None:
        """What a yes or no cell was changed to, or None if it asks for no change."""
        if not self.row.glance(key):
            return None
        wanted = withholding.is_marked_internal(self.row, key)
        self.row.cells[key] = "yes" if wanted else "no"  # "FALSE" for "no" is no edit
        return wanted if self._is_edited(key, current) else None


def new_unit(row: Row) -> Unit:
    """The record for a row that has no id. Its `internal` is true for either mark."""
    unit = withholding.heeding_hidden(row, _filled)
    marks = [
        withholding.is_marked_internal(row, k) for k in (exported.UNPUBLISHED, exported.INTERNAL)
    ]
    unit.internal |= any(marks) or withholding.is_withheld(row)
    unit.level = unit.level or "file"
    values.require_title_or_date(row, unit)
    return unit


def _filled(row: Row) -> Unit:
    unit = Unit()
    for column in editable.COLUMNS:
        if column.key in row.cells:
            column.edit(unit, row)
    return unit


def differs(one: Unit, other: Unit) -> bool:
    names = ("level", "other_level", "title", "type", "rights_uri", "internal", *PARTS)
    return any(getattr(one, name) != getattr(other, name) for name in names)
