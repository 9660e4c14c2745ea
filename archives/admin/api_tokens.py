"""The page where a member of staff makes or revokes their own token for the REST API."""

from typing import Any

from django.contrib import admin, messages
from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect

from archives.admin.pages import page, route
from archives.models import ApiToken


@admin.register(ApiToken)
class ApiTokenAdmin(admin.ModelAdmin):
    def has_module_permission(self, request: HttpRequest) -> bool:
        return request.user.is_staff

    def get_model_perms(self, request: HttpRequest) -> dict[str, bool]:
        """Show the page to all staff, since a token can do only what its owner can."""
        return {"view": True, "add": False, "change": False, "delete": False}

    def get_urls(self) -> Any:
        return [route(self, "", self.token_view, "changelist")]

    def token_view(self, request: HttpRequest) -> HttpResponse:
        user: Any = request.user
        own, key = ApiToken.objects.filter(user=user), ""
        if request.method == "POST":
            with transaction.atomic():
                own.delete()
                if "revoke" in request.POST:
                    messages.success(request, "Your token no longer works.")
                    return redirect("admin:archives_apitoken_changelist")
                key = ApiToken.objects.get_or_create(user=user)[0].key
        return page(self, request, "api_token", title="API token", token=own.first(), key=key)
