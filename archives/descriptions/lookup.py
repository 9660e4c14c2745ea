"""Finding a record by whatever name an archivist has for it."""

from django.db.models import Q

from archives.descriptions import local_ids
from archives.models import ArchivalObject, Resource


class NotFound(LookupError):
    """The message says what to try instead."""


def by_local_id(local_id: str) -> Resource | ArchivalObject | None:
    if local_ids.is_resource(local_id):
        return Resource.objects.select_related("repository").filter(local_id=local_id).first()
    components = ArchivalObject.objects.select_related("resource__repository")
    return components.filter(local_id=local_id).first()


def find_unit(name: str) -> Resource | ArchivalObject:
    """By local id, OAI identifier or page address; a resource also by eadid, unitid or number."""
    name = name.strip()
    if unit := by_local_id(name.rstrip("/").replace("/", ":").rpartition(":")[2]):
        return unit
    resources = Resource.objects.select_related("repository")
    found = list(resources.filter(Q(eadid=name) | Q(identifiers__value=name)).distinct()[:6])
    if not found and name.isascii() and name.isdigit() and len(name) < 18:
        found = list(resources.filter(pk=name))
    if len(found) == 1 and name:
        return found[0]
    if found and name:
        choices = "; ".join(f"{resource.local_id} ({resource})" for resource in found)
        raise NotFound(f"Several resources are called “{name}”. Give one's local id: {choices}")
    raise NotFound(
        f"No record is called “{name}”. Give its local id or OAI identifier, "
        "or a resource's eadid, its unitid or the number in its admin address."
    )


def find_resource(name: str) -> Resource:
    unit = find_unit(name)
    if not isinstance(unit, Resource):
        raise NotFound(f"“{name}” is a component. Its resource is {unit.resource.local_id}.")
    return unit
