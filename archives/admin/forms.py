"""Forms that write only what was edited, and never over someone else's save."""

from collections.abc import Iterator
from functools import cached_property
from typing import Any

from django import forms
from django.core.exceptions import ValidationError
from django.utils.text import get_text_list

from archives.admin.comparing import Difference, differences
from archives.editing import conflicts, history, snapshots

_RECENT_VERSIONS = 20


def _with_plain_newlines(text: str) -> str:
    return text.replace("\r\n", "\n").replace("\r", "\n")


class EditsOnlyForm(forms.ModelForm):
    """Leaves each untouched field exactly as stored, however untidy an import left it."""

    def __init__(self, *args: Any, **options: Any) -> None:
        super().__init__(*args, **options)
        self.is_new = self.instance.pk is None
        for name, field in self.fields.items():
            if not self.is_new and isinstance(stored := self.initial.get(name), str):
                self._make_room(field, stored)

    @staticmethod
    def _make_room(field: Any, stored: str) -> None:
        """Adapt the field so that the browser can send the stored value back unchanged.

        A browser drops line breaks from a one-line input, and cannot send an unlisted choice.
        """
        if isinstance(field.widget, forms.TextInput) and "\n" in _with_plain_newlines(stored):
            field.widget = forms.Textarea({"rows": 2})
        elif isinstance(field, forms.ChoiceField) and not field.valid_value(stored):
            field.choices = [*field.choices, (stored, stored)]  # type: ignore[misc]

    @cached_property
    def changed_data(self) -> list[str]:
        return [bound.name for bound in self if self._was_edited(bound)]

    @staticmethod
    def _was_edited(bound: Any) -> bool:
        stored, sent = bound.initial, bound.data
        if isinstance(stored, str) and isinstance(sent, str):
            return _with_plain_newlines(stored).strip() != _with_plain_newlines(sent).strip()
        return bound.field.has_changed(stored, sent)

    def _untouched(self) -> set[str]:
        return set() if self.is_new else self.fields.keys() - self.changed_data

    def clean(self) -> dict[str, Any] | None:
        for name in self._untouched():
            self.errors.pop(name, None)
            self.cleaned_data.pop(name, None)
        for name, value in self.cleaned_data.items():
            if isinstance(value, str):
                self.cleaned_data[name] = _with_plain_newlines(value)
        return super().clean()

    def _get_validation_exclusions(self) -> set[str]:
        """Skip the model's validators for untouched fields. Django has no public hook for this."""
        return super()._get_validation_exclusions() | self._untouched()  # type: ignore[misc]


class RecordForm(EditsOnlyForm):
    """A form that remembers the record's version when it was opened, to detect other saves.

    The caller locks the record with `conflicts.hold` while the form is saved.
    """

    def __init__(self, *args: Any, **options: Any) -> None:
        super().__init__(*args, **options)
        self._stored_rows = snapshots.take(self.instance)
        self.current_version = conflicts.digest(self._stored_rows + self.other_rows())
        self.opened_version = (
            self.data.get("version", "") if self.is_bound else self.current_version
        )

    def other_rows(self) -> list[snapshots.Row]:
        """What the form edits besides the record and its parts."""
        return []

    @property
    def in_conflict(self) -> bool:
        accepted = (self.opened_version, self.data.get("replace_version"))
        return not self.is_new and self.current_version not in accepted

    @property
    def replacing(self) -> bool:
        """Whether the archivist has seen the other save, and chosen to replace it."""
        return self.data.get("replace_version") == self.current_version

    def clean(self) -> dict[str, Any] | None:
        cleaned = super().clean()
        if self.in_conflict:
            raise ValidationError(
                "Someone else changed this record after you opened it, so nothing was saved. "
                "What you typed is still below.",
                code="conflict",
            )
        return cleaned

    def changes_by_others(self) -> list[Difference]:
        """What others changed since this form was opened, if the history has that version."""
        for version in history.versions_of(self.instance)[:_RECENT_VERSIONS]:
            if conflicts.digest(rows := history.rows_of(version)) == self.opened_version:
                return differences(rows, self._stored_rows)
        return []

    def edited(self) -> Iterator[str]:
        """The names of what was edited, as the form labels them."""
        return (str(self[name].label) for name in self.changed_data)

    def summary(self) -> str:
        """A sentence for the history that names what was edited. Empty if nothing was."""
        if self.is_new:
            return "Added."
        edited: list[Any] = [name[0].lower() + name[1:] for name in self.edited()]
        return f"Changed {get_text_list(edited, 'and')}." if edited else ""

    def store(self) -> None:
        self.save()
