"""The screens of agents and subjects, which every repository shares."""

from typing import Any

from django.contrib import admin
from django.http import HttpRequest, HttpResponse

from archives.access.staff_access import links_in, other_repositories, visible_to
from archives.admin.merge_views import MergeViews
from archives.admin.pages import counted
from archives.models import Agent, ArchivalObject, Resource, Subject
from archives.models.fields import Opening, editable_fields

_USES_SHOWN = 20
_SOURCE_FIELDS = ["source", "rules", "authority_uri"]


def _fieldsets(model: type[Agent | Subject]) -> Any:
    own = editable_fields(model, besides={*_SOURCE_FIELDS, "internal"})
    return [(None, {"fields": [*own, "internal"]}), ("Authority", {"fields": _SOURCE_FIELDS})]


class AuthorityAdmin(MergeViews):
    change_form_template = "admin/archives/authority_form.html"
    list_display = ["heading", "kind", "source", "authority_uri", "visible"]
    list_filter = ["kind", "internal"]
    sortable_by = ()

    def _links(self, rows: Any) -> Any:
        link_model: Any = self.opts.get_field("links").related_model
        return link_model.objects.filter(**{f"{self.opts.model_name}__in": rows.values("pk")})

    def render_change_form(
        self, request: HttpRequest, context: dict[str, Any], *args: Any, **options: Any
    ) -> HttpResponse:
        if record := context["original"]:
            context["uses"] = [
                unit
                for model, owner in ((Resource, "resource"), (ArchivalObject, "component"))
                if self.admin_site.get_model_admin(model).has_view_or_change_permission(request)
                for unit in visible_to(
                    request.user, model.objects.filter(pk__in=record.links.values(owner))
                )[:_USES_SHOWN]
            ]
        return super().render_change_form(request, context, *args, **options)

    def consequences_of_deleting(self, request: HttpRequest, rows: Any) -> str:
        links = self._links(rows).count()
        return f"This also removes {counted(links, 'link')} from records." if links else ""

    def obstacle_to_deleting(self, request: HttpRequest, rows: Any) -> str:
        if self._links(rows).filter(links_in(other_repositories(request.user))).exists():
            return "Another repository uses it too. Remove it from your own records instead."
        return ""

    @admin.display(description="heading")
    def heading(self, authority: Any) -> str:
        return str(authority)

    @admin.display(description="public", boolean=True)
    def visible(self, authority: Any) -> bool:
        return not authority.internal


@admin.register(Agent)
class AgentAdmin(AuthorityAdmin):
    ordering = [Opening("primary_name").asc(), "pk"]
    search_fields = ["primary_name", "rest_of_name", "subordinate_name", "dates", "=authority_uri"]
    fieldsets = _fieldsets(Agent)


@admin.register(Subject)
class SubjectAdmin(AuthorityAdmin):
    ordering = [Opening("term").asc(), "pk"]
    search_fields = ["term", "subdivisions", "=authority_uri"]
    fieldsets = _fieldsets(Subject)
