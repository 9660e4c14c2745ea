"""Bringing one mirror up to date with its source's finding aid. Call within a transaction."""

from dataclasses import dataclass, field

from archives.descriptions.loading import load
from archives.descriptions.storing import Tally
from archives.importing import reader_version, repositories
from archives.importing.identity import Signs
from archives.importing.mirroring import exports, origins, recognising
from archives.importing.mirroring.origins import Origin
from archives.importing.mirroring.units import Version
from archives.importing.outcomes import Outcome, Refused
from archives.importing.writing import Writer, is_edited
from archives.models import ImportSource, Resource
from crosswalks.description import Description

_FORCE = "--force (in the admin, “Replace staff edits”)"


class HeldBack(Exception):
    """Staff's edits keep the new version out. What was written meanwhile is to be committed."""


@dataclass
class Update:
    writer: Writer
    new: Description
    signs: Signs
    origin: Origin
    findings: list[str] = field(default_factory=list)

    def run(self) -> Outcome:
        """Raises `Refused` or `HeldBack`."""
        exports.add_uri(self.new.root, self.origin.identifier)
        source = self._earlier()
        outcome = self._update(source) if source else self._add()
        origins.follow(outcome.resource, self.origin)
        ImportSource.objects.filter(pk=outcome.resource.pk).update(withdrawn=False, stale="")
        outcome.findings = self.findings
        if source and source.origin_key not in (None, self.origin.key):
            outcome.followed = source.origin_url, source.origin_identifier
        return outcome

    def _earlier(self) -> ImportSource | None:
        url, identifier = self.origin.url, self.origin.identifier
        known = ImportSource.objects.filter(origin_key=self.origin.key).first()
        if source := known or recognising.renamed(url, identifier):
            if source.reader != reader_version.current():  # once for each release is enough
                self._report_twins()
            return source
        namesakes = list(recognising.namesakes(self.new, url, identifier))
        ours = [one for one in namesakes if self.writer.may_write(one.resource.repository)]
        if same := [one for one in ours if recognising.agrees(one, self.new, self.signs)]:
            return self._adopt(min(same, key=lambda one: not one.origin_key))
        for other in {*namesakes, *recognising.lookalikes(self.signs)}:
            if other.origin_url != url and (other not in namesakes or not other.origin_key):
                self.findings.append(self._beside(other))
        return None

    def _report_twins(self) -> None:
        """The first release added a mirror beside an import of the same resource."""
        for other in recognising.namesakes(self.new, self.origin.url, self.origin.identifier):
            is_ours = not other.origin_key and self.writer.may_write(other.resource.repository)
            if is_ours and recognising.agrees(other, self.new, self.signs):
                self.findings.append(
                    f"{_name(other.resource)} is an imported copy of it, which its source cannot "
                    "withdraw. Unpublish or delete that one."
                )

    def _adopt(self, source: ImportSource) -> ImportSource:
        name = _name(source.resource)
        if source.origin_key:
            self.findings.append(f"It is {name}, which came from {source.origin_url} until now.")
        elif is_edited(source.resource) and not self.writer.force:
            raise Refused(
                f"It is {name}, which was imported and which staff have edited, so the mirror may "
                f"not adopt it, and added no second copy. Run with {_FORCE} to adopt it."
            )
        else:
            self.findings.append(f"The mirror adopted {name}, which was imported.")
        return source

    def _beside(self, other: ImportSource) -> str:
        if not self.writer.may_write(other.resource.repository):
            return "Added as a separate collection, though another repository has one like it."
        return (
            f"Added as a separate collection, though it resembles {_name(other.resource)}. Only "
            "one with the same ArchivesSpace URI and a like description is adopted. If they are "
            "the same collection, unpublish or delete that one."
        )

    def _add(self) -> Outcome:
        version = self._version(self.writer.new_resource(self.new), None, edited=False)
        version.match(same_file=False)
        return self._write(version)

    def _update(self, source: ImportSource) -> Outcome:
        resource = source.resource
        edited = self.writer.hold(resource)
        same_file = source.file_key == self.signs.file_key
        edits_stand = edited and not self.writer.force
        up_to_date = not edited and source.reader == reader_version.current()
        if same_file and source.origin_key == self.origin.key and (edits_stand or up_to_date):
            return self._keep(source)
        old = load(resource)
        if source.withdrawn:
            old.root.internal = resource.internal  # that it is unpublished is not staff's doing
        version = self._version(resource, old, edited)
        version.match(same_file and not edited)
        if edits_stand:
            self._hold_back(version, f"Staff have edited {_name(resource)} in the catalog")
        if self._was_transferred(source):
            resource.repository = self.writer.new_resource(self.new).repository
            resource.save()
            key = repositories.key(self.new.repository)
            ImportSource.objects.filter(pk=resource.pk).update(repository_key=key)
        return self._write(version)

    def _keep(self, source: ImportSource) -> Outcome:
        """The source sent what it sent before. If it had withdrawn that, it is back."""
        returned = Resource.objects.filter(pk=source.pk, published=False)
        changed = returned.update(published=True) if source.withdrawn else 0
        status, counts = "updated" if changed else "unchanged", (source.records, source.hidden)
        return Outcome(source.resource, status, Tally(changed=changed), [], True, *counts)

    def _version(self, resource: Resource, old: Description | None, edited: bool) -> Version:
        neighbours = self.writer.writable().filter(import_source__origin_url=self.origin.url)
        return Version(self.new, resource, old, edited, neighbours)

    def _was_transferred(self, source: ImportSource) -> bool:
        before, now = exports.named(source.origin_identifier), exports.named(self.origin.identifier)
        return bool(before and now and before.uri != now.uri and not self.writer.repository)

    def _write(self, version: Version) -> Outcome:
        others = Resource.objects.filter(pk__in=version.moved_from()).order_by("pk")
        edits = {other: self.writer.hold(other) for other in others}
        for other, edited in edits.items():
            if edited and not self.writer.force:
                why = f"It takes components from {_name(other)}, which staff have edited"
                self._hold_back(version, why)
        for other, edited in edits.items():
            version.take_from(other, load(other), edited)
            _needs_reading(other, "Some of its components have moved to another resource.")
        marked = version.prepare()
        with self.writer.undoable(version.resource, self.origin.identifier):
            outcome = self.writer.write(version.resource, self.new, version.old, self.signs)
            version.record()
        if marked and version.edited:
            self.findings.append(f"What staff had hidden, in {marked:,} of its records, stays so.")
        self.findings += [one for one in outcome.findings if not one.startswith("It was called")]
        if count := exports.lacking_uris(self.new.root):
            self.findings.append(
                f"{count:,} of its components have no ArchivesSpace URI, as before version 3.4.0, "
                "so they cannot keep ArchivesSpace's OAI identifiers. The method ARCHIVESSPACE "
                "finds their URIs."
            )
        return outcome

    def _hold_back(self, version: Version, why: str) -> None:
        message = f"{why}. Run with {_FORCE} to let the source win."
        if version.old is None:
            raise Refused(message)
        origins.follow(version.resource, self.origin)
        if count := version.withhold():
            _needs_reading(version.resource, why)
            message += f" What the source has withdrawn from it was hidden ({count:,} in all)."
        raise HeldBack(message)


def _needs_reading(resource: Resource, why: str) -> None:
    """The stored description is no longer any version that the source sent."""
    ImportSource.objects.filter(pk=resource.pk).update(file_key="", stale=why)


def _name(resource: Resource) -> str:
    return f"{resource.local_id} (“{resource}”)"
