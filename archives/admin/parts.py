"""The parts of a record, as sections of its form.

Django's inlines would build and post a form for every part, and real records have hundreds. Here a
part is one line of text until it is opened, and only the open ones are posted.
"""

import itertools
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from django import forms
from django.utils.text import Truncator

from archives.admin import suggestions
from archives.admin.forms import EditsOnlyForm
from archives.admin.part_layouts import LAYOUTS
from archives.editing import normal_dates, snapshots
from archives.models import Date, Note
from archives.models.fields import editable_fields
from archives.models.units import label

_OPEN_UP_TO = 3  # with more parts than this, a section starts with only its short notes open
_SHORT_NOTE, _MOST_SHORT_NOTES = 500, 8
_BLANK_AT_FIRST = ("identifiers", "dates", "extents", "notes")  # on a new record's form
_EXCERPT = 220


class PartForm(EditsOnlyForm):
    remove = forms.BooleanField(required=False)

    def __init__(self, *args: Any, **options: Any) -> None:
        super().__init__(*args, **options)
        for name, field in self.fields.items():
            if offered := suggestions.FOR_FIELDS.get((self.instance._meta.model_name, name)):
                field.widget.attrs["list"] = f"suggest-{offered}"
        if "end_date" in self.fields:
            self.fields["end_date"].widget.attrs["placeholder"] = "YYYY-MM-DD"

    def described_fields(self) -> list[forms.BoundField]:
        return [bound for bound in self if bound.name not in ("internal", "remove")]

    @property
    def removed(self) -> bool:
        return bool(self["remove"].data)

    def to_be_saved(self) -> bool:
        return self.is_bound and not self.removed and self.has_changed()

    def full_clean(self) -> None:
        """Validate, but report no errors for a part that is blank, untouched or being removed."""
        self.empty_permitted = True
        super().full_clean()
        if self.removed:
            self.errors.clear()

    def store(self) -> None:
        if isinstance(self.instance, Date):
            normal_dates.complete(self.instance)
        self.instance.save()


@dataclass
class Line:
    """One part in its section. `form` is None while it is closed."""

    key: str
    part: Any
    form: PartForm | None = None

    @property
    def heading(self) -> str:
        part = self.part
        if hasattr(part, "content"):
            return label(getattr(part, "label", "")) or str(part)
        return str(part)

    @property
    def text(self) -> str:
        """The text that follows the heading while the line is closed."""
        part = self.part
        if hasattr(part, "content"):
            return label(part.content) or str(part)
        if hasattr(part, "agent"):
            relator = f" ({part.relator})" if part.relator.lower() not in ("", part.role) else ""
            return part.get_role_display() + relator
        return part.normal if isinstance(part, Date) and part.normal != str(part) else ""

    @property
    def excerpt(self) -> str:
        return Truncator(self.text[: _EXCERPT + 1]).chars(_EXCERPT)


class Section:
    """All of a record's parts of one kind. `data` is what was posted, or None."""

    def __init__(self, record: Any, name: str, formfield: Callable[..., Any], data: Any) -> None:
        self.record, self.name, self.data = record, name, data
        self.layout = LAYOUTS[name]
        self.model = snapshots.part_models(type(record))[name]
        self.all_open = False
        self._formfield = formfield

    @cached_property
    def _form_class(self) -> Any:
        placed = {*self.layout.fields, *snapshots.PLACE, "internal"}
        fields = (*self.layout.fields, *editable_fields(self.model, besides=placed), "internal")
        return forms.modelform_factory(
            self.model, PartForm, fields, formfield_callback=self._formfield
        )

    @cached_property
    def stored(self) -> dict[str, Any]:
        if self.record.pk is None:
            return {}
        linked = [name for name in self.layout.fields if name in ("agent", "subject")]
        parts = getattr(self.record, self.name).all()
        return {str(part.pk): part for part in (parts.select_related(*linked) if linked else parts)}

    def open_line(self, key: str) -> Line:
        """The line for `key` with its form. A key that no stored part has gives a new part."""
        return self._line(key, self.data)

    def blank_line(self) -> Line:
        """An empty form for adding a part.

        The page's script copies it for each new part. Without JavaScript it is filled in directly.
        """
        taken = {line.key for line in self.lines}
        keys = (f"blank{number}" for number in itertools.count())
        return self._line(next(key for key in keys if key not in taken), None)

    def _line(self, key: str, data: Any) -> Line:
        part = self.stored.get(key) or (Note(kind="scopecontent") if self.model is Note else None)
        form = self._form_class(data, instance=part, prefix=f"{self.name}-{key}")
        return Line(key, form.instance, form)

    def _open_at_first(self) -> list[str]:
        if self.record.pk is None:
            return ["new0"] if self.name in _BLANK_AT_FIRST else []
        if self.all_open or len(self.stored) <= _OPEN_UP_TO:
            return list(self.stored)
        notes = self.stored.items() if self.model is Note else ()
        return [key for key, note in notes if len(note.content) <= _SHORT_NOTE][:_MOST_SHORT_NOTES]

    @cached_property
    def lines(self) -> list[Line]:
        name = f"{self.name}-open"
        opened = self._open_at_first() if self.data is None else self.data.getlist(name)
        keys = dict.fromkeys([*self.stored, *opened])
        ordered = dict.fromkeys(key for key in self.order.split() if key in keys) | keys
        return [self.open_line(k) if k in opened else Line(k, self.stored[k]) for k in ordered]

    @property
    def has_closed_lines(self) -> bool:
        return not all(line.form for line in self.lines)

    @property
    def order(self) -> str:
        """The parts' keys in the order that the archivist chose, or empty if none was moved."""
        return self.data.get(f"{self.name}-order", "") if self.data else ""

    def is_valid(self) -> bool:
        results = [
            line.form.is_valid() for line in self.lines if line.form and line.form.to_be_saved()
        ]
        return all(results)

    @cached_property
    def _kept(self) -> list[Line]:
        return [
            line
            for line in self.lines
            if not line.form
            or line.form.to_be_saved()
            or not (line.form.is_new or line.form.removed)
        ]

    def has_changed(self) -> bool:
        edited = any(line.form and line.form.to_be_saved() for line in self._kept)
        return edited or [line.key for line in self._kept] != list(self.stored)

    def save(self) -> None:
        keys = [line.key for line in self._kept]
        if removed := self.stored.keys() - keys:
            self.model.objects.filter(pk__in=removed).delete()
        moved = []
        for line, position in zip(self._kept, self._positions(keys), strict=True):
            was, line.part.position = line.part.position, position
            if line.form and line.form.to_be_saved():
                setattr(line.part, snapshots.owner_field(type(self.record)), self.record)
                line.form.store()
            elif was != position:
                moved.append(line.part)
        self.model.objects.bulk_update(moved, ["position"])

    def _positions(self, keys: list[str]) -> list[int]:
        """Unless they were rearranged, stored parts keep their numbers and new ones follow."""
        staying = [key for key in self.stored if key in keys]
        if keys[: len(staying)] != staying:
            return list(range(len(keys)))
        positions = [self.stored[key].position for key in staying]
        first_new = max(positions, default=-1) + 1
        return [*positions, *range(first_new, first_new + len(keys) - len(staying))]
