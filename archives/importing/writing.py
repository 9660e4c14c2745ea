"""The steps that every import of a finding aid takes to write it, whoever found its resource."""

from contextlib import AbstractContextManager
from dataclasses import asdict, dataclass
from typing import Any

from django.db.models import QuerySet
from django.utils import timezone

from archives.access import staff_access
from archives.database.locks import lock_resources
from archives.descriptions.loading import load
from archives.descriptions.storing import Announce, store
from archives.editing import journal
from archives.importing import reader_version, repositories
from archives.importing.identity import Signs
from archives.importing.outcomes import Outcome, Refused, count_hidden
from archives.models import Change, ImportSource, Repository, Resource
from crosswalks.description import Description


@dataclass(frozen=True)
class Writer:
    repository: str = ""  # a short name or agency code; otherwise each file says
    force: bool = False
    user: Any = None

    def repository_for(self, new: Description) -> Repository | None:
        if self.repository:
            return repositories.by_code(self.repository)
        return repositories.find(new.repository)

    def new_resource(self, new: Description, found: Repository | None = None) -> Resource:
        """`found` is what `repository_for` gave, if the caller has asked."""
        repository = found or self.repository_for(new)
        if not self.may_write(repository):
            raise Refused("It names a repository that is not one of yours. Choose one that is.")
        return Resource(repository=repository or repositories.create(new, self.repository))

    def may_write(self, repository: Repository | None) -> bool:
        if self.user is None or self.user.is_superuser:
            return True
        own = staff_access.visible_to(self.user, Repository.objects.all())
        return repository is not None and own.filter(pk=repository.pk).exists()

    def writable(self) -> QuerySet[Resource]:
        resources = Resource.objects.all()
        return staff_access.visible_to(self.user, resources) if self.user else resources

    def hold(self, resource: Resource) -> bool:
        """Lock the resource, and say whether staff have edited it since it was imported."""
        if not self.may_write(resource.repository):
            raise Refused("It would replace a resource in a repository that is not one of yours.")
        lock_resources([resource.pk], alone=True)
        resource.refresh_from_db()
        return is_edited(resource)

    def open(self, resource: Resource) -> Description:
        """Load the description that is about to be replaced. Raises `Refused` if it may not be."""
        if self.hold(resource) and not self.force:
            raise Refused(
                f"Staff have edited {resource.local_id} (“{resource}”) in the catalog, and "
                "this file would undo that, Internal Only marks included. Import it with "
                "--force (in the admin, “Replace staff edits”) to let the file win."
            )
        return load(resource)

    def undoable(
        self, resource: Resource, name: str, announced: bool = False
    ) -> AbstractContextManager[Announce]:
        """Makes what is written within it one entry in the resource's history."""
        return journal.undoable(self.user, f"Imported {name}", resource, announced)

    def write(
        self,
        resource: Resource,
        new: Description,
        old: Description | None,
        signs: Signs,
        announce: Announce | None = None,
    ) -> Outcome:
        """Store `new`, whose units have been matched with `old`'s, and note where it came from."""
        findings = []
        if old:
            Change.objects.filter(resource_id=resource.pk, imported=False).update(imported=True)
            findings += repositories.follow_marks(resource.repository, new)
            if old.root.title != new.root.title:
                findings.append(f"It was called “{resource}”.")
        tally = store(resource, new, old, announce)
        status = "added" if old is None else "updated" if tally else "unchanged"
        counts = sum(1 for _ in new.root.walk()), count_hidden(new.root)
        outcome = Outcome(resource, status, tally, findings, True, *counts)
        self._note_source(outcome, new, signs)
        return outcome

    def _note_source(self, outcome: Outcome, new: Description, signs: Signs) -> None:
        resource = outcome.resource
        fields: dict[str, Any] = asdict(signs) | {
            "edited": False,
            "reader": reader_version.current(),
            "findings": None,
            "records": outcome.records,
            "hidden": outcome.hidden,
        }
        if outcome.tally:
            fields["imported_at"] = timezone.now()
        if not ImportSource.objects.filter(resource=resource).update(**fields):
            by_name = (
                not self.repository and repositories.find(new.repository) == resource.repository
            )
            fields["repository_key"] = repositories.key(new.repository) if by_name else ""
            fields["imported_at"] = timezone.now()
            ImportSource.objects.create(resource=resource, **fields)


def is_edited(resource: Resource) -> bool:
    """Whether staff have changed it since it was imported, or it never was."""
    unplanned = Change.objects.filter(resource_id=resource.pk, imported=False)
    as_imported = ImportSource.objects.filter(pk=resource.pk, edited=False)
    return unplanned.exists() or not as_imported.exists()
