"""Importing EAD, for the command, the admin's upload and the harvester alike."""

from collections.abc import Callable, Collection
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import PurePath
from typing import Any

from django.db import transaction

from archives import backlog
from archives.database.locks import lock
from archives.descriptions.storing import Tally
from archives.editing import likely_mistakes
from archives.importing import components, identity, reader_version, repositories
from archives.importing.mirroring import exports, recognising
from archives.importing.mirroring.origins import Origin, withdraw
from archives.importing.mirroring.updating import HeldBack, Update
from archives.importing.outcomes import FileResult, Outcome, Refused
from archives.importing.writing import Writer, is_edited
from archives.models import ImportSource, Repository, Resource
from archives.models.tracking import importing
from crosswalks import ead
from crosswalks.description import Description

__all__ = ["EadImport", "FileResult", "Origin", "Outcome", "Refused", "withdraw"]


@dataclass
class EadFile:
    name: str
    data: bytes
    origin: Origin | None = None  # of a harvested one
    read: Callable[[bytes], list[ead.Reading]] | None = None  # in place of `ead.read`

    @cached_property
    def key(self) -> str:
        return identity.digest(exports.steady(self.data) if self.origin else self.data)

    def key_of(self, number: int) -> str:
        """The key of one of its finding aids."""
        return identity.digest(f"{self.key} {number}")


