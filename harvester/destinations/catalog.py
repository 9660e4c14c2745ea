import logging
import re
from typing import Any

from django.db import InterfaceError, OperationalError
from django.db.models import Q, QuerySet, Sum
from lxml import etree

from archives import visibility
from archives.database.bulk import batches
from archives.importing import reader_version
from archives.importing.finding_aids import EadImport, Origin, withdraw
from archives.importing.mirroring import exports, stale
from archives.importing.mirroring.origins import fall_behind
from archives.importing.writing import Writer, is_edited
from archives.models import ArchivalObject, ImportSource, Resource
from archives.site import addresses
from crosswalks.ead.writing.writer import NAMESPACE as EAD_2002
from harvester.client import provenance
from harvester.client.responses import OAI, Record
from harvester.destinations.base import Context
from harvester.destinations.holding import Holding
from harvester.errors import RecordRefused
from harvester.models import HeldRecord

logger = logging.getLogger(__name__)

_EAD_NAMESPACE = re.compile(rf"{EAD_2002}|https?://(ead3\.archivists\.org|www\.loc\.gov/ead)\b")
_EXPORT_ERROR = b"ASPACE EXPORT ERROR"  # it writes this, and a backtrace, into the finding aid
_MOST_ORIGINS = 20


class Catalog(Holding):
    """Imports harvested finding aids as copies ("mirrors")."""

    key = "catalog"
    label = "The catalog"
    shared = True
    reconciles = True

    def __init__(self, repository: str = "", force: bool = False, user: Any = None) -> None:
        self._writer = Writer(repository, force, user)
        self._former_urls: set[str] = set()

    def open(self, context: Context) -> None:
        super().open(context)
        if not context.checkpoint.set_spec:
            self._enter_strays()

    def is_emptied(self) -> bool:
        checkpoint = self.context.checkpoint
        mirrors = ImportSource.objects.filter(origin_url=checkpoint.url)
        return checkpoint.records.filter(deleted=False).exists() and not mirrors.exists()

    def is_outdated(self) -> bool:
        following = self._held().filter(edited=False, withdrawn=False, stale="")
        return following.exclude(reader=reader_version.current()).exists()

    def current(self) -> set[str]:
        behind = ~Q(stale="") | Q(withdrawn=True)
        behind |= Q(edited=True) if self._writer.force else Q()
        due = self._mirrors().filter(behind).values_list("origin_identifier", flat=True)
        return super().current() - set(due)

    def comparable(self, xml: bytes) -> bytes:
        return exports.steady(xml)

    def has(self, identifier: str) -> bool:
        mirror = ImportSource.objects.filter(origin_key=self._origin(identifier).key).first()
        if mirror is None or mirror.withdrawn or mirror.stale:
            return False
        if is_edited(mirror.resource):
            return not self._writer.force
        return mirror.reader == reader_version.current()

    def keep(self, record: Record, xml: bytes) -> str:
        journal = self.context.journal
        journal.pause()
        origins = provenance.origins(record)
        if self._has_come_round(record, origins):
            journal.note(f"{record.identifier} came from this catalog, and was left.")
            self.remove(record.identifier)
            return "unchanged"
        if _EXPORT_ERROR in xml:
            raise RecordRefused("ArchivesSpace could not export all of it. See its backend's log.")
        origin = self._origin(record.identifier)._replace(
            datestamp=record.datestamp,
            namespace=_ead_namespace(record),
            provenance=tuple(filter(provenance.is_whole, origins)),
        )
        writer = self._writer
        run = EadImport(writer.repository, force=writer.force, user=writer.user)
        try:
            result = run.file(record.identifier, xml, origin)
        except (OperationalError, InterfaceError):
            raise
        except Exception as error:  # a fault in one finding aid must not hold back the others
            logger.exception("%s could not be imported", record.identifier)
            raise RecordRefused(f"The importer failed ({error!r}). Report this fault.") from error
        if result.error:
            raise RecordRefused(result.error)
        [outcome] = result.outcomes
        for finding in outcome.findings:
            journal.note(f"{record.identifier}: {finding}")
        if outcome.followed:
            self._forget(*outcome.followed)
        return outcome.status

    def remove(self, identifier: str) -> None:
        withdraw(self._origin(identifier), self._writer.user)

    def fail(self, record: Record) -> None:
        super().fail(record)
        journal, identifier, xml = self.context.journal, record.identifier, record.xml
        self.context.checkpoint.records.filter(identifier=identifier).update(digest="")
        text = xml.decode() if _EXPORT_ERROR in xml else record.unparsed
        why, unread = journal.safe_line(record.fault), stale.Unread(record.components, text)
        if count := fall_behind(self._origin(identifier), why, unread, self._writer.user):
            journal.note(
                f"{identifier}: What the source has withdrawn was hidden ({count:,} in all)."
            )

    def tidy(self) -> None:
        """Report what is being served: stale copies, and how many records are not public."""
        journal, mirrors = self.context.journal, self._held().filter(withdrawn=False)
        served = mirrors.filter(visibility.public(Resource, "resource"))
        for one in served.exclude(stale="").select_related("resource"):
            journal.note(
                f"A stale copy of {one.origin_identifier} (“{one.resource}”) is being served, "
                f"from {one.imported_at:%Y-%m-%d}."
            )
        for url in sorted(self._former_urls):
            left = ImportSource.objects.filter(origin_url=url, withdrawn=False)
            if count := left.filter(resource__in=self._writer.writable()).count():
                journal.note(
                    f"{count:,} other mirrors came from {url}, and are not withdrawn from here. "
                    f"If that source has moved, run once with --moved-from {url}."
                )
        journal.run.not_public = _not_public(mirrors)

    def _mirrors(self) -> QuerySet[ImportSource]:
        url = self.context.checkpoint.url
        return ImportSource.objects.filter(origin_url=url, resource__in=self._writer.writable())

    def _held(self) -> QuerySet[ImportSource]:
        """The mirrors that this checkpoint answers for."""
        live = self.context.checkpoint.records.filter(deleted=False)
        return self._mirrors().filter(origin_identifier__in=live.values("identifier"))

    def _enter_strays(self) -> None:
        """Enter published mirrors that no ledger has, or else nothing would ever withdraw them.

        Their checkpoint was deleted, or staff have published one that the source withdrew.
        """
        own = self.context.checkpoint
        live = HeldRecord.objects.filter(checkpoint__in=[own, *self._siblings], deleted=False)
        published = self._mirrors().filter(resource__published=True)
        strays = published.exclude(origin_identifier__in=live.values("identifier"))
        for batch in batches(list(strays.values_list("origin_identifier", flat=True))):
            own.records.filter(identifier__in=batch).delete()
            rows = (HeldRecord(checkpoint=own, identifier=one, last_run=0) for one in batch)
            HeldRecord.objects.bulk_create(rows)

    def _forget(self, url: str, identifier: str) -> None:
        """A mirror has changed its name, and the old one is no deletion."""
        if url == self.context.checkpoint.url:
            self.context.checkpoint.records.filter(identifier=identifier).delete()
        else:
            self._former_urls.add(url)

    def _has_come_round(self, record: Record, origins: list[dict[str, str]]) -> bool:
        """Whether the record has been here before. Sites that mirror in a ring must skip these."""
        our_feeds = f"{addresses.base_url()}/oai/"
        if any(f"{one['baseURL']}/".startswith(our_feeds) for one in origins):
            return True
        identifiers = [record.identifier, *(one["identifier"] for one in origins)]
        local_ids = [one.rpartition(":")[2] for one in identifiers]
        ours = Resource.objects.filter(local_id__in=local_ids[:_MOST_ORIGINS])
        return len(origins) >= _MOST_ORIGINS or ours.exists()

    def _origin(self, identifier: str) -> Origin:
        return Origin(self.context.checkpoint.url, identifier)


def _not_public(mirrors: QuerySet[ImportSource]) -> int:
    """How many of these mirrors' records are hidden. Only edited ones need counting afresh."""
    as_imported, is_public = mirrors.filter(edited=False), visibility.public(Resource, "resource")
    count = as_imported.filter(is_public).aggregate(n=Sum("hidden"))["n"] or 0
    count += as_imported.exclude(is_public).aggregate(n=Sum("records"))["n"] or 0
    edited = mirrors.filter(edited=True)
    components = ArchivalObject.objects.filter(resource__in=edited.values("resource"))
    count += components.count() - components.filter(visibility.public(ArchivalObject)).count()
    return count + edited.exclude(is_public).count()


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
