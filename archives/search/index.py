"""Keeping the search index and the list of collections up to date."""

import hashlib
import secrets

from django.db import transaction

from archives import backlog
from archives.database import bulk
from archives.descriptions.public_view import PublicView
from archives.models import ArchivalObject, FindingAidPdf, ListedResource, SearchEntry
from archives.search import entries, outline
from archives.search.entries import Entry

_VERSION = 5  # raise it when a change alters what is stored
_SECONDS_TO_CATCH_UP = 2.0
_ENTRIES = SearchEntry._meta.db_table
_COLUMNS = ("id", "resource_id", "digest", *Entry._fields)


class SearchIndex(backlog.Updater):
    name = "search"
    priority = 2
    in_parts = True

    def fingerprint(self) -> str:
        return str(_VERSION)

    def update(self, view: PublicView) -> None:
        resource_id, public = view.resource_id, view.public_ids
        sql = f"SELECT local_id, id, digest FROM {_ENTRIES} WHERE resource_id = %s"
        stored = {local_id: rest for local_id, *rest in bulk.select(sql, [resource_id])}
        seen, fresh, listing = [], [], {}
        for record in view.records():
            seen.append(entry := entries.entry(record))
            digest = _digest(entry)
            if entry.local_id not in stored or stored[entry.local_id][1] != digest:
                fresh.append((digest, entry))
            if record.parent is None and view.resource:
                listing = entries.listing(record, view.resource.repository_id)
        keys = {local_id: key for local_id, (key, _) in stored.items() if local_id in public}
        for _, entry in fresh:
            keys.pop(entry.local_id, None)
        stale = [key for local_id, (key, _) in stored.items() if local_id not in keys]
        listed = ListedResource.objects.filter(pk=resource_id)
        with transaction.atomic():
            bulk.delete(SearchEntry, "id", stale)
            new = list(zip(bulk.reserve_ids(SearchEntry, len(fresh)), fresh, strict=True))
            rows = [(key, resource_id, digest, *entry) for key, (digest, entry) in new]
            bulk.insert(SearchEntry, _COLUMNS, rows)
            keys |= {entry.local_id: key for key, (_, entry) in new}
            if not public:
                listed.delete()
                FindingAidPdf.objects.filter(pk=resource_id).delete()
                return
            packed = _outline(view, seen, keys).pack()
            columns = listing | {"revision": secrets.randbits(63), "outline": packed}
            if not listed.update(**columns) and listing:
                ListedResource.objects.create(pk=resource_id, **columns)


def catch_up() -> set[int]:
    """Bring the index up to date. Returns the resources left undone, if time ran short."""
    backlog.plan([SearchIndex()])
    tasks = backlog.pending([SearchIndex])
    backlog.finish(tasks, [SearchIndex], _SECONDS_TO_CATCH_UP)
    return set(tasks)


def _outline(view: PublicView, seen: list[Entry], keys: dict[str, int]) -> outline.Outline:
    if view.wanted is None:
        return outline.build(outline.Row.of(keys[entry.local_id], entry) for entry in seen)
    components = ArchivalObject.objects.filter(resource=view.resource_id)
    positions = dict(components.values_list("local_id", "position"))
    return outline.build(outline.stored_rows(view.resource_id), positions)


def _digest(entry: Entry) -> int:
    digest = hashlib.blake2b("\0".join(map(str, entry)).encode(), digest_size=8).digest()
    return int.from_bytes(digest, signed=True)
