"""Sets that staff make of repositories, sponsors, collections and levels."""

from typing import Any

from django.contrib import admin
from django.http import HttpRequest
from django.urls import reverse
from django.utils.html import format_html
from django.utils.http import urlencode

from oai.admin.selections import SelectingAdmin, SelectingForm
from oai.models import NamedSet


class NamedSetForm(SelectingForm):
    class Meta(SelectingForm.Meta):
        labels = {"spec": "Spec"}


@admin.register(NamedSet)
class NamedSetAdmin(SelectingAdmin):
    form = NamedSetForm
    list_display = ["name", "spec", "draws_on", "at_levels", "harvest"]
    search_fields = ["name", "spec"]
    prepopulated_fields = {"spec": ["name"]}

    def get_fieldsets(self, request: HttpRequest, obj: Any = None) -> Any:
        naming = (None, {"fields": ["name", "spec", "description"]})
        return [naming, *self.selection_fieldsets(request)]

    def get_prepopulated_fields(self, request: HttpRequest, obj: Any = None) -> Any:
        return {} if obj else self.prepopulated_fields

    @admin.display(description="in the feed")
    def harvest(self, row: NamedSet) -> str:
        query = urlencode({"verb": "ListRecords", "metadataPrefix": "oai_dc", "set": row.spec})
        return format_html('<a href="{}?{}">ListRecords</a>', reverse("oai:endpoint"), query)
