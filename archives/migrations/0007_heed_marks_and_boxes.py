"""Gives the descriptions in a catalog what importing works out: drafts, licences, boxes, titles."""

from collections import defaultdict
from collections.abc import Callable, Iterator
from typing import Any

from django.db import migrations
from django.db.models import Q

from crosswalks import description
from crosswalks.content.markup import MarkupError
from crosswalks.ead.conventions import access, rights
from crosswalks.ead.reading import boxes
from crosswalks.sources import statuses, titles
from crosswalks.values import languages, locations

Models = Callable[[str], Any]
"""Gives a model as it was at this migration. Each step yields the resources that it changes."""


def value_of(row: Any, kind: Any, *names: str) -> Any:
    fields = {name: getattr(row, name) for name in (*names, "internal")}
    return kind(**fields, attributes=tuple(sorted(row.attributes.items())))


def note_of(row: Any) -> Any:
    return value_of(row, description.Note, "kind", "content", "label")


def resource_of(part: Any) -> Any:
    return part.resource_id or part.component.resource_id


def hide_flags_and_drafts(model: Models) -> Iterator[int]:
    general = model("Note").objects.filter(kind__in=["odd", "note", "didnote", "processinfo"])
    flags = [
        (row, flag)
        for row in general.exclude(label="", attributes={}).iterator()
        if (flag := statuses.flag_in(note_of(row)))
    ]
    for row, flag in flags:
        model("Note").objects.filter(pk=row.pk).update(internal=True)
        if not flag.public:
            owner = model("Resource" if row.resource_id else "ArchivalObject")
            owner.objects.filter(pk=row.resource_id or row.component_id).update(internal=True)
        yield resource_of(row)


def tell_licences_from_rights(model: Models) -> Iterator[int]:
    by_owner = defaultdict(list)
    for row in model("Note").objects.filter(kind="userestrict").order_by("position", "pk"):
        by_owner[row.resource_id, row.component_id].append(row)
    for rows in by_owner.values():
        notes = [rights.sorted_out(note_of(row)) for row in rows]
        for row, note in zip(rows, notes, strict=True):
            if note.kind != row.kind:
                row.kind, row.attributes = note.kind, dict(note.attributes)
                row.save()
                yield resource_of(row)
        if not any(".org/" in row.content for row in rows):
            continue
        owner = rows[0].resource or rows[0].component
        if owner.rights_uri and rights.licenses_the_description(owner.rights_uri, notes):
            owner.rights_uri = rights.linked_uri(notes)
            owner.save()
            yield resource_of(rows[0])


def read_access_statuses(model: Models) -> Iterator[int]:
    rows = model("Note").objects.filter(kind="accessrestrict")
    for row in rows.filter(Q(attributes__has_key="type") | Q(content__contains="<date")):
        note = access.completed(note_of(row), {})
        if note.status or note.end_date:
            row.status, row.end_date = note.status, note.end_date
            row.attributes = dict(note.attributes)
            row.save()
            yield resource_of(row)


def tell_scripts_from_languages(model: Models) -> Iterator[int]:
    """AtoM never gives one element both codes, so there the language's was guessed from a name."""
    flags = model("Note").objects.filter(attributes__type="publicationStatus")
    from_atom = set(flags.values_list("resource_id", flat=True))
    for row in model("Language").objects.exclude(script="").exclude(code=""):
        uncoded = description.Language(name=row.name, script=row.script)
        if row.name and resource_of(row) in from_atom and languages.is_script(uncoded):
            row.code = ""
            row.save()
            yield resource_of(row)


def unedited(model: Models) -> Any:
    """The resources that are still as they were imported."""
    edits = model("Change").objects.filter(imported=False, resource_id__isnull=False)
    imported = model("Resource").objects.filter(import_source__edited=False)
    return imported.exclude(pk__in=edits.values("resource_id"))


def name_untitled_resources(model: Models) -> Iterator[int]:
    for resource in unedited(model).filter(title=""):
        rows = resource.statements.order_by("position", "pk")
        statements = tuple(value_of(row, description.Statement, "kind", "content") for row in rows)
        aid = description.FindingAid(internal=resource.finding_aid_internal, statements=statements)
        try:
            resource.title = titles.of_finding_aid(aid)
        except MarkupError:
            continue
        resource.save()
        yield resource.pk


def tree_of(resource: Any, model: Models) -> dict[int | None, description.Unit]:
    """As much of each unit as its box depends on, by its key. The resource's key is None."""
    units: dict[int | None, description.Unit] = {None: description.Unit()}
    rows = resource.components.order_by("position", "pk")
    rows = list(rows.values_list("pk", "parent_id", "ead_id", "internal"))
    for key, _, ead_id, internal in rows:
        units[key] = description.Unit(ead_id=ead_id, internal=internal)
    for key, parent_id, _, _ in rows:
        units[parent_id].children.append(units[key])
    units[None].notes = tuple(map(note_of, resource.notes.all()))
    units[None].identifiers = tuple(
        value_of(row, description.Identifier, "value") for row in resource.identifiers.all()
    )
    of_components = model("Container").objects.filter(component__resource=resource)
    for rows in (resource.containers, of_components):
        for row in rows.order_by("position", "pk"):
            container = value_of(row, description.Container, "type", "indicator", "label")
            units[row.component_id].containers += (container,)
    return units


def add_implied_boxes(model: Models) -> Iterator[int]:
    stored = model("Container")
    for resource in list(unedited(model)):
        units = tree_of(resource, model)
        boxes.follow_parents(units[None])
        boxes.carry_forward(units[None])
        gained = {
            key: unit.containers
            for key, unit in units.items()
            if key and any(map(locations.is_implied, unit.containers))
        }
        keys = list(gained)
        for start in range(0, len(keys), 500):
            stored.objects.filter(component_id__in=keys[start : start + 500]).delete()
        stored.objects.bulk_create(
            stored(
                component_id=key,
                position=position,
                **{**container._asdict(), "attributes": dict(container.attributes)},
            )
            for key, containers in gained.items()
            for position, container in enumerate(containers)
        )
        if gained:
            yield resource.pk


def upgrade(apps: Any, schema_editor: Any) -> None:
    def model(name: str) -> Any:
        return apps.get_model("archives", name)

    withdrawn = set(hide_flags_and_drafts(model))
    steps = (
        tell_licences_from_rights,
        read_access_statuses,
        tell_scripts_from_languages,
        name_untitled_resources,
        add_implied_boxes,
    )
    changed = {key for step in steps for key in step(model)}
    model("Change").objects.bulk_create(
        model("Change")(kind="resource", target_id=key, resource_id=key, imported=True)
        for key in sorted(withdrawn)
    )
    # Requests wait for changes, which may withdraw a record. Corrections need not hold them up.
    model("Task").objects.bulk_create(
        model("Task")(follower=name, resource_id=key, background=True)
        for key in sorted(changed - withdrawn)
        for name in ("records", "finding-aids", "search")
    )


class Migration(migrations.Migration):
    dependencies = [("archives", "0006_access_statuses_and_description_rights")]

    operations = [migrations.RunPython(upgrade, migrations.RunPython.noop)]
