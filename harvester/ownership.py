"""Whose sources, runs, checkpoints and stored records a member of staff may see and act on.

Each belongs to a repository, or else to the colleagues of whoever set it up. What the command, a
superuser or an application set up without a repository belongs to the site as a whole.
"""

from typing import Any, NamedTuple, TypeVar

from django.db.models import Model, Q, QuerySet

from archives.access import staff_access
from archives.models import Repository
from harvester.models import Checkpoint, Harvest, HeldRecord, Run

M = TypeVar("M", bound=Model)

_INTO_CATALOG = Q(destination__in=[Harvest.Destination.CATALOG, Harvest.Destination.CATALOG.label])


class Scope(NamedTuple):
    """The columns that say whose a run or a checkpoint is. With neither, it is the site's."""

    repository_id: int | None = None
    owner_id: Any = None

    @classmethod
    def of(cls, user: Any, repository: Repository | None) -> "Scope":
        if repository:
            return cls(repository.pk)
        own = [] if is_unrestricted(user) else list(_repositories_of(user)[:2])
        if len(own) > 1:
            return cls(owner_id=user.pk)
        return cls(own[0].pk) if own else cls()


def is_unrestricted(user: Any) -> bool:
    """No user means the command, which is run by the site's operator."""
    return user is None or user.is_superuser


def visible_to(user: Any, rows: QuerySet[M]) -> QuerySet[M]:
    if user.is_superuser:
        return rows
    if rows.model is HeldRecord:
        return rows.filter(checkpoint__in=visible_to(user, Checkpoint.objects.all()))
    if rows.model is Run:
        sources = visible_to(user, Harvest.objects.all())
        return rows.filter(Q(harvest__in=sources) | Q(harvest=None) & _theirs(user))
    return rows.filter(_theirs(user))


def _theirs(user: Any) -> Q:
    own = _repositories_of(user)
    confined = Repository.objects.filter(staff__is_superuser=False)
    unfiled = Q(owner=user) | Q(owner__in=confined.filter(pk__in=own).values("staff"))
    of_the_site = Q(owner=None) | ~Q(owner__in=confined.values("staff"))
    if not own.exists():  # an account that only harvests, and has no part in the catalog
        unfiled |= of_the_site & ~_INTO_CATALOG
    elif not staff_access.other_repositories(user).exists():
        unfiled |= of_the_site
    return Q(repository__in=own) | Q(repository=None) & unfiled


def _repositories_of(user: Any) -> QuerySet[Repository]:
    return staff_access.visible_to(user, Repository.objects.all())
