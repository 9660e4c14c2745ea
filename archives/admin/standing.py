"""Whether records are really public, and on what terms, counting the levels above them."""

from typing import Any

from django.db.models import Q
from django.utils import timezone
from django.utils.html import format_html, format_html_join

from archives import visibility
from archives.models import ArchivalObject, Note, Resource
from crosswalks.values.restrictions import strictness


def note_standing(units: list[Any]) -> None:
    """Give each unit `levels`, from itself up to its repository, and its `restriction`, if any.

    It takes a query for each depth, however many units there are. Select their repositories too.
    """
    components = {unit.pk: unit for unit in units if isinstance(unit, ArchivalObject)}
    while missing := {one.parent_id for one in components.values()} - {None, *components}:
        if not (found := ArchivalObject.objects.in_bulk(missing)):
            break
        components |= found
    for unit in units:
        unit.levels = [unit]
        while above := components.get(getattr(unit.levels[-1], "parent_id", 0)):
            unit.levels.append(above)
        unit.levels += [] if isinstance(unit, Resource) else [unit.resource]
        unit.levels.append(unit.levels[-1].repository)
    note_restrictions(units)


def note_restrictions(units: list[Any]) -> None:
    """The nearest level that has access notes decides, by the strictest. Units need `levels`."""
    levels = {level for unit in units for level in unit.levels}
    resources, components = (
        [level.pk for level in levels if isinstance(level, model)]
        for model in (Resource, ArchivalObject)
    )
    notes = Note.objects.filter(
        Q(resource__in=resources) | Q(component__in=components), kind="accessrestrict"
    )
    by_owner = {_owner(note): note for note in sorted(notes.defer("content"), key=strictness)}
    for unit in units:
        nearest = (by_owner.get((type(level), level.pk)) for level in unit.levels)
        unit.restriction = next(filter(None, nearest), None)


def _owner(note: Note) -> tuple[type, int | None]:
    return (
        (ArchivalObject, note.component_id) if note.component_id else (Resource, note.resource_id)
    )


def publicity(unit: Any) -> str:
    own = visibility.reasons(unit)
    hiding = next((level for level in reversed(unit.levels[1:]) if visibility.hides(level)), None)
    if not (own or hiding):
        return format_html('<span class="mark public">{}</span>', "Public")
    style = "mark internal" if visibility.INTERNAL in own else "mark"
    badge = format_html('<span class="{}">{}</span>', style, own[0].label if own else "Hidden")
    if not hiding:
        return badge
    why = (str(hiding)[:60], visibility.reasons(hiding)[0].phrase)
    return format_html('{} <small class="why">“{}” is {}</small>', badge, *why)


def access(unit: Any) -> str:
    """The badge of its access restriction, or nothing."""
    note = unit.restriction
    if not note or not (note.status or note.end_date):
        return ""
    words = note.get_status_display() or "Restriction"
    if note.end_date:
        passed = note.end_date <= timezone.localdate().isoformat()
        words += f", ended {note.end_date}: review" if passed else f" until {note.end_date}"
    return format_html('<span class="mark access {}">{}</span>', note.status, words)


def badges(unit: Any) -> str:
    return format_html_join(" ", "{}", ((one,) for one in (publicity(unit), access(unit)) if one))
