"""How two states of a record differ, in an archivist's words."""

from collections import Counter
from collections.abc import Iterator
from typing import Any, NamedTuple

from django.apps import apps
from django.utils.text import capfirst

from archives.editing import history, snapshots
from archives.editing.snapshots import Row


class Difference(NamedTuple):
    name: str
    before: list[str]
    after: list[str]


def differences(before: list[Row], after: list[Row]) -> list[Difference]:
    return [*_own_fields(before[0], after[0]), *_parts(before, after)]


def _own_fields(before: Row, after: Row) -> Iterator[Difference]:
    old, new = snapshots.instance(before), snapshots.instance(after)
    for field in _described_by(old):
        if getattr(old, field.attname) != getattr(new, field.attname):
            yield Difference(capfirst(field.verbose_name), [_say(old, field)], [_say(new, field)])


def _parts(before: list[Row], after: list[Row]) -> Iterator[Difference]:
    for name, model in snapshots.part_models(apps.get_model(before[0]["model"])).items():
        old, new = _contents(before, model), _contents(after, model)
        heading = capfirst(name.replace("_", " "))
        lost, gained = Counter(old) - Counter(new), Counter(new) - Counter(old)
        if lost or gained:
            yield Difference(heading, _lines(model, lost), _lines(model, gained))
        elif old != new:
            yield Difference(heading, [], ["The same, in another order"])


def _contents(rows: list[Row], model: Any) -> list[tuple[Any, ...]]:
    fields = _described_by(model)
    parts = (snapshots.instance(row) for row in rows if row["model"] == model._meta.label_lower)
    return [
        tuple((field.attname, getattr(part, field.attname)) for field in fields) for part in parts
    ]


def _lines(model: Any, contents: Counter[Any]) -> list[str]:
    lines = []
    for values in contents.elements():
        part = model(**dict(values))
        said = (_say(part, field) for field in _described_by(model) if field.name != "internal")
        mark = "Internal Only" if part.internal else ""
        lines.append(" · ".join(dict.fromkeys(filter(None, [*said, mark]))))
    return lines


def _described_by(model: Any) -> list[Any]:
    return [
        field
        for field in model._meta.concrete_fields
        if field.editable and not field.primary_key and field.name not in history.NOT_REVERTED
    ]


def _say(instance: Any, field: Any) -> str:
    value = getattr(instance, field.attname)
    if field.is_relation:
        return str(field.related_model.objects.filter(pk=value).first() or "[Since deleted]")
    if isinstance(value, bool):
        return "Yes" if value else "No"
    if isinstance(value, dict):
        return ", ".join(f"{name}: {rule}" for name, rule in value.items())
    if isinstance(value, list):
        return ", ".join(value)
    return str(dict(field.flatchoices).get(value, value))
