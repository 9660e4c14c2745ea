"""Whose records a member of staff may see. Django's permissions say what they may do to them."""

from typing import Any, TypeVar

from django.db.models import BooleanField, Exists, Func, Model, OuterRef, Q, QuerySet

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


class _IsHidden(Func):
    """Whether a component, or one above it, is Internal Only or unpublished."""

    output_field = BooleanField()
    template = """EXISTS (WITH RECURSIVE up(id, hidden) AS (
        SELECT parent_id, internal OR NOT published FROM archives_archivalobject start
        WHERE start.id = %(expressions)s UNION
        SELECT parent_id, internal OR NOT published FROM archives_archivalobject JOIN up USING (id))
        SELECT 1 FROM up WHERE hidden)"""


def visible_to(user: Any, rows: QuerySet[M]) -> QuerySet[M]:
    """Those of the repositories, resources, components, agents or subjects that `user` may see."""
    if not user.is_active:
        return rows.none()
    if user.is_superuser:
        return rows
    own = Repository.objects.filter(staff=user).values("pk")
    if rows.model not in _LINKS:
        return rows.filter(**{f"{_PATH_TO_REPOSITORY[rows.model]}__in": own})
    # Agents and subjects are shared, unless only other repositories' hidden description has them.
    links = _LINKS[rows.model].objects.filter(**{str(rows.model._meta.model_name): OuterRef("pk")})
    ours = Q(resource__repository__in=own) | Q(component__resource__repository__in=own)
    shown = Q(internal=False) & (_is_shown("resource") | _is_shown("component__resource"))
    shown &= Q(component=None) | ~Q(_IsHidden("component"))
    return rows.filter(
        ~Exists(links) | Exists(links.filter(ours)) | Q(Exists(links.filter(shown)), internal=False)
    )


def only_repository(user: Any) -> Repository | None:
    """Where a new resource goes unless they say, for someone who has just one."""
    own = list(visible_to(user, Repository.objects.all())[:2])
    return own[0] if len(own) == 1 else None


def other_repositories(user: Any) -> QuerySet[Repository]:
    return Repository.objects.exclude(pk__in=visible_to(user, Repository.objects.all()))


def _is_shown(resource: str) -> Q:
    wanted = {"published": True, "internal": False, "repository__internal": False}
    return Q(**{f"{resource}__{name}": value for name, value in wanted.items()})
