"""The screens of resources and their components."""

from functools import partial
from typing import Any

from django import forms
from django.contrib import admin, messages
from django.contrib.admin.options import IS_POPUP_VAR
from django.contrib.admin.widgets import AutocompleteSelect
from django.core.exceptions import ValidationError
from django.db.models import Exists, OuterRef, Q
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.urls import NoReverseMatch, URLPattern, reverse
from django.utils.text import Truncator, smart_split

from archives import visibility
from archives.access.staff_access import only_repository, visible_to
from archives.admin import filters, standing, suggestions, tools
from archives.admin.bulk_views import BulkViews
from archives.admin.export_views import ExportViews
from archives.admin.grid_views import GridViews
from archives.admin.lists import RepositoryFilter, ResourceFilter
from archives.admin.pages import counted, page, route, url_of
from archives.admin.part_layouts import NOTE_HELP
from archives.admin.parts import Section
from archives.admin.publishing import PublishingViews
from archives.admin.tree_views import TreeViews
from archives.admin.unit_forms import ComponentForm, ResourceForm
from archives.descriptions import lookup
from archives.editing import conflicts, likely_mistakes, snapshots, tree
from archives.importing import uploads
from archives.models import AgentLink, ArchivalObject, Identifier, Note, Resource
from archives.models.fields import editable_fields
from archives.models.units import levels_above

_COMPONENT_FIELDS = editable_fields(ArchivalObject, besides=snapshots.PLACE)


def _short(record: Any, length: int = 120) -> str:
    text = str(record)
    return Truncator(text).chars(length) if len(text) > length else text


def _public_url(unit: Any) -> str:
    if any(map(visibility.hides, unit.levels)):
        return ""
    try:
        return reverse("public:record", args=[unit.local_id])
    except NoReverseMatch:  # a project may leave the public pages out
        return ""


