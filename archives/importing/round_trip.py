"""Taking an exported list back: rows with an id update their records, and the others are added."""

from dataclasses import dataclass, field, replace

from archives.database import bulk
from archives.descriptions import columns, storing
from archives.importing import exported_lists
from archives.importing.exported_lists import Record
from archives.models import ArchivalObject, Resource
from archives.models.tracking import log
from crosswalks.description import Unit
from crosswalks.spreadsheets import exported, plain_outline, revising, withholding
from crosswalks.spreadsheets.outline import Outline, depth_in
from crosswalks.spreadsheets.report import quote
from crosswalks.spreadsheets.revising import Revision
from crosswalks.spreadsheets.rows import Row


@dataclass
class RoundTrip:
    """Reads every row, and reports its faults, before `store_revisions` changes anything."""

    resource: Resource
    root: Unit
    target: str  # the local id of the record that a row goes under when no row is above it
    outline: Outline  # learns the row of each new unit
    force: bool = False
    changed: list[Revision] = field(default_factory=list)
    unchanged: int = 0
    refused: int = 0  # rows with an edit that was left out
    new: dict[str, list[Unit]] = field(default_factory=dict)  # by the local id of their parent

    def read(self, rows: list[Row]) -> None:
        self.records = exported_lists.records(self.resource, self.root)
        self.listed: dict[str, int] = {}
        self._follows: dict[int, Unit | None] = {}  # the sibling above each new unit in the sheet
        self._internal: list[Unit] = []
        self.export = exported.export_named_in(rows[0].columns)
        self._exports = exported_lists.remembered(self.resource, self.export)
        start = self.records.get(self.target)
        path = (*start.path, start.unit) if start else (self.root,)
        top = len(path)
        for row in rows:
            if exported.ID not in row.cells:
                path = self._add(row, path, top)
            elif record := self._record(row):
                self._revise(row, record)
                path, top = (*record.path, record.unit), 1

    def _record(self, row: Row) -> Record | None:
        local_id = row.text(exported.ID).lower()
        if local_id in self.listed:
            advice = "For a new record, leave the id blank."
            row.error(exported.ID, f"Row {self.listed[local_id]} has this id too. {advice}")
        elif local_id in self.records:
            self.listed[local_id] = row.number
            return self.records[local_id]
        elif any(local_id in export for export in self._exports):
            row.pass_over("its record has been deleted or moved away since the export")
        else:
            row.error(
                exported.ID,
                f"{quote(local_id)} is not a record of “{self.resource}”. Choose the collection "
                "that the list came from. For a new record, leave the id blank.",
            )
        return None

    def _revise(self, row: Row, record: Record) -> None:
        local_id = record.unit.local_id
        earlier = [export[local_id] for export in self._exports if local_id in export]
        revision = Revision(
            row, record.unit.without_children(), record.published, earlier, self.force
        )
        revision.apply()
        depth = row.text(exported.DEPTH)
        known = [exported.fingerprint(str(len(record.path))), *(e[exported.DEPTH] for e in earlier)]
        if depth and exported.fingerprint(depth) not in known:
            row.finding(
                exported.DEPTH, "A sheet moves no record. Move it in the collection's tree."
            )
        self.refused += revision.refused
        if revision.published != record.published or revising.differs(revision.unit, record.unit):
            self.changed.append(revision)
        else:
            self.unchanged += 1

    def _add(self, row: Row, above: tuple[Unit, ...], top: int) -> tuple[Unit, ...]:
        """Place a new row, given the path to the row above. Returns the path to this one."""
        if row.cells.keys() <= {exported.DEPTH, "level", exported.UNPUBLISHED, exported.INTERNAL}:
            row.pass_over("it describes nothing")
            return above
        unit = revising.new_unit(row)
        if withholding.is_marked_internal(row, exported.INTERNAL):
            self._internal.append(unit)
        depth = len(above)
        if exported.DEPTH not in row.cells:
            while depth > top and not plain_outline.holds(above[depth - 1], unit):
                depth -= 1
            row.finding(exported.DEPTH, "No depth is given, so its level placed the new row.")
        elif (stated := depth_in(row, exported.DEPTH)) > depth:
            row.error(exported.DEPTH, f"{stated} cannot follow {depth - 1}. Go down one at a time.")
        else:
            depth = stated or depth
        parent = above[depth - 1]
        self.outline.note_row(row, unit)
        if parent.local_id:
            self.new.setdefault(parent.local_id, []).append(unit)
            self._follows[id(unit)] = above[depth] if depth < len(above) else None
        else:
            parent.children.append(unit)
        return (*above[:depth], unit)

    def unlisted(self, parent: Unit) -> Unit:
        """`parent` with only the children that the sheet does not list by id."""
        return replace(
            parent, children=[c for c in parent.children if c.local_id not in self.listed]
        )

    def store_revisions(self) -> None:
        old = {one.unit.local_id: self.records[one.unit.local_id] for one in self.changed}
        bulk.update(
            ArchivalObject,
            ("published", *columns.UNIT.names),
            [
                (one.published, *columns.UNIT.encode(one.unit), old[one.unit.local_id].key)
                for one in self.changed
            ],
        )
        storing.store_parts(
            self.resource,
            [one.unit for one in self.changed],
            {local_id: record.key for local_id, record in old.items()},
            {local_id: record.unit for local_id, record in old.items()},
            from_sheet=True,
        )
        self._log(list(old.values()))

    def settle(self, additions: dict[str, list[Unit]]) -> None:
        """Give records that were just appended their place in the sheet, and their own mark."""
        if not additions:
            return
        stored = self.resource.components.values_list("local_id", "pk", "position")
        places = {local_id: (key, position) for local_id, key, position in stored}
        internal = [(True, True, places[u.local_id][0]) for u in self._internal if u.local_id]
        bulk.update(ArchivalObject, ("internal", "published"), internal)
        for parent_id, added in additions.items():
            if parent_id not in self.new:  # under a row that an earlier import added
                continue
            parent = self.records[parent_id].unit if parent_id in self.records else self.root
            order = self._in_order(parent, added)
            moved = [(n, u.local_id) for n, u in enumerate(order) if places[u.local_id][1] != n]
            bulk.update(ArchivalObject, ("position",), [(n, places[name][0]) for n, name in moved])
            self._log([self.records[name] for _, name in moved if name in self.records])

    def _in_order(self, parent: Unit, added: list[Unit]) -> list[Unit]:
        siblings = [child for child in parent.children if child.local_id in self.records]
        leads_listed = any(child.local_id in self.listed for child in siblings)
        runs: dict[str, list[Unit]] = {}  # the new units that follow each sibling
        for unit in added:
            before = self._follows[id(unit)]
            while before is not None and id(before) in self._follows:
                before = self._follows[id(before)]
            self._follows[id(unit)] = before
            runs.setdefault(before.local_id if before else "", []).append(unit)
        order = [one for child in siblings for one in (child, *runs.get(child.local_id, ()))]
        return [*runs.get("", ()), *order] if leads_listed else [*order, *runs.get("", ())]

    def _log(self, records: list[Record]) -> None:
        for_parent = {name: record.key for name, record in self.records.items()} if records else {}
        log(
            touch
            for record in records
            for touch in ArchivalObject.touched(
                record.key, self.resource.pk, for_parent.get(record.path[-1].local_id)
            )
        )
