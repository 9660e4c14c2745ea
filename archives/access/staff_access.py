"""Whose records a member of staff may see. Django's permissions say what they may do to them."""

from typing import Any, TypeVar

from django.db.models import CharField, Exists, Model, OuterRef, Q, QuerySet
from django.db.models.functions import Cast
from reversion.models import Version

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
_VIEWING = ("view", "change")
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
    unused = Q(~Exists(links_to(rows.model)), _made_or_once_used(user, own, rows.model))
    return rows.filter(in_use(own, rows.model) | unused)


def may_view(user: Any, model: type[Model]) -> bool:
    """As in Django's admin, permission to change a kind of record includes viewing it."""
    return any(user.has_perm(f"archives.{verb}_{model._meta.model_name}") for verb in _VIEWING)


def in_use(repositories: Any, model: Any) -> Q:
    """Selects the agents or subjects that these repositories use, or that the public sees."""
    links = links_to(model)
    shown = Q(Exists(links.filter(public_links())), internal=False)
    return Q(Exists(links.filter(links_in(repositories)))) | shown


def links_to(model: Any) -> Any:
    """The links to the outer query's agent or subject."""
    return _LINKS[model].objects.filter(**{model._meta.model_name: OuterRef("pk")})


def links_in(repositories: Any) -> Q:
    own = Q(resource__repository__in=repositories)
    return own | Q(component__resource__repository__in=repositories)


def public_links() -> Q:
    own = visibility.public(Resource, "resource")
    return Q(internal=False) & (own | visibility.public(ArchivalObject, "component"))


def _made_or_once_used(user: Any, own: Any, model: Any) -> Any:
    name = model._meta.model_name
    known = model.known_to.through.objects.filter(repository__in=own, **{name: OuterRef("pk")})
    made = Version.objects.filter(
        db="default",
        content_type__app_label="archives",
        content_type__model=name,
        object_id=Cast(OuterRef("pk"), CharField()),
        revision__user=user,
        revision__comment__startswith="Added",
    )
    return Exists(known) | Exists(made)


def only_repository(user: Any) -> Repository | None:
    """The user's repository if they have exactly one: the default for a new resource."""
    own = list(visible_to(user, Repository.objects.all())[:2])
    return own[0] if len(own) == 1 else None


def other_repositories(user: Any) -> QuerySet[Repository]:
    return Repository.objects.exclude(pk__in=visible_to(user, Repository.objects.all()))
