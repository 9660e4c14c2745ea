import logging
import re
from typing import Any

from django.db import InterfaceError, OperationalError
from lxml import etree

from archives.importing.finding_aids import EadImport, Origin, withdraw
from archives.models import ImportSource, Resource
from crosswalks.ead.writing.writer import NAMESPACE as EAD_2002
from harvester.client.responses import OAI, Record
from harvester.destinations.holding import Holding
from harvester.errors import RecordRefused

logger = logging.getLogger(__name__)

_PROVENANCE = f"{OAI}provenance"
_EAD_NAMESPACE = re.compile(rf"{EAD_2002}|https?://(ead3\.archivists\.org|www\.loc\.gov/ead)\b")


class Catalog(Holding):
    """Imports harvested finding aids as copies ("mirrors").

    A copy is matched only by its source and identifier, so local records are never replaced.
    """

    key = "catalog"
    label = "The catalog"
    shared = True

    def __init__(self, repository: str = "", force: bool = False, user: Any = None) -> None:
        self._options = {"repository": repository, "force": force, "user": user}

    def is_emptied(self) -> bool:
        checkpoint = self.context.checkpoint
        mirrors = ImportSource.objects.filter(origin_url=checkpoint.url)
        return checkpoint.records.filter(deleted=False).exists() and not mirrors.exists()

    def has(self, identifier: str) -> bool:
        if self._options["force"]:
            return False  # the importer compares, and undoes any edits
        mirror = ImportSource.objects.filter(origin_key=self._origin(identifier).key)
        return mirror.exclude(edited=False, resource__published=False).exists()

    def keep(self, record: Record, xml: bytes) -> str:
        self.context.journal.pause()
        if _is_ours(record):
            self.context.journal.note(f"{record.identifier} came from this catalog, and was left.")
            return "unchanged"
        origin = self._origin(record.identifier, record.datestamp, _ead_namespace(record))
        try:
            result = EadImport(**self._options).file(record.identifier, xml, origin)
        except (OperationalError, InterfaceError):
            raise
        except Exception as error:  # a fault in one finding aid must not hold back the others
            logger.exception("%s could not be imported", record.identifier)
            raise RecordRefused(f"The importer failed ({error!r}). Report this fault.") from error
        if result.error:
            raise RecordRefused(result.error)
        return result.outcomes[0].status

    def remove(self, identifier: str) -> None:
        withdraw(self._origin(identifier))

    def _origin(self, identifier: str, datestamp: str = "", namespace: str = "") -> Origin:
        return Origin(self.context.checkpoint.url, identifier, datestamp, namespace)


def _is_ours(record: Record) -> bool:
    """Whether the record came from this site. Two sites that mirror each other must skip these."""
    origins = [] if record.element is None else record.element.iter(f"{{{_PROVENANCE}}}identifier")
    identifiers = [record.identifier, *(one.text or "" for one in origins)]
    local_ids = [one.strip().rpartition(":")[2] for one in identifiers]
    return Resource.objects.filter(local_id__in=local_ids).exists()


def _ead_namespace(record: Record) -> str:
    """Tells EAD by the payload's namespace, since a source may give it any metadata prefix."""
    found = [] if record.payload is None else list(record.payload.iter("{*}ead"))
    if len(found) > 1:
        raise RecordRefused(
            f"It holds {len(found)} finding aids, and a mirror can follow only one."
        )
    if found:
        namespace = etree.QName(found[0]).namespace or OAI
        if namespace == OAI:  # EAD in its DTD form has none, and falls into the envelope's
            return EAD_2002
        if _EAD_NAMESPACE.match(namespace):
            return namespace
    raise RecordRefused(
        f"Its payload is not EAD: the namespace is {record.namespace or 'missing'}. "
        "Only EAD can go into the catalog, so choose the source's prefix for that."
    )