class UnitAdmin(PublishingViews, BulkViews, GridViews, ExportViews):
    actions = ["change_selected", "publish", "unpublish", "delete_selected"]
    change_form_template = "admin/archives/unit_form.html"
    ordering = ["-pk"]
    listed_with: tuple[str, ...]
    """The related rows that the list's columns need."""

    @property
    def media(self) -> forms.Media:
        autocomplete = AutocompleteSelect(AgentLink._meta.get_field("agent"), self.admin_site)
        return super().media + autocomplete.media

    def get_urls(self) -> list[URLPattern]:
        pattern = "<int:object_id>/parts/<slug:name>/<int:key>/"
        return [
            route(self, pattern, self.part_view, "part"),
            route(self, "open/<slug:local_id>/", self.open_view, "open"),
            *super().get_urls(),
        ]

    def open_view(self, request: HttpRequest, local_id: str) -> HttpResponse:
        """Go to a record's form from its public page, which knows only its local id."""
        if record := uploads.find_target(request.user, local_id):
            return redirect(url_of(record))
        raise Http404

    def get_list_filter(self, request: HttpRequest) -> list[Any]:
        attention = [
            filters.RestrictionFilter,
            filters.EditedFilter,
            *filters.registered(self.model),
        ]
        return [filters.PublicFilter, *attention, *self.list_filter]

    def get_changelist_instance(self, request: HttpRequest) -> Any:
        listed = super().get_changelist_instance(request)
        listed.result_list = listed.result_list.prefetch_related(*self.listed_with)
        standing.note_standing(list(listed.result_list))
        return listed

    def get_autocomplete_fields(self, request: HttpRequest) -> list[str]:
        return ["agent", "subject", "resource"]

    def formfield_for_dbfield(self, db_field: Any, request: HttpRequest, **options: Any) -> Any:
        field: Any = super().formfield_for_dbfield(db_field, request, **options)
        if field and db_field.is_relation:  # show only the "add" and "change" icons
            field.widget.can_delete_related = field.widget.can_view_related = False
        return field

    def get_form(
        self, request: HttpRequest, obj: Any = None, change: bool = False, **options: Any
    ) -> Any:
        # With `change`, Django drops the fields for a view-only user. The template disables them.
        form: Any = super().get_form(request, obj, **options)
        form.formfield = partial(self.formfield_for_dbfield, request=request)
        return form

    def part_view(self, request: HttpRequest, object_id: int, name: str, key: int) -> HttpResponse:
        """Return the form fields of a part that the archivist has just opened."""
        record = self.viewable(request, object_id)
        if name not in snapshots.part_models(self.model):
            raise Http404
        section = Section(record, name, partial(self.formfield_for_dbfield, request=request), None)
        if str(key) not in section.stored:
            raise Http404
        return page(self, request, "open_part", section=section, line=section.open_line(str(key)))

    def render_change_form(
        self, request: HttpRequest, context: dict[str, Any], *args: Any, **options: Any
    ) -> HttpResponse:
        form, record = context["adminform"].form, context["original"]
        if section := form.sections.get(request.GET.get("open")):
            section.all_open = True
        context |= {
            "form": form,
            "subtitle": None,
            "editable": not record or self.has_change_permission(request, record),
            "note_help": NOTE_HELP,
            "suggestions": suggestions.LISTS,
            "show_save_and_continue": False,
        }
        if record:
            stored: Any = self.get_object(request, str(record.pk)) if form.is_bound else record
            context |= {"title": _short(stored), "original": stored, "tools": tools.links(stored)}
            context |= self._surroundings(request, stored, stored)
            stored.levels = [stored, *reversed(context["levels_above"])]
            standing.note_restrictions([stored])
            context |= {"badges": standing.badges(stored), "public_url": _public_url(stored)}
        elif place := getattr(form, "place", None):
            context |= self._surroundings(
                request, form.instance, place["parent"] or place["resource"]
            )
        return super().render_change_form(request, context, *args, **options)

    def _surroundings(self, request: HttpRequest, unit: Any, current: Any) -> dict[str, Any]:
        """Template context for the breadcrumbs, the notice of hidden levels and the tree."""
        above = levels_above(unit)
        components = self.admin_site.get_model_admin(ArchivalObject)
        return {
            "resource": unit if isinstance(unit, Resource) else unit.resource,
            "levels_above": above,
            "above": above[1:],
            "hidden_by": [level for level in above if visibility.hides(level)],
            "tree": components.get_model_perms(request)
            | {"current": current.pk if isinstance(current, ArchivalObject) else 0},
        }

    def response_add(
        self, request: HttpRequest, obj: Any, post_url_continue: Any = None
    ) -> HttpResponse:
        if IS_POPUP_VAR in request.POST:
            return super().response_add(request, obj, post_url_continue)
        return self.response_change(request, obj)

    def response_change(self, request: HttpRequest, obj: Any) -> HttpResponse:
        """Stay with the record and its tree, or go on to the next sibling."""
        if IS_POPUP_VAR in request.POST:
            return super().response_change(request, obj)
        messages.success(request, f"Saved “{_short(obj)}”.")
        for warning in likely_mistakes.about(obj):
            messages.warning(request, warning)
        if "_addanother" not in request.POST:
            return redirect(url_of(obj))
        after = f"?after={obj.pk}" if isinstance(obj, ArchivalObject) else ""
        return redirect(reverse(f"admin:archives_{self.opts.model_name}_add") + after)

    def search(self, request: HttpRequest, rows: Any, term: str) -> Any:
        """By local id, or by words of the title, or of one identifier or one note."""
        if isinstance(unit := lookup.by_local_id(term.rpartition(":")[2]), self.model):
            return rows.filter(pk=unit.pk)
        owner = {snapshots.owner_field(self.model): OuterRef("pk")}
        words = [word.strip('"') for word in smart_split(term)]
        notes = Note.objects.filter(*(Q(content__icontains=word) for word in words), **owner)
        named = Identifier.objects.filter(value__icontains=term, **owner)
        titled = super().search(request, rows, term)
        return titled | rows.filter(Exists(named) | Exists(notes))

    @admin.display(description="title", ordering="title")
    def heading(self, unit: Any) -> str:
        return _short(unit)

    @admin.display(description="date")
    def date(self, unit: Any) -> str:
        return _short(next(iter(unit.dates.all()), ""), 40)

    @admin.display(description="status")
    def status(self, unit: Any) -> str:
        return standing.badges(unit)


