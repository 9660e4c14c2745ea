"""An admin site that opens on the catalog.

List `WorkbenchConfig` in INSTALLED_APPS in place of django.contrib.admin. A project that keeps its
own admin site still gets every screen.
"""

from typing import Any

from django.contrib import admin
from django.contrib.admin import apps
from django.http import HttpRequest
from django.urls import reverse

_FIRST_APPS = ["archives", "oai", "harvester"]
_FIRST_MODELS = ["Resource", "ArchivalObject", "Agent", "Subject", "Repository", "Upload"]
_TECHNICAL_APPS = {"axes", "authtoken"}
_TECHNICAL_MODELS = {"ApiToken", "AccessToken", "Checkpoint", "HeldRecord"}


def _rank(name: str, first: list[str]) -> int:
    return first.index(name) if name in first else len(first)


class WorkbenchSite(admin.AdminSite):
    site_header = site_title = "Muniment"
    index_title = "Workbench"
    index_template = "admin/archives/home.html"

    def get_app_list(self, request: HttpRequest, app_label: str | None = None) -> list[Any]:
        """List the apps and models that archivists use most first, and the plumbing last."""
        listed = super().get_app_list(request, app_label)
        for app in listed:
            app["models"].sort(key=lambda model: _rank(model["object_name"], _FIRST_MODELS))
        listed.sort(key=lambda app: _rank(app["app_label"], _FIRST_APPS))
        return listed if app_label else self._with_plumbing_apart(listed)

    def _with_plumbing_apart(self, listed: list[Any]) -> list[Any]:
        plumbing = []
        for app in listed:
            for model in list(app["models"]):
                if app["app_label"] in _TECHNICAL_APPS or model["object_name"] in _TECHNICAL_MODELS:
                    app["models"].remove(model)
                    plumbing.append(model)
        url = reverse("admin:index", current_app=self.name) + "#technical"
        group = {"name": "Technical", "app_label": "technical", "app_url": url, "models": plumbing}
        return [app for app in (*listed, group) if app["models"]]


class WorkbenchConfig(apps.AdminConfig):
    default_site = "archives.admin_site.WorkbenchSite"
