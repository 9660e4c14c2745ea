"""Rendering everything afresh, to prove that the feed holds exactly that."""

from collections.abc import Iterator

import zstandard
from django.db.models import Count, F

from archives import backlog
from archives.database import packing
from archives.database.locks import snapshot
from archives.descriptions import public_view
from archives.models import Resource, Task
from oai.consumers import verdicts
from oai.consumers.publisher import all_publishers
from oai.models import Dictionary, Item, Record, Segment
from oai.publishing import sets
from oai.publishing.differences import compare


def resource_ids() -> list[int]:
    """Those in the catalog, and those that the feed remembers."""
    published = Item.objects.values_list("resource_id", flat=True).distinct()
    return sorted({*published, *Resource.objects.values_list("pk", flat=True)})


def faults_in(resource_id: int) -> list[str]:
    """A resource that is edited meanwhile is published and checked again."""
    while True:
        backlog.catch_up(all_publishers())
        faults = [*_differences(resource_id), *_damage(resource_id)]
        if not faults:
            return []
        backlog.plan()
        if not Task.objects.filter(resource_id=resource_id).exists():
            again = [*_differences(resource_id), *_damage(resource_id)]
            if again == faults:
                return faults


def miscounted_segments() -> list[str]:
    wrong = Segment.objects.annotate(held=Count("records__item")).exclude(size=F("held"))
    return [
        f"segment {segment.pk} counts {segment.size} records and holds {segment.held}"
        for segment in wrong
    ]


def repair(resource_id: int) -> None:
    """Publish the resource again. Forgetting its digests makes every record of it be rewritten."""
    if any(_damage(resource_id)):
        Record.objects.filter(item__resource_id=resource_id, length__gt=0).update(digest=b"")
    backlog.redo(resource_id)
    backlog.catch_up(all_publishers())


def _differences(resource_id: int) -> Iterator[str]:
    with snapshot():
        view = public_view.whole(resource_id)
    for publisher in all_publishers():
        rendered = publisher().rendered_records(view)
        with snapshot():
            specs = {
                kind: " ".join(sets.specs(group, rendered.feed))
                for kind, group in rendered.sets.items()
            }
            found = compare(rendered, specs)
            checked = not rendered.feed or verdicts.are_stored(
                rendered.feed, resource_id, rendered.verdicts
            )
        if not checked:
            yield f"the readiness report of {rendered.feed} is wrong for resource {resource_id}"
        faults = [
            (key, segment.format, "is served but should not be") for key, segment in found.withdrawn
        ]
        for prefix, entry, was in found.changed:
            faults.append((entry.item_id, prefix, "differs" if was else "is missing"))
        yield from (
            f"{found.identifiers[key]} as {prefix} {what}" for key, prefix, what in sorted(faults)
        )


def _damage(resource_id: int) -> list[str]:
    """Stored payloads that are not what their digests say."""
    live = Record.objects.filter(item__resource_id=resource_id, run__status=Segment.Status.LIVE)
    columns = ("identifier", "run__format", "run__dictionary", "digest", "length", "payload")
    faults, unpackers = [], {None: packing.unpacker()}
    with snapshot():
        for identifier, prefix, key, digest, length, packed in live.values_list(*columns):
            try:
                if key not in unpackers:
                    unpackers[key] = packing.unpacker_for(Dictionary.objects.get(pk=key).data)
                payload = unpackers[key](packed)
            except zstandard.ZstdError:
                payload = b""
            if (packing.digest(payload), len(payload)) != (bytes(digest), length):
                faults.append(f"{identifier} as {prefix} is damaged")
    return sorted(faults)
