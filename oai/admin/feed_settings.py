"""The one row of feed settings."""

from typing import Any

from django.contrib import admin, messages
from django.core.exceptions import PermissionDenied
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect

from oai import checks
from oai.models import AccessToken, FeedSettings


def warnings(settings: FeedSettings) -> list[str]:
    """What ought to be seen to before anyone harvests."""
    found = [warning.msg for warning in checks.placeholders()]
    if (
        settings.require_token
        and not AccessToken.objects.filter(revoked_at=None, feed=None).exists()
    ):
        found.append("An access token is required and none is in force, so nobody can harvest.")
    return found


@admin.register(FeedSettings)
class FeedSettingsAdmin(admin.ModelAdmin):
    fieldsets = [
        ("How the feed introduces itself", {"fields": ["repository_name", "admin_email"]}),
        ("Identifiers", {"fields": ["identifier_prefix", "archivesspace_prefix"]}),
        ("Pages", {"fields": ["page_size", "page_megabytes"]}),
        ("Who may harvest", {"fields": ["require_token", "strict"]}),
    ]

    def has_add_permission(self, request: HttpRequest) -> bool:
        return False

    def has_delete_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return False

    def get_object(self, request: HttpRequest, object_id: str, from_field: Any = None) -> Any:
        FeedSettings.load()
        return super().get_object(request, object_id, from_field)

    def changelist_view(self, request: HttpRequest, extra_context: Any = None) -> HttpResponse:
        if not self.has_view_or_change_permission(request):
            raise PermissionDenied
        return redirect("admin:oai_feedsettings_change", 1)

    def render_change_form(
        self, request: HttpRequest, context: dict[str, Any], *args: Any, **options: Any
    ) -> HttpResponse:
        if request.method == "GET":
            for warning in warnings(FeedSettings.load()):
                messages.warning(request, warning)
        context |= {"title": "Feed settings", "subtitle": None, "show_save_and_continue": False}
        return super().render_change_form(request, context, *args, **options)
