"""Which resource in the catalog a harvested finding aid is a version of.

Every ArchivesSpace site has a /repositories/2/resources/5, under the same OAI identifier unless it
chose another. So only within one source is a name enough: elsewhere the description must agree too.
"""

from django.db.models import Q, QuerySet

from archives.importing import identity, repositories
from archives.importing.identity import Signs
from archives.importing.mirroring import exports
from archives.models import Identifier, ImportSource
from crosswalks.description import Description
from crosswalks.sources import archivesspace

_SOURCES = ImportSource.objects.select_related("resource__repository").order_by("pk")
_MOST_LOOKALIKES = 3


def renamed(url: str, identifier: str) -> ImportSource | None:
    """The mirror of the same ArchivesSpace resource from this source, under another identifier."""
    name = exports.named(identifier)
    if name is None:
        return None
    alike = _SOURCES.filter(origin_url=url, origin_identifier__endswith=f"/resources/{name.number}")
    return next((s for s in alike if exports.same_resource(s.origin_identifier, identifier)), None)


def namesakes(new: Description, url: str, identifier: str) -> QuerySet[ImportSource]:
    """Imports, and other sources' mirrors, with the same ArchivesSpace URI or OAI identifier."""
    same = Q(origin_identifier=identifier)
    if uri := archivesspace.uri(new.root):
        holders = Identifier.objects.filter(value=uri, resource__isnull=False)
        same |= Q(resource__in=holders.values("resource")) | Q(origin_identifier__endswith=uri)
        same |= Q(resource__attributes__altrender=uri)
    return _SOURCES.filter(same).exclude(origin_url=url)


def agrees(source: ImportSource, new: Description, signs: Signs) -> bool:
    """Whether two of the eadid, the unitid, the title and the repository are the same."""
    stated = repositories.key(new.repository)
    keys = (source.repository_key, repositories.key(source.resource.repository.value))
    return identity.agreement(source, signs) + (stated in keys) >= 2


def lookalikes(signs: Signs) -> list[ImportSource]:
    """Resources that have two of the eadid, the unitid and the title in common with this."""
    alike = Q(pk__in=[])
    for name in ("eadid_key", "unitid_key"):
        if value := getattr(signs, name):
            alike |= Q(**{name: value})
    found = ImportSource.objects.filter(alike, withdrawn=False).order_by("pk")
    return [one for one in found if identity.agreement(one, signs) >= 2][:_MOST_LOOKALIKES]
