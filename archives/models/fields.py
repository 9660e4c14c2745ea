"""Column types that the catalog's models share. No text has a length cap."""

from collections.abc import Collection
from typing import TYPE_CHECKING, Any

from django import forms
from django.core.exceptions import ValidationError
from django.db import models

from crosswalks.content import markup

if TYPE_CHECKING:
    _TextField = models.TextField[str, str]
else:
    _TextField = models.TextField


def validate_markup(value: str) -> None:
    try:
        markup.parse(value)
    except markup.MarkupError as error:
        # As a parameter, since Django would read a % in the archivist's text as a placeholder.
        raise ValidationError("%(why)s", code="markup", params={"why": str(error)}) from None


class LineField(_TextField):
    """Plain text that is edited on one line."""

    def formfield(self, **options: Any) -> Any:
        if not self.choices:
            options["widget"] = forms.TextInput(attrs={"class": "vTextField"})
        return super().formfield(**options)


class MarkupField(_TextField):
    """Text that may hold EAD tags, as `crosswalks.content.markup` reads it."""

    default_validators = [validate_markup]


class MarkupLineField(LineField):
    default_validators = [validate_markup]


def internal_switch(help_text: str = "Kept for staff; never published.") -> Any:
    return models.BooleanField("Internal Only", default=False, help_text=help_text)


def ead_attributes() -> Any:
    """EAD attributes that have no column of their own, kept for export."""
    return models.JSONField(default=dict, blank=True, editable=False)


def editable_fields(model: type[models.Model], besides: Collection[str] = ()) -> list[str]:
    """The names of the columns that staff may edit, so that forms take up a new one unasked."""
    fields = (field for field in model._meta.fields if field.editable and not field.primary_key)
    return [field.name for field in fields if field.name not in besides]


class Opening(models.Func):
    """The first characters of a text, for indexes: PostgreSQL cannot index a long text whole."""

    LENGTH = 100
    template = f"SUBSTR(%(expressions)s, 1, {LENGTH})"
    output_field = models.TextField()
