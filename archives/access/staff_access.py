"""Whose records a member of staff may see. Django's permissions say what they may do to them."""

from typing import Any, TypeVar

from django.db.models import Exists, Model, OuterRef, Q, QuerySet

from archives import visibility
from archives.models import (
    Agent,
    AgentLink,
    ArchivalObject,
    Repository,
    Resource,
    Subject,
    SubjectLink,
)

M = TypeVar("M", bound=Model)

_PATH_TO_REPOSITORY: dict[type[Model], str] = {
    Repository: "pk",
    Resource: "repository",
    ArchivalObject: "resource__repository",
}
_LINKS: dict[type[Model], Any] = {Agent: AgentLink, Subject: SubjectLink}


def visible_to(user: Any, rows: QuerySet[M]) -> QuerySet[M]:
    """Those of the repositories, resources, components, agents or subjects that `user` may see."""
    if not user.is_active:
        return rows.none()
    if user.is_superuser:
        return rows
    own = Repository.objects.filter(staff=user).values("pk")
    if rows.model not in _LINKS:
        return rows.filter(**{f"{_PATH_TO_REPOSITORY[rows.model]}__in": own})
    # All staff see an agent or subject, unless its only uses are hidden and in other repositories.
    links = _LINKS[rows.model].objects.filter(**{str(rows.model._meta.model_name): OuterRef("pk")})
    ours = Q(resource__repository__in=own) | Q(component__resource__repository__in=own)
    in_public = visibility.public(Resource, "resource") | visibility.public(
        ArchivalObject, "component"
    )
    shown = Q(internal=False) & in_public
    return rows.filter(
        ~Exists(links) | Exists(links.filter(ours)) | Q(Exists(links.filter(shown)), internal=False)
    )


def only_repository(user: Any) -> Repository | None:
    """The user's repository if they have exactly one: the default for a new resource."""
    own = list(visible_to(user, Repository.objects.all())[:2])
    return own[0] if len(own) == 1 else None


def other_repositories(user: Any) -> QuerySet[Repository]:
    return Repository.objects.exclude(pk__in=visible_to(user, Repository.objects.all()))
