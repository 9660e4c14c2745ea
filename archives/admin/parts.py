"""The parts of a record, as sections of its form.

Django's inlines would build and post a form for every part, and real records have hundreds. Here a
part is one line of text until it is opened, and only the open ones are posted.
"""

import itertools
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

from django import forms
from django.utils.text import Truncator

from archives.admin import suggestions
from archives.admin.forms import EditsOnlyForm
from archives.editing import normal_dates, snapshots
from archives.models import Date, Note
from archives.models.fields import editable_fields
from archives.models.units import label

_OPEN_UP_TO = 3  # with more parts than this, a section starts with only its short notes open
_SHORT_NOTE, _MOST_SHORT_NOTES = 500, 8
_BLANK_AT_FIRST = ("identifiers", "dates", "extents", "notes")  # on a new record's form
_EXCERPT = 220


class Layout(NamedTuple):
    title: str
    one: str
    fields: tuple[str, ...]  # shown first, in this order; the model's other fields follow
    help: str


LAYOUTS = {
    "identifiers": Layout(
        "Identifiers",
        "identifier",
        ("value", "type"),
        "A unique identifier for the unit (DACS 2.1).",
    ),
    "dates": Layout(
        "Dates",
        "date",
        ("expression", "normal", "kind"),
        "When the materials were created or assembled (DACS 2.4).",
    ),
    "extents": Layout(
        "Extents",
        "extent",
        ("value", "unit", "kind"),
        "The extent and physical nature of the materials (DACS 2.5).",
    ),
    "containers": Layout(
        "Containers",
        "container",
        ("type", "indicator", "label"),
        "Box and folder, outermost first.",
    ),
    "notes": Layout(
        "Notes",
        "note",
        ("kind", "label", "status", "end_date", "content"),
        "Content, history, access, use and related materials (DACS 2.7 and 3 to 7).",
    ),
    "agents": Layout(
        "Agents",
        "agent",
        ("agent", "role", "relator", "subdivisions"),
        "Who created, assembled or maintained the materials, or is their subject (DACS 2.6).",
    ),
    "subjects": Layout(
        "Subjects", "subject", ("subject",), "Topics, places, forms, functions and occupations."
    ),
    "languages": Layout(
        "Languages",
        "language",
        ("name", "code", "script"),
        "The languages and scripts of the materials (DACS 4.5).",
    ),
    "digital_objects": Layout(
        "Digital objects",
        "digital object",
        ("url", "title", "use", "media_type", "role", "description"),
        "Links to digital versions of the materials.",
    ),
    "statements": Layout(
        "Finding aid statements",
        "statement",
        ("kind", "content"),
        "Who made the description, when, and by which rules (DACS 8.1).",
    ),
}

NOTE_HELP = {
    "bioghist": "The life or history of the creator, as context for the materials (DACS 2.7).",
    "scopecontent": "The nature of the materials and the activities they reflect (DACS 3.1).",
    "abstract": "A brief summary of the scope and content and the creator's history (DACS 3.1).",
    "arrangement": "The current organization of the materials (DACS 3.2).",
    "accessrestrict": "Restrictions on access, or a statement that there are none (DACS 4.1).",
    "phystech": "Physical condition or equipment that limits access (DACS 4.2 and 4.3).",
    "physloc": "Where the materials are kept, if that affects access (DACS 4.2).",
    "userestrict": "Restrictions on reproduction and further use, such as copyright (DACS 4.4).",
    "langmaterial": "The languages, scripts and symbol systems of the materials (DACS 4.5).",
    "otherfindaid": "Other finding aids to the materials (DACS 4.6).",
    "custodhist": "The chain of ownership or custody before acquisition (DACS 5.1).",
    "acqinfo": "From whom the repository acquired the materials, when and how (DACS 5.2).",
    "appraisal": "The rationale for appraisal, destruction and scheduling (DACS 5.3).",
    "accruals": "Additions that are expected (DACS 5.4).",
    "originalsloc": "Where the originals are, when these are copies (DACS 6.1).",
    "altformavail": "The existence, location and availability of copies (DACS 6.2).",
    "relatedmaterial": "Archival materials that are closely related (DACS 6.3).",
    "separatedmaterial": "Materials of the same provenance that are kept elsewhere (DACS 6.3).",
    "bibliography": "Publications about, or based on, the materials (DACS 6.4).",
    "prefercite": "How to cite the materials (DACS 7.1.5).",
    "processinfo": "What archivists did that affects how the materials are read (DACS 7.1.8).",
}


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
