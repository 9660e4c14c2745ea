"""A repository's screen: who it is, what its feed offers, what is inherited, and its staff."""

from typing import Any

from django import forms
from django.contrib import admin
from django.db.models import Count
from django.http import HttpRequest
from django.urls import reverse
from django.utils.html import format_html

from archives import visibility
from archives.admin.bulk_views import BulkViews
from archives.admin.forms import RecordForm
from archives.admin.merge_views import MergeViews
from archives.editing import snapshots
from archives.models import Repository, Resource
from archives.models.fields import editable_fields
from crosswalks import vocabulary
from crosswalks.records import inheritance

_CONTACTS = ["address", "url", "email", "phone", "aeon_url"]
_DEFAULTS = ["default_rights_uri", "description_rights", "link_base_url"]
_MIRRORING = ["mirrors_are_own", "source_is_private", "record_url_pattern"]


class InheritanceGrid(forms.Widget):
    """A grid of fields and inheritance rules. Its value holds the exceptions to the preset."""

    template_name = "admin/archives/inheritance_grid.html"
    use_fieldset = True

    def get_context(self, name: str, value: Any, attrs: Any) -> dict[str, Any]:
        presets = {key: inheritance.preset(key) for key in vocabulary.INHERITANCE_PRESETS}
        rows = [
            {
                "name": f"{name}-{field}",
                "label": label,
                "chosen": (value or {}).get(field, ""),
                "presets": {
                    key: vocabulary.INHERITANCE_RULES[preset.rules[field]]
                    if preset.enabled
                    else "Off"
                    for key, preset in presets.items()
                },
            }
            for field, label in vocabulary.INHERITED_FIELDS.items()
        ]
        return {"rows": rows, "rules": vocabulary.INHERITANCE_RULES}

    def value_from_datadict(self, data: Any, files: Any, name: str) -> dict[str, str]:
        chosen = {field: data.get(f"{name}-{field}") for field in vocabulary.INHERITED_FIELDS}
        return {field: rule for field, rule in chosen.items() if rule}

    def value_omitted_from_data(self, data: Any, files: Any, name: str) -> bool:
        return False


class RepositoryForm(RecordForm):
    feed_levels = forms.MultipleChoiceField(
        label="Levels offered",
        choices=list(vocabulary.LEVELS.items()),
        required=False,
        widget=forms.CheckboxSelectMultiple,
        help_text="Choose none to offer every level.",
    )
    inheritance_rules = forms.Field(
        label="Field by field",
        required=False,
        widget=InheritanceGrid,
        help_text="With the preset Off, nothing is inherited, whatever is chosen here.",
    )

    def other_rows(self) -> list[snapshots.Row]:
        staff = Repository.staff.through.objects.filter(repository=self.instance.pk or 0)
        return snapshots.rows_in(staff.order_by("pk"))


@admin.register(Repository)
class RepositoryAdmin(MergeViews, BulkViews):
    change_form_template = "admin/archives/repository_form.html"
    form = RepositoryForm
    list_display = ["short_name", "name", "agency_code", "holdings", "feed_enabled", "visible"]
    search_fields = ["short_name", "name", "agency_code"]
    ordering = ["short_name"]
    filter_horizontal = ["staff"]
    radio_fields = {"inheritance_preset": admin.HORIZONTAL}

    def get_fieldsets(self, request: HttpRequest, obj: Any = None) -> Any:
        feed = ["feed_enabled", "feed_levels"]
        inherited = ["inheritance_preset", "inheritance_rules"]
        placed = {"name", "internal", *feed, *inherited, *_CONTACTS, *_DEFAULTS, *_MIRRORING}
        details = editable_fields(Repository, besides=placed)
        inheriting = (
            "A level that says nothing in a field takes its parent's value. Specification hands "
            "most fields down. Lean also keeps extent, abstract and biography where they are."
        )
        staff = [("Staff", {"fields": ["staff"]})] if _is_superuser(request) else []
        return [
            (None, {"fields": ["name", *details, "internal"]}),
            ("How readers reach you", {"fields": _CONTACTS}),
            ("Defaults for its records", {"fields": _DEFAULTS}),
            ("Feed", {"fields": feed}),
            *staff,
            ("Inheritance", {"fields": inherited, "description": inheriting}),
            ("Mirrored collections", {"fields": _MIRRORING, "classes": ["collapse"]}),
        ]

    def get_queryset(self, request: HttpRequest) -> Any:
        return super().get_queryset(request).annotate(resource_count=Count("resources"))

    def has_add_permission(self, request: HttpRequest) -> bool:
        """Only superusers may add one: other staff would have no access to what they added."""
        return _is_superuser(request)

    def obstacle_to_deleting(self, request: HttpRequest, rows: Any) -> str:
        held = Resource.objects.filter(repository__in=rows.values("pk")).count()
        return f"Resources still held: {held:,}. Move or delete them first." if held else ""

    @admin.display(description="resources", ordering="resource_count")
    def holdings(self, repository: Any) -> str:
        url = reverse(
            "admin:archives_resource_changelist", query={"repository__id__exact": repository.pk}
        )
        return format_html('<a href="{}">{}</a>', url, f"{repository.resource_count:,}")

    @admin.display(description="public", boolean=True)
    def visible(self, repository: Repository) -> bool:
        return not visibility.hides(repository)


def _is_superuser(request: HttpRequest) -> bool:
    return getattr(request.user, "is_superuser", False)
