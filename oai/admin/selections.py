"""Choosing repositories, sponsors, collections and levels, for a named set or a consumer feed."""

import contextlib
from typing import Any

from django import forms
from django.contrib import admin
from django.db.models import QuerySet
from django.http import HttpRequest

from archives.access.staff_access import other_repositories, visible_to
from archives.models import Resource
from crosswalks import vocabulary
from crosswalks.content.markup import MarkupError
from crosswalks.content.text import plain
from crosswalks.records.redaction import redact_markup
from oai.consumers.ownership import wholly_own
from oai.models.configuration import Selecting

_SOURCES = ("whole_catalog", "repositories", "resources", "sponsors")
_ACROSS_REPOSITORIES = ("whole_catalog", "sponsors")
_CHECKBOXES = forms.CheckboxSelectMultiple(attrs={"class": "feed-choices"})


class SelectingForm(forms.ModelForm):
    sponsors = forms.MultipleChoiceField(
        required=False, widget=_CHECKBOXES, help_text="Those that the collections name."
    )
    levels = forms.MultipleChoiceField(
        choices=list(vocabulary.LEVELS.items()),
        required=False,
        widget=forms.CheckboxSelectMultiple(attrs={"class": "feed-levels"}),
        help_text="Tick none for every level.",
    )

    class Meta:
        widgets = {"description": forms.Textarea(attrs={"rows": 2}), "repositories": _CHECKBOXES}
        help_texts = {"resources": "Type part of a title or identifier."}

    def __init__(self, *args: Any, **options: Any) -> None:
        super().__init__(*args, **options)
        self.initial["sponsors"] = chosen = self.instance.sponsors.splitlines()
        for each in self.fields.values():
            each.widget.can_add_related = False
        if field := self.fields.get("sponsors"):
            names = sorted({*chosen, *_sponsors()} - {""}, key=str.casefold)
            field.choices = [(name, name) for name in names]  # type: ignore[attr-defined]

    def clean_sponsors(self) -> str:
        return "\n".join(self.cleaned_data["sponsors"])

    def clean(self) -> None:
        super().clean()
        if not any(self.cleaned_data.get(name) or name in self.errors for name in _SOURCES):
            raise forms.ValidationError(
                f"This {self.instance._meta.verbose_name.split()[-1]} would be empty. Choose "
                "something under “Draws on”: levels only narrow what is chosen there."
            )


class SelectingAdmin(admin.ModelAdmin):
    """Staff choose among their own repositories and collections alone."""

    form = SelectingForm

    class Media:
        css = {"all": ["oai/admin.css"]}

    def get_queryset(self, request: HttpRequest) -> QuerySet[Any]:
        rows = super().get_queryset(request).prefetch_related("repositories", "resources")
        return wholly_own(request.user, rows)

    def selection_fieldsets(self, request: HttpRequest) -> list[Any]:
        barred = _ACROSS_REPOSITORIES if other_repositories(request.user) else ()
        sources = [name for name in _SOURCES if name not in barred]
        return [
            ("Draws on", {"fields": sources, "description": "Choose any mix."}),
            ("Narrowed to", {"fields": ["levels", "top_level_only", "digitized_only"]}),
        ]

    def get_form(
        self, request: HttpRequest, obj: Any = None, change: bool = False, **options: Any
    ) -> Any:
        if other_repositories(request.user):
            options["form"] = type(self.form.__name__, (self.form,), {"sponsors": None})
        return super().get_form(request, obj, change, **options)

    def get_autocomplete_fields(self, request: HttpRequest) -> list[str]:
        return ["resources"] if self.admin_site.is_registered(Resource) else []

    def get_field_queryset(self, db: Any, db_field: Any, request: Any) -> QuerySet[Any]:
        return visible_to(request.user, db_field.related_model.objects.all())

    @admin.display(description="draws on")
    def draws_on(self, row: Selecting) -> str:
        if row.whole_catalog:
            return "The whole catalog"
        names = [*row.repositories.all(), *row.resources.all(), *row.sponsors.splitlines()]
        more = f" and {len(names) - 3} more" if len(names) > 3 else ""
        return "; ".join(map(str, names[:3])) + more or "Nothing: what it drew on is gone"

    @admin.display(description="narrowed to")
    def at_levels(self, row: Selecting) -> str:
        levels = ", ".join(vocabulary.LEVELS[level] for level in row.levels)
        only = {"Top level": row.top_level_only, "Digitized": row.digitized_only}
        return "; ".join(filter(None, [levels, *(k for k, on in only.items() if on)])) or "All"


def _sponsors() -> set[str]:
    """As the feed words them. An internal sponsor would bring nothing into a set."""
    shown = Resource.objects.filter(sponsor_internal=False, finding_aid_internal=False)
    names = set()
    for sponsor in shown.order_by().values_list("sponsor", flat=True).distinct():
        with contextlib.suppress(MarkupError):
            names.add(" ".join(plain(redact_markup(sponsor)).split()))
    return names
