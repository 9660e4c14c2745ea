"""Keeping the search index and the list of collections up to date."""

import hashlib
import itertools
from collections.abc import Collection
from typing import Any, NamedTuple

from django.db import connection, transaction

from archives import backlog
from archives.database import bulk
from archives.database.bulk import batches
from archives.descriptions.public_view import PublicView
from archives.models import ListedResource, SearchEntry
from archives.public.sections import level_name, own_dates
from archives.search import words
from crosswalks.records.inheritance import Resolved
from crosswalks.records.labelled import own_words

_VERSION = 1  # raise it when a change alters what is stored
_SECONDS_TO_CATCH_UP = 2.0
_ENTRIES = SearchEntry._meta.db_table


class _Entry(NamedTuple):
    """What the index says of a record, as the columns of `SearchEntry` with the same names."""

    parent_title: str
    level: str
    title: str
    dates: str
    reference_code: str


_COLUMNS = (
    "resource_id",
    "local_id",
    "is_resource",
    "digest",
    "words",
    "title_end",
    *_Entry._fields,
)


class SearchIndex(backlog.Updater):
    name = "search"
    priority = 2

    def fingerprint(self) -> str:
        return str(_VERSION)

    def update(self, view: PublicView) -> None:
        stored = bulk.select(
            f"SELECT id, local_id, digest FROM {_ENTRIES} WHERE resource_id = %s",
            [view.resource_id],
        )
        digests = {local_id: digest for _, local_id, digest in stored}
        fresh, listing = {}, None
        for record in view.records():
            local_id, entry, text = record.unit.local_id, _entry(record), own_words(record)
            digest = _digest(*entry, text)
            if digests.get(local_id) != digest:
                fresh[local_id] = _row(view.resource_id, record, digest, text, entry)
            if record.parent is None:
                listing = _listing(record, view)
        public = view.public_ids
        stale = [key for key, local_id, _ in stored if local_id in fresh or local_id not in public]
        listed = ListedResource.objects.filter(pk=view.resource_id)
        relist = listing is not None and not listed.filter(**listing).exists()
        if stale or fresh or relist:
            with transaction.atomic():
                bulk.delete(SearchEntry, "id", stale)
                _insert(fresh.values())
                if relist or not public:
                    listed.delete()
                if listing and relist:
                    ListedResource.objects.create(pk=view.resource_id, **listing)


def catch_up() -> set[int]:
    """Bring the index up to date. Returns the resources to leave out, if time ran short."""
    backlog.plan([SearchIndex()])
    tasks = backlog.pending([SearchIndex])
    backlog.finish(tasks, [SearchIndex], _SECONDS_TO_CATCH_UP)
    return set(tasks)


def _entry(record: Resolved) -> _Entry:
    parent = record.parent
    return _Entry(
        parent_title=_shortened(parent.title, 60) if parent and parent.parent else "",
        level=level_name(record),
        title=_shortened(record.title, 300),
        dates=own_dates(record),
        reference_code=record.reference_code,
    )


def _row(
    resource_id: int, record: Resolved, digest: int, text: str, entry: _Entry
) -> tuple[Any, ...]:
    """The values of `_COLUMNS`."""
    searched = words.indexed(text)
    title_end = searched.find(words.BREAK) % len(searched)  # the last character, if not found
    is_resource = record.parent is None
    return (resource_id, record.unit.local_id, is_resource, digest, searched, title_end, *entry)


def _digest(*texts: str) -> int:
    digest = hashlib.blake2b("\0".join(texts).encode(), digest_size=8).digest()
    return int.from_bytes(digest, signed=True)


def _shortened(text: str, length: int) -> str:
    return text if len(text) <= length else text[:length].rsplit(" ", 1)[0].rstrip(" ,;:.") + "…"


def _listing(record: Resolved, view: PublicView) -> dict[str, Any]:
    assert view.resource
    summary = record.texts("abstract") or record.texts("scopecontent") or [""]
    return {
        "repository_id": view.resource.repository_id,
        "local_id": record.unit.local_id,
        "sort_key": words.fold(record.title).encode()[:200],
        "title": _shortened(record.title, 300),
        "dates": own_dates(record),
        "reference_code": record.reference_code,
        "extent": _shortened("; ".join(record.texts("extents")[:2]), 80),
        "summary": _shortened(" ".join(summary[0].split()), 260),
    }


def _insert(rows: Collection[tuple[Any, ...]]) -> None:
    if connection.vendor != "sqlite":
        bulk.insert(SearchEntry, _COLUMNS, rows)
        return
    # Many rows to a statement, since FTS5 writes a new segment of its index after each one.
    places = f"({','.join(['%s'] * len(_COLUMNS))})"
    for batch in batches(rows, 1000):
        bulk.execute(
            f"INSERT INTO {_ENTRIES} ({bulk.quoted(_COLUMNS)}) VALUES "
            + ",".join([places] * len(batch)),
            list(itertools.chain.from_iterable(batch)),
        )
