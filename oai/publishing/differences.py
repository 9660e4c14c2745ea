"""How the stored records differ from newly rendered ones. Reads, and writes nothing."""

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from archives.database import bulk
from archives.models.tracking import batches
from oai.models import Item, Membership, Record, Run
from oai.publishing.rendered_records import Entry, RenderedRecords


class StoredRun(NamedTuple):
    pk: int
    format: str
    status: str
    specs: str
    set_ids: frozenset[int]


@dataclass
class Differences:
    identifiers: dict[int, str]  # by item
    changed: list[tuple[str, Entry, StoredRun | None]] = field(default_factory=list)
    """The prefix, the new record, and the run of the one that it replaces."""
    withdrawn: list[tuple[int, StoredRun]] = field(default_factory=list)
    departures: dict[tuple[str, int], list[StoredRun]] = field(default_factory=dict)
    """By prefix and item, the runs that say it has left a set."""

    def __bool__(self) -> bool:
        return bool(self.changed or self.withdrawn)


def compare(rendered: RenderedRecords, specs: Mapping[tuple[str, bool], str]) -> Differences:
    """`specs` gives the header's setSpecs for each kind of record."""
    items = bulk.select(
        f"SELECT id, local_id, identifier FROM {Item._meta.db_table} WHERE resource_id = %s",
        [rendered.resource_id],
    )
    ours = {key for key, local_id, _ in items if rendered.covers(local_id)}
    gone = {key for key, local_id, _ in items if not rendered.is_public(local_id)}
    test, keys = bulk.among([0, *ours])
    rows = bulk.select(
        f"SELECT item_id, run_id, digest FROM {Record._meta.db_table} WHERE item_id {test}", [keys]
    )
    runs = _runs({row[1] for row in rows})
    found = Differences({key: identifier for key, _, identifier in items})
    stored: dict[str, dict[int, tuple[StoredRun, bytes]]] = defaultdict(dict)
    for item_id, run_id, digest in rows:
        run = runs[run_id]
        if run.status == Run.Status.DEPARTED.value:
            found.departures.setdefault((run.format, item_id), []).append(run)
        elif run.format in rendered.bundles or (
            item_id in gone and run.format not in rendered.other_formats
        ):
            stored[run.format][item_id] = run, bytes(digest)
    for prefix, bundle in rendered.bundles.items():
        for entry in bundle.entries:
            if entry.item_id not in ours:  # it has moved to another resource since
                continue
            was, digest = stored[prefix].pop(entry.item_id, (None, b""))
            if was is None or digest != entry.digest or was.specs != specs[entry.kind]:
                found.changed.append((prefix, entry, was))
    found.withdrawn = [
        (item_id, run)
        for left_over in stored.values()
        for item_id, (run, _) in left_over.items()
        if run.status == Run.Status.LIVE.value
    ]
    return found


def _runs(keys: set[int]) -> dict[int, StoredRun]:
    runs = {}
    for batch in batches(keys):
        set_ids = defaultdict(set)
        for run_id, set_id in Membership.objects.filter(run__in=batch).values_list("run", "set"):
            set_ids[run_id].add(set_id)
        for row in Run.objects.filter(pk__in=batch).values_list(*StoredRun._fields[:-1]):
            runs[row[0]] = StoredRun._make((*row, frozenset(set_ids[row[0]])))
    return runs
