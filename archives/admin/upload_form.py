"""What to upload, and where it goes."""

from typing import Any

from django import forms
from django.contrib.admin import AdminSite
from django.contrib.admin.widgets import AutocompleteSelect
from django.core.exceptions import ValidationError

from archives.access.staff_access import visible_to
from archives.importing import uploads
from archives.models import ArchivalObject, Repository, Resource, Upload
from crosswalks import limits
from crosswalks.content import markup

_MOST = f"{limits.MAX_FILE_BYTES // limits.MEBIBYTE} MiB"
_TOO_LARGE = f"The limit is {_MOST}. Zip the file, or split it."


class UploadForm(forms.Form):
    file = forms.FileField(
        help_text=f"EAD (.xml), a container list (.csv, .xlsx), or a zip of either. Up to {_MOST}.",
        widget=forms.FileInput(
            {"data-most-bytes": str(limits.MAX_FILE_BYTES), "data-too-large": _TOO_LARGE}
        ),
    )
    dry_run = forms.BooleanField(
        required=False,
        help_text="Read the report first, then import with one click. An upload that would "
        "change a published collection always begins as a dry run.",
    )
    repository = forms.ModelChoiceField(
        Repository.objects.none(), required=False, empty_label="The one that each file names"
    )
    force = forms.BooleanField(
        label="Replace staff edits",
        required=False,
        help_text="Let the file win over changes made here, Internal Only marks included.",
    )
    resource = forms.ModelChoiceField(
        Resource.objects.none(),
        label="Collection",
        required=False,
        help_text="To add to a series instead, open it and choose “Add container list”.",
    )

    def __init__(
        self, *args: Any, user: Any, site: AdminSite, target: Resource | ArchivalObject | None
    ) -> None:
        """With a `target`, the form takes only container lists, and they go under that record."""
        super().__init__(*args)
        self.user, self.target = user, target
        fields: Any = self.fields
        relation = ArchivalObject._meta.get_field("resource")
        fields["resource"].widget = AutocompleteSelect(relation, site, {"data-width": "30em"})
        fields["resource"].queryset = visible_to(user, Resource.objects.all())
        fields["repository"].queryset = visible_to(user, Repository.objects.all())
        if target:
            fields["file"].help_text = f"A .csv or .xlsx file, or a zip of them. Up to {_MOST}."

    def clean_file(self) -> Any:
        file = self.cleaned_data["file"]
        if file.size > limits.MAX_FILE_BYTES:
            raise ValidationError(_TOO_LARGE)
        return file

    def clean(self) -> None:
        self.target = self.target or self.cleaned_data.get("resource")
        if self.errors:
            return
        name = self.cleaned_data["file"].name
        if uploads.is_sheet(name) and not self.target:
            self.add_error("resource", "Choose the collection that the list's rows go into.")
        elif self.target and not (uploads.is_sheet(name) or name.lower().endswith(".zip")):
            self.add_error(
                "file",
                "Only a container list (.csv, .xlsx) can go into a collection. A finding aid "
                "makes or updates its own: upload it with no collection chosen.",
            )
        elif self.target and not uploads.may_import_sheets(self.user):
            self.add_error("file", "This needs permission to add and change archival objects.")
        elif not self.target and not uploads.may_import_finding_aids(self.user):
            self.add_error("file", "This needs permission to add and change resources.")

    def submit(self) -> Upload:
        file, repository = self.cleaned_data["file"], self.cleaned_data["repository"]
        return uploads.submit(
            file.read(),
            name=markup.legal(file.name),
            user=self.user,
            repository=repository.short_name if repository and not self.target else "",
            target=self.target.local_id if self.target else "",
            dry_run=self.cleaned_data["dry_run"],
            force=self.cleaned_data["force"],
        )
