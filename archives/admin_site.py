"""An admin site that opens on the catalog.

List `WorkbenchConfig` in INSTALLED_APPS in place of django.contrib.admin. A project that keeps its
own admin site still gets every screen.
"""

from typing import Any

from django.contrib import admin
from django.contrib.admin import apps
from django.http import HttpRequest

_FIRST_APPS = ["archives", "oai", "harvester"]
_FIRST_MODELS = ["Resource", "ArchivalObject", "Agent", "Subject", "Repository", "Upload"]


def _rank(name: str, first: list[str]) -> int:
    return first.index(name) if name in first else len(first)


class WorkbenchSite(admin.AdminSite):
    site_header = site_title = "Muniment"
    index_title = "Workbench"
    index_template = "admin/archives/home.html"

    def get_app_list(self, request: HttpRequest, app_label: str | None = None) -> list[Any]:
        """List the apps and models that archivists use most before the others."""
        listed = super().get_app_list(request, app_label)
        for app in listed:
            app["models"].sort(key=lambda model: _rank(model["object_name"], _FIRST_MODELS))
        return sorted(listed, key=lambda app: _rank(app["app_label"], _FIRST_APPS))


class WorkbenchConfig(apps.AdminConfig):
    default_site = "archives.admin_site.WorkbenchSite"
