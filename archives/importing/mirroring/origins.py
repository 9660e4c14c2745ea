"""The source's record that each mirror follows."""

from typing import Any, NamedTuple

from django.db import transaction
from django.db.models import F
from django.db.models.functions import Least

from archives import backlog
from archives.database.locks import lock
from archives.importing import identity
from archives.importing.mirroring import stale
from archives.importing.writing import Writer
from archives.models import ImportSource, Resource
from archives.models.tracking import importing


class Origin(NamedTuple):
    """The record of another archive that a resource mirrors."""

    url: str
    identifier: str
    datestamp: str = ""
    namespace: str = ""
    provenance: tuple[dict[str, str], ...] = ()  # where the source had it from, latest first

    @property
    def key(self) -> str:
        return identity.digest(f"{self.url} {self.identifier}")


def follow(resource: Resource, origin: Origin) -> None:
    """Make the resource the mirror of `origin`."""
    source = ImportSource.objects.filter(pk=resource.pk)
    key, provenance = source.values_list("origin_key", "origin_provenance").get()
    fields = {f"origin_{name}": value for name, value in origin._asdict().items()}
    source.update(origin_key=origin.key, **fields)
    if key != origin.key or provenance != list(origin.provenance):
        backlog.redo(resource.pk)  # its records name their origin


def withdraw(origin: Origin, user: Any = None) -> bool:
    """Unpublish the mirror of a record that its source has deleted. False if there was none.

    It stays in the catalog, so that it has the same identifiers if the source brings it back.
    """
    mirror = Writer(user=user).writable().filter(import_source__origin_key=origin.key)
    key = mirror.filter(published=True).values_list("pk", flat=True).first()
    if key is None:
        return False
    with transaction.atomic(), importing():
        Resource.objects.filter(pk=key).update(published=False)
        ImportSource.objects.filter(pk=key).update(withdrawn=True, stale="")
    return True


def fall_behind(origin: Origin, why: str, unread: stale.Unread, user: Any = None) -> int:
    """Note that the source has a version of the record which could not be had.

    What that version is known to withdraw is hidden. Returns how much that was.
    """
    writer = Writer(user=user)
    mirror = writer.writable().filter(import_source__origin_key=origin.key).first()
    if mirror is None:
        return 0
    source = ImportSource.objects.filter(pk=mirror.pk)
    with lock("import"), transaction.atomic(), importing():
        hidden = stale.hide_withdrawn(mirror, writer.hold(mirror), unread)
        if any(hidden):
            source.update(file_key="", hidden=Least(F("hidden") + hidden.components, F("records")))
        source.update(stale=why)
    return sum(hidden)


@transaction.atomic
def move(old_url: str, new_url: str, user: Any = None) -> int:
    """Give the mirrors of a source its new address. Returns how many there were.

    One that the new address has a mirror of already is a duplicate, and is withdrawn.
    """
    mirrors = ImportSource.objects.filter(
        origin_url=old_url, resource__in=Writer(user=user).writable()
    )
    moved = 0
    for key, identifier in list(mirrors.values_list("pk", "origin_identifier")):
        origin = Origin(new_url, identifier)
        if ImportSource.objects.filter(origin_key=origin.key).exists():
            withdraw(Origin(old_url, identifier), user)
        else:
            ImportSource.objects.filter(pk=key).update(origin_url=new_url, origin_key=origin.key)
            backlog.redo(key)
            moved += 1
    return moved
