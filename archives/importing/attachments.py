"""Adding the files of ArchivesSpace's digital object template to existing components."""

import uuid

from django.db.models import Max

from archives.database.bulk import batches
from archives.models import ArchivalObject, DigitalObject
from crosswalks import description
from crosswalks.description import Unit
from crosswalks.sources import archivesspace
from crosswalks.spreadsheets import Listing, SheetError
from crosswalks.spreadsheets.report import quote

_EXPORTED_REF_ID = "aspace_"  # what ArchivesSpace's EAD puts before a ref id
_ADVICE = "Import its finding aid first, or give a component's local id."
_WITHDRAWN = "The sheet holds back a file that was public in the catalog. It is Internal Only."


def attach(listing: Listing, root: Unit) -> tuple[int, int]:
    """How many files were added, and how many were there already. Raises `SheetError`."""
    new: dict[str, list[description.DigitalObject]] = {}
    present = 0
    for unit, row, files in _owners(listing, root):
        group = uuid.uuid4().hex[:8]  # distinct from any group that the component has
        for file in files:
            if any(file.url == known.url for known in unit.digital_objects):
                present += 1
                if file.internal and _withdraw(unit, file.url):
                    listing.report.finding(row, "", _WITHDRAWN)
            else:
                unit.digital_objects += (file,)
                new.setdefault(unit.local_id, []).append(file._replace(group=file.group and group))
    for batch in batches(new):
        components = ArchivalObject.objects.filter(local_id__in=batch)
        owners = components.values_list("pk", "local_id").annotate(
            last=Max("digital_objects__position", default=0)
        )
        DigitalObject.objects.bulk_create(
            DigitalObject(
                component_id=key,
                position=position,
                **file._asdict() | {"attributes": dict(file.attributes)},
            )
            for key, local_id, last in owners
            for position, file in enumerate(new[local_id], last + 1)
        )
    return sum(map(len, new.values())), present


def _withdraw(unit: Unit, url: str) -> bool:
    """Mark a stored file Internal Only. Returns whether it was public."""
    if all(known.internal for known in unit.digital_objects if known.url == url):
        return False
    stored = DigitalObject.objects.filter(component__local_id=unit.local_id, url=url)
    return bool(stored.update(internal=True))


def _owners(
    listing: Listing, root: Unit
) -> list[tuple[Unit, int, tuple[description.DigitalObject, ...]]]:
    named = {
        name: unit
        for top in root.children
        for unit in top.walk()
        for name in (
            unit.ead_id.removeprefix(_EXPORTED_REF_ID),
            unit.ead_id,
            archivesspace.uri(unit),
            unit.local_id,
        )
    }
    lost = [one for one in listing.attachments if one.reference not in named]
    if len(lost) == len(listing.attachments) > 1:
        raise SheetError(
            f'No row\'s "{lost[0].column}" names a component of this collection. {_ADVICE}'
        )
    for one in lost:
        message = f"No component of this collection is {quote(one.reference)}. {_ADVICE}"
        listing.report.error(one.row, one.column, message)
    listing.report.raise_errors()
    return [(named[one.reference], one.row, one.files) for one in listing.attachments]
