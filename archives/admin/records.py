"""What the screens of every catalog model share: rights, history and safe saving."""

from typing import Any

from django.contrib import admin
from django.contrib.admin.utils import unquote
from django.db import transaction
from django.http import Http404, HttpRequest, HttpResponse

from archives.access.staff_access import visible_to
from archives.admin import unsaved
from archives.admin.deleting import DeletionViews
from archives.admin.forms import RecordForm
from archives.admin.lists import NearbyPaginator
from archives.database.locks import snapshot
from archives.editing import conflicts, history
from archives.site.parameters import MOST_WORDS
from crosswalks.content import markup

_LONGEST_WORD = 500  # SQLite limits a pattern's length


class RecordAdmin(DeletionViews):
    form = RecordForm
    change_form_template = "admin/archives/record_form.html"
    change_list_template = "admin/archives/record_list.html"
    list_per_page = 50
    show_full_result_count = False
    show_facets = admin.ShowFacets.NEVER

    class Media:
        css = {"all": ["archives/admin/workbench.css"]}

    def get_queryset(self, request: HttpRequest) -> Any:
        return visible_to(request.user, super().get_queryset(request))

    def formfield_for_foreignkey(self, db_field: Any, request: HttpRequest, **options: Any) -> Any:
        options["queryset"] = visible_to(request.user, db_field.related_model.objects.all())
        return super().formfield_for_foreignkey(db_field, request, **options)

    def get_paginator(
        self, request: HttpRequest, queryset: Any, per_page: int, *_: Any, **__: Any
    ) -> Any:
        wanted = request.GET.get("p") or request.GET.get("page", "")  # a list, or an autocomplete
        return NearbyPaginator(queryset, per_page, wanted)

    def get_search_results(self, request: HttpRequest, queryset: Any, search_term: str) -> Any:
        """Lists and autocompletes both come here. Subclasses override `search`."""
        words = markup.legal(search_term).split()[:MOST_WORDS]
        term = " ".join(word[:_LONGEST_WORD] for word in words)
        return (self.search(request, queryset, term) if term else queryset), False

    def search(self, request: HttpRequest, rows: Any, term: str) -> Any:
        return super().get_search_results(request, rows, term)[0]

    def changelist_view(self, request: HttpRequest, extra_context: Any = None) -> HttpResponse:
        context = {
            "title": str(self.opts.verbose_name_plural).capitalize(),
            "can_recover": self.can_recover(request),
        }
        return super().changelist_view(request, context | (extra_context or {}))

    def changeform_view(
        self,
        request: HttpRequest,
        object_id: str | None = None,
        form_url: str = "",
        extra_context: Any = None,
    ) -> HttpResponse:
        """The form's values and its version must come from one state of the record."""
        if request.method != "POST":
            with snapshot():
                return super().changeform_view(request, object_id, form_url, extra_context)
        try:
            with transaction.atomic():
                if object_id:
                    conflicts.hold(self.viewable(request, unquote(object_id)))
                    self.viewable(request, unquote(object_id))  # it may have been deleted since
                return super().changeform_view(request, object_id, form_url, extra_context)
        except Http404:
            if "version" not in request.POST:
                raise
            return unsaved.hand_back(self, request)

    def construct_change_message(self, request: HttpRequest, form: Any, *_: Any, **__: Any) -> Any:
        return form.summary()

    def log_change(self, request: HttpRequest, obj: Any, message: Any) -> Any:
        return super().log_change(request, obj, message) if message else None

    def save_model(self, request: HttpRequest, obj: Any, form: Any, change: bool) -> None:
        if summary := form.summary():
            with history.revision(request.user, summary, obj):
                form.store()

    def save_related(self, request: HttpRequest, form: Any, formsets: Any, change: bool) -> None:
        """Nothing to do: `save_model` stores related rows, in the record's own revision."""