@dataclass
class EadImport:
    """One run over any number of files. It stores; `backlog.catch_up` or a worker publishes."""

    repository: str = ""  # a short name or agency code; otherwise each file says
    dry_run: bool = False
    force: bool = False  # replace a resource even if staff have edited it
    replace: Resource | None = None  # this one, whatever the file seems to be
    as_new: bool = False
    user: Any = None  # when given, only this user's repositories may be written to
    names: Collection[str] = ()  # of this run's files, so that none replaces another's resource
    _taken: set[int] = field(default_factory=set, init=False)

    @property
    def _writer(self) -> Writer:
        return Writer(self.repository, self.force, self.user)

    def file(self, name: str, data: bytes, origin: Origin | None = None) -> FileResult:
        """Import one file in one transaction. A harvested one names its `origin`."""
        return self.ead_file(EadFile(name, data, origin))

    def ead_file(self, file: EadFile) -> FileResult:
        name = file.name
        backlog.plan([])  # which notes the resources that staff have edited
        if not file.origin and (known := self._already_imported(name, file.key_of(0))):
            self._taken.add(known.resource.pk)
            return FileResult(name, outcomes=[known])
        try:
            readings = (file.read or ead.read)(file.data)
        except ead.EadError as error:
            return FileResult(name, _at(error.line, str(error)))
        try:
            with lock("import"), transaction.atomic(), importing():
                try:
                    result = FileResult(name, "", self._store(file, readings))
                except HeldBack as held:
                    result = FileResult(name, str(held))
                transaction.set_rollback(self.dry_run)
        except Refused as refusal:
            return FileResult(name, str(refusal))
        self._taken.update(outcome.resource.pk for outcome in result.outcomes if outcome.stored)
        return result

    def known_keys(self) -> set[str]:
        """The keys of the finding aids that will probably not have to be read."""
        if self.replace or self.as_new:
            return set()
        sources = ImportSource.objects.filter(reader=reader_version.current(), edited=False)
        return set(sources.values_list("file_key", flat=True))

    def _already_imported(self, name: str, key: str) -> Outcome | None:
        """The outcome of a file whose import would change nothing, found without reading it."""
        if self.replace or self.as_new:
            return None
        sources = ImportSource.objects.filter(file_key=key).order_by("pk")
        if self.repository:
            sources = sources.filter(resource__repository=repositories.by_code(self.repository))
        # Mirrors are left out here, since SQLite would use that index in place of the key's.
        whole = sources.select_related("resource__repository")
        source = next((one for one in whole if one.origin_key is None), None)
        if not source or source.findings is None or source.reader != reader_version.current():
            return None
        if source.edited or not self._writer.may_write(source.resource.repository):
            return None
        if source.name != name and not self.dry_run:
            sources.filter(pk=source.pk).update(name=name)
        counts = source.records, source.hidden
        return Outcome(source.resource, "unchanged", Tally(), source.findings, True, *counts)

    def _store(self, file: EadFile, readings: list[ead.Reading]) -> list[Outcome]:
        outcomes, taken = [], set(self._taken)
        for number, reading in enumerate(readings):
            new, findings = reading.description, list(map(_finding, reading.report))
            signs = identity.Signs.of(new, file.name, file.key_of(number))
            if file.origin:
                outcome = Update(self._writer, new, signs, file.origin).run()
            else:
                outcome = self._finding_aid(new, signs, taken)
                outcome.findings += findings
                if len(readings) == 1:
                    ImportSource.objects.filter(pk=outcome.resource.pk).update(findings=findings)
            if outcome.status != "unchanged":
                outcome.findings += likely_mistakes.about_identifiers(outcome.resource)
            outcome.stored = outcome.status != "added" or not self.dry_run
            taken.add(outcome.resource.pk)
            outcomes.append(outcome)
        return outcomes

    def _finding_aid(self, new: Description, signs: identity.Signs, taken: set[int]) -> Outcome:
        writer, old = self._writer, None
        repository = writer.repository_for(new)
        resource, findings = self._earlier(new, signs, repository, taken)
        if resource:
            old = writer.open(resource)
            same_file = ImportSource.objects.filter(pk=resource.pk, file_key=signs.file_key)
            components.match(old.root, new.root, same_file.exists() and not is_edited(resource))
        else:
            findings += [
                f"Added as a separate collection, though it resembles {one.resource.local_id} "
                f"(“{one.resource}”), which is a mirror. If they are the same, delete this one."
                for one in recognising.lookalikes(signs)
                if one.origin_key and writer.may_write(one.resource.repository)
            ]
        resource = resource or writer.new_resource(new, repository)
        with writer.undoable(resource, PurePath(signs.name).name, announced=True) as announce:
            outcome = writer.write(resource, new, old, signs, announce)
        outcome.findings[:0] = findings + repositories.unused_defaults(resource.repository, new)
        return outcome

    def _earlier(
        self,
        new: Description,
        signs: identity.Signs,
        repository: Repository | None,
        taken: set[int],
    ) -> tuple[Resource | None, list[str]]:
        """The resource that this is a new version of. If none, similar ones are reported."""
        if self.replace and self.replace.pk in taken:
            raise Refused("One resource can be replaced by only one finding aid. Give just that.")
        if self.replace or self.as_new:
            return self.replace, []
        comparisons = identity.compare(new, signs, repository, taken)
        eligible = [
            one
            for one in comparisons
            if (not self.repository or one.resource.repository == repository)
            and (
                one.same_file or one.source.name == signs.name or one.source.name not in self.names
            )
        ]
        if resource := identity.earlier_version(eligible):
            return resource, []
        others = identity.lookalikes(comparisons)
        return None, [
            self._doubt(one) for one in others if self._writer.may_write(one.resource.repository)
        ]

    def _doubt(self, other: identity.Comparison) -> str:
        local_id = other.resource.local_id
        if other.source.edited and other.same_title and other.components > 0 and not self.force:
            raise Refused(
                f"It is much like {local_id} (“{other.resource}”), which staff have edited, so it "
                f"might publish what they have hidden. Import it with --replace {local_id} --force "
                "if it is a new version, or with --force alone (in the admin, “Replace staff "
                "edits”) to add it as a separate collection."
            )
        return (
            f"Added as a separate collection, though it resembles {local_id} (“{other.resource}”). "
            f"If it is a new version of that, delete this one and import with --replace {local_id}."
        )


def _at(line: int, message: str) -> str:
    return f"Line {line}: {message}" if line else message


def _finding(finding: ead.Finding) -> str:
    times = f" ({finding.count:,} times)" if finding.count > 1 else ""
    return _at(finding.line, finding.message) + times