@admin.register(Resource)
class ResourceAdmin(TreeViews, UnitAdmin):
    form = ResourceForm
    fields = tuple(editable_fields(Resource))
    list_display = ["heading", "identifier", "date", "held_by", "status"]
    listed_with = ("dates", "identifiers")
    list_filter = ["published", "internal", ("repository", RepositoryFilter)]
    list_select_related = ["repository"]
    search_fields = ["title", "eadid"]
    search_help_text = "Words of a title or a note, an identifier or an OAI identifier."

    def get_changeform_initial_data(self, request: HttpRequest) -> dict[str, Any]:
        return {"level": "collection", "repository": only_repository(request.user)}

    def consequences_of_deleting(self, request: HttpRequest, rows: Any) -> str:
        return _going_too(ArchivalObject.objects.filter(resource__in=rows.values("pk")).count())

    def obstacle_to_deleting(self, request: HttpRequest, rows: Any) -> str:
        if self.admin_site.get_model_admin(ArchivalObject).has_delete_permission(request):
            return ""
        held = ArchivalObject.objects.filter(resource__in=rows.values("pk")).exists()
        return "Its archival objects would go too, and you may not delete those." if held else ""

    @admin.display(description="repository", ordering="repository")
    def held_by(self, resource: Resource) -> str:
        return resource.repository.short_name

    @admin.display(description="identifier")
    def identifier(self, resource: Resource) -> str:
        return _short(next(iter(resource.identifiers.all()), ""), 40)


@admin.register(ArchivalObject)
class ComponentAdmin(UnitAdmin):
    form = ComponentForm
    list_display = ["heading", "date", "level", "held_in", "status"]
    listed_with = ("dates", "resource__repository")
    list_filter = [
        ResourceFilter,
        "published",
        "internal",
        "level",
        ("resource__repository", RepositoryFilter),
    ]
    sortable_by = ()  # sorting would scan the whole table
    search_fields = ["title"]
    search_help_text = "Words of a title or a note, an identifier or an OAI identifier."

    def _neighbour(self, request: HttpRequest) -> tuple[str, Any]:
        """The record that a new component goes under or after, with the URL parameter's name."""
        for name, model in (
            ("after", ArchivalObject),
            ("parent", ArchivalObject),
            ("resource", Resource),
        ):
            if key := request.GET.get(name):
                try:
                    return name, get_object_or_404(
                        visible_to(request.user, model.objects.all()), pk=key
                    )
                except (ValueError, ValidationError):
                    raise Http404 from None
        return "", None

    def add_view(
        self, request: HttpRequest, form_url: str = "", extra_context: Any = None
    ) -> HttpResponse:
        return super().add_view(request, form_url or request.get_full_path(), extra_context)

    def get_fields(self, request: HttpRequest, obj: Any = None) -> Any:
        _, neighbour = self._neighbour(request)
        return _COMPONENT_FIELDS if obj or neighbour else [*_COMPONENT_FIELDS, "resource"]

    def get_form(
        self, request: HttpRequest, obj: Any = None, change: bool = False, **options: Any
    ) -> Any:
        form = super().get_form(request, obj, change, **options)
        if obj:
            return form
        relation, neighbour = self._neighbour(request)
        if neighbour and request.method == "POST":
            conflicts.hold(neighbour)
            relation, neighbour = self._neighbour(request)
        if relation == "resource":
            form.place = {"resource": neighbour, "parent": None, "level": "series"}
        elif relation == "parent":
            level = "item" if neighbour.level == "file" else "file"
            form.place = {"resource": neighbour.resource, "parent": neighbour, "level": level}
        elif relation == "after":
            form.place = {
                name: getattr(neighbour, name) for name in ("resource", "parent", "level")
            }
            form.follows = neighbour
        return form

    def get_changeform_initial_data(self, request: HttpRequest) -> dict[str, Any]:
        return {}

    def consequences_of_deleting(self, request: HttpRequest, rows: Any) -> str:
        keys = list(rows.values_list("pk", flat=True))
        return _going_too(len(tree.below(keys).difference(keys)))

    def url_after_deleting(self, record: Any) -> str:
        return url_of(record.parent or record.resource)

    @admin.display(description="resource")
    def held_in(self, component: ArchivalObject) -> str:
        return _short(component.resource, 60)


def _going_too(components: int) -> str:
    below = (
        f"This also deletes {counted(components, 'archival object')} below. " if components else ""
    )
    return below + "Harvesters are told of each deleted record that was public."
