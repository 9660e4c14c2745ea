"""Tags for the admin's templates."""

from typing import Any

from django import template
from django.contrib.admin.models import DELETION, LogEntry

from archives.access.staff_access import visible_to
from archives.admin import pages, setup_steps
from archives.models import Agent, ArchivalObject, Repository, Resource, Subject

register = template.Library()
register.filter("admin_url", pages.url_of)
register.filter("counted", pages.counted)
register.simple_tag(setup_steps.steps, name="steps_to_set_up")

_RECENT, _LOOKED_AT = 12, 100


@register.simple_tag
def recent_work(user: Any) -> list[tuple[Any, LogEntry]]:
    """The records that the user last worked on and may still see, each with what they did."""
    entries = LogEntry.objects.filter(user=user, content_type__app_label="archives")
    latest: dict[tuple[Any, str], LogEntry] = {}
    for entry in (
        entries.exclude(action_flag=DELETION)
        .select_related("content_type")
        .order_by("-pk")[:_LOOKED_AT]
    ):
        latest.setdefault((entry.content_type.model_class(), entry.object_id), entry)  # type: ignore[union-attr,arg-type]
    found = []
    for model in (Resource, ArchivalObject, Agent, Subject, Repository):
        keys = [key for kind, key in latest if kind is model]
        rows: Any = visible_to(user, model.objects.filter(pk__in=keys))
        found += [(record, latest[model, str(record.pk)]) for record in rows]
    return sorted(found, key=lambda pair: pair[1].pk, reverse=True)[:_RECENT]


@register.simple_tag
def prefix_is_placeholder() -> bool:
    return setup_steps.has_placeholder("identifier_prefix")


@register.filter
def is_technical(app: dict[str, Any]) -> bool:
    return app["app_label"] == "technical"


@register.filter
def has_repository(user: Any) -> bool:
    return visible_to(user, Repository.objects.all()).exists()
