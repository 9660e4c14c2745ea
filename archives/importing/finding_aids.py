"""Importing EAD, for the command, the admin's upload and the harvester alike."""

from collections.abc import Collection
from dataclasses import asdict, dataclass, field
from typing import Any, NamedTuple

from django.db import transaction
from django.utils import timezone

from archives import backlog
from archives.access import staff_access
from archives.database.locks import lock, lock_resources
from archives.descriptions.loading import load
from archives.descriptions.storing import Tally, store
from archives.importing import components, identity, repositories
from archives.models import Change, ImportSource, Repository, Resource
from archives.models.tracking import importing
from crosswalks import ead
from crosswalks.description import Description


class Refused(Exception):
    """A readable finding aid that may not be stored. The message says what to do."""


class Origin(NamedTuple):
    """The record of another archive that a resource mirrors."""

    url: str
    identifier: str
    datestamp: str = ""
    namespace: str = ""

    @property
    def key(self) -> str:
        return identity.digest(f"{self.url} {self.identifier}")


@dataclass
class Outcome:
    """What became of one finding aid."""

    resource: Resource
    status: str  # "added", "updated" or "unchanged"
    tally: Tally
    findings: list[str]
    stored: bool  # false when a dry run added `resource`, which then does not exist

    def __str__(self) -> str:
        counts = ", ".join(f"{n:,} {what}" for what, n in asdict(self.tally).items() if n)
        return f"{self.status} “{self.resource}”" + (f" (records: {counts})" if counts else "")


@dataclass
class FileResult:
    """Either an error, and nothing was stored, or an outcome for each finding aid in the file."""

    name: str
    error: str = ""
    outcomes: list[Outcome] = field(default_factory=list)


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

    def file(self, name: str, data: bytes, origin: Origin | None = None) -> FileResult:
        """Import one file in one transaction. A harvested one names its `origin`."""
        try:
            readings = ead.read(data)
        except ead.EadError as error:
            return FileResult(name, _at(error.line, str(error)))
        backlog.plan([])  # which notes the resources that staff have edited
        taken, file_key = set(self._taken), identity.digest(data)
        try:
            with lock("import"), transaction.atomic(), importing():
                outcomes = []
                for number, reading in enumerate(readings):
                    key = identity.digest(f"{file_key} {number}")
                    signs = identity.Signs.of(reading.description, name, key)
                    outcome = self._finding_aid(reading.description, signs, origin, taken)
                    outcome.findings += map(_finding, reading.report)
                    outcomes.append(outcome)
                transaction.set_rollback(self.dry_run)
        except Refused as refusal:
            return FileResult(name, str(refusal))
        self._taken.update(outcome.resource.pk for outcome in outcomes if outcome.stored)
        return FileResult(name, outcomes=outcomes)

    def _finding_aid(
        self, new: Description, signs: identity.Signs, origin: Origin | None, taken: set[int]
    ) -> Outcome:
        if self.repository:
            repository = repositories.by_code(self.repository)
        else:
            repository = repositories.find(new.repository)
        resource, findings = self._earlier(new, signs, origin, repository, taken)
        old = None
        if resource:
            old = self._open(resource)
            components.match(old.root, new.root)
            findings += repositories.follow_marks(resource.repository, new)
            if old.root.title != new.root.title:
                findings.append(f"It was called “{resource}”.")
        else:
            if not self._may_write(repository):
                raise Refused("It names a repository that is not one of yours. Choose one that is.")
            repository = repository or repositories.create(new, self.repository)
            resource = Resource(repository=repository)
        tally = store(resource, new, old)
        taken.add(resource.pk)
        self._note_source(resource, new, signs, origin, changed=bool(tally))
        status = "added" if old is None else "updated" if tally else "unchanged"
        return Outcome(resource, status, tally, findings, stored=bool(old) or not self.dry_run)

    def _earlier(
        self,
        new: Description,
        signs: identity.Signs,
        origin: Origin | None,
        repository: Repository | None,
        taken: set[int],
    ) -> tuple[Resource | None, list[str]]:
        """The resource that this is a new version of. If none, similar ones are reported."""
        if origin:
            return Resource.objects.filter(import_source__origin_key=origin.key).first(), []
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
            self._doubt(one) for one in others if self._may_write(one.resource.repository)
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

    def _open(self, resource: Resource) -> Description:
        """Load the description that is about to be replaced. Raises `Refused` if it may not be."""
        if not self._may_write(resource.repository):
            raise Refused("It would replace a resource in a repository that is not one of yours.")
        lock_resources([resource.pk], alone=True)
        resource.refresh_from_db()
        edits = Change.objects.filter(resource_id=resource.pk, imported=False)
        if edits.exists() or not ImportSource.objects.filter(pk=resource.pk, edited=False).exists():
            if not self.force:
                raise Refused(
                    f"Staff have edited {resource.local_id} (“{resource}”) in the catalog, and "
                    "this file would undo that, Internal Only marks included. Import it with "
                    "--force (in the admin, “Replace staff edits”) to let the file win."
                )
            edits.update(imported=True)
        return load(resource)

    def _may_write(self, repository: Repository | None) -> bool:
        if self.user is None or self.user.is_superuser:
            return True
        own = staff_access.visible_to(self.user, Repository.objects.all())
        return repository is not None and own.filter(pk=repository.pk).exists()

    def _note_source(
        self,
        resource: Resource,
        new: Description,
        signs: identity.Signs,
        origin: Origin | None,
        changed: bool,
    ) -> None:
        fields: dict[str, Any] = asdict(signs) | {"edited": False}
        sources = ImportSource.objects.filter(resource=resource)
        if not changed and sources.filter(**({"edited": False} if origin else fields)).exists():
            return
        if origin:
            fields |= {f"origin_{name}": value for name, value in origin._asdict().items()}
            fields["origin_key"] = origin.key
        fields["imported_at"] = timezone.now()
        if not sources.update(**fields):
            by_name = (
                not self.repository and repositories.find(new.repository) == resource.repository
            )
            key = repositories.key(new.repository) if by_name else ""
            ImportSource.objects.create(resource=resource, repository_key=key, **fields)


def _at(line: int, message: str) -> str:
    return f"Line {line}: {message}" if line else message


def _finding(finding: ead.Finding) -> str:
    times = f" ({finding.count:,} times)" if finding.count > 1 else ""
    return _at(finding.line, finding.message) + times


def withdraw(origin: Origin) -> bool:
    """Unpublish the mirror of a record that its source has deleted. False if there was none.

    It stays in the catalog, so that it has the same identifiers if the source brings it back.
    """
    with importing():
        mirror = Resource.objects.filter(import_source__origin_key=origin.key, published=True)
        return bool(mirror.exists() and mirror.update(published=False))
