"""Which feeds and named sets are a member of staff's, by the repositories that they draw on."""

from typing import Any

from django.db.models import Exists, OuterRef, Q, QuerySet

from archives.access.staff_access import other_repositories, visible_to
from archives.models import Repository, Resource
from oai.models import ConsumerFeed, Tally


def wholly_own(user: Any, rows: QuerySet[Any]) -> QuerySet[Any]:
    """The named sets or feeds that draw on the user's own repositories alone."""
    if not (others := other_repositories(user)):
        return rows
    theirs = rows.model.objects.filter(
        Q(repositories__in=others) | Q(resources__repository__in=others)
    )
    return rows.exclude(pk__in=theirs.values("pk")).filter(whole_catalog=False, sponsors="")


def partly_own(user: Any, rows: QuerySet[ConsumerFeed]) -> QuerySet[Any]:
    """The feeds that draw on any of the user's repositories."""
    own, everyone = visible_to(user, Repository.objects.all()), rows.model.objects.all()
    named = everyone.filter(Q(repositories__in=own) | Q(resources__repository__in=own))
    chosen = Q(pk__in=named.values("pk")) | Q(pk__in=wholly_own(user, everyone).values("pk"))
    resources = visible_to(user, Resource.objects.all()).values("pk")
    by_sponsor = Exists(Tally.objects.filter(feed=OuterRef("name"), resource_id__in=resources))
    return rows.filter(chosen | Q(whole_catalog=True) | Q(by_sponsor))
