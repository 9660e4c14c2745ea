"""Finding a run's checkpoint, and carrying checkpoints over to a source's new address."""

from typing import Any

from django.db import transaction

from archives.importing.identity import digest
from archives.importing.mirroring import origins
from harvester import ownership
from harvester.destinations import Catalog, Destination
from harvester.models import Checkpoint, Run
from harvester.ownership import Scope
from harvester.plans import Plan


def find(plan: Plan, run: Run, destination: Destination, user: Any) -> Checkpoint:
    """One repository's runs never use another's checkpoint, which would show them its records."""
    place, url = destination.key_for(run.prefix), _known_spelling(plan.url)
    scope = Scope(run.repository_id, run.owner_id)
    first_key = _key(plan, url, run.prefix, place)
    own_key = _scoped(first_key, scope)
    known = {one.key: one for one in Checkpoint.objects.filter(key__in=[first_key, own_key])}
    if own_key in known:
        return known[own_key]
    if first := known.get(first_key):
        speaks_for_all = destination.shared and ownership.is_unrestricted(user)
        if first.scope == scope or speaks_for_all or destination.harvest:
            return first
    facts = {"url": url, "prefix": run.prefix, "set_spec": run.set_spec, "destination": place}
    more = {"harvest": destination.harvest, "label": destination.label}
    return Checkpoint.objects.get_or_create(
        key=own_key if first else first_key, defaults=facts | more | scope._asdict()
    )[0]


@transaction.atomic
def move(old_url: str, plan: Plan, user: Any = None) -> int:
    """Hand what was mirrored from `old_url` to the plan's address. Returns how many mirrors.

    The next run is a full one, since the new address may have another clock.
    """
    old, new = _known_spelling(old_url), _known_spelling(plan.url)
    if old == new:
        return 0
    checkpoints = Checkpoint.objects.filter(url=old, destination=Catalog.key)
    for checkpoint in ownership.visible_to(user, checkpoints) if user else checkpoints:
        key = _key(plan, new, plan.prefix, Catalog.key)
        if checkpoint.set_spec != plan.set_spec or Checkpoint.objects.filter(key=key).exists():
            checkpoint.delete()
        else:
            fresh = {"reached": None, "position": None, "memory": None}
            checkpoints.filter(pk=checkpoint.pk).update(
                key=key, url=new, prefix=plan.prefix, **fresh
            )
    return origins.move(old, new, user)


def _known_spelling(url: str) -> str:
    """With or without its last slash it is one source, whose records must not be doubled."""
    twins = Checkpoint.objects.filter(url__in=[url.rstrip("/"), f"{url.rstrip('/')}/"])
    return twins.values_list("url", flat=True).first() or url


def _key(plan: Plan, url: str, prefix: str, place: str) -> str:
    bounds = (plan.from_date, plan.until_date) if plan.standing else ("", "")
    return digest("\n".join([url, prefix, plan.set_spec, plan.contributor, place, *bounds]))


def _scoped(key: str, scope: Scope) -> str:
    return digest(f"{key} {scope.repository_id} {scope.owner_id}")
