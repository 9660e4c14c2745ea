"""Helpers for the pages that Muniment adds to Django's admin."""

from typing import Any

from django.contrib.admin import ModelAdmin, helpers
from django.http import HttpRequest
from django.template.response import TemplateResponse
from django.urls import URLPattern, path, reverse


def page(
    admin: ModelAdmin, request: HttpRequest, template: str, **context: Any
) -> TemplateResponse:
    """`template` is the name of one in admin/archives, without its ending."""
    return page_from(admin, request, f"admin/archives/{template}.html", context)


def page_from(
    admin: ModelAdmin, request: HttpRequest, template: str, context: dict[str, Any]
) -> TemplateResponse:
    """A page in the admin's frame, from a template of any app."""
    request.current_app = admin.admin_site.name
    context = {**admin.admin_site.each_context(request), "opts": admin.opts, **context}
    return TemplateResponse(request, template, context)


def route(admin: ModelAdmin, pattern: str, view: Any, name: str) -> URLPattern:
    """A staff-only URL pattern, named as Django names a model's own admin views."""
    full_name = f"{admin.opts.app_label}_{admin.opts.model_name}_{name}"
    return path(pattern, admin.admin_site.admin_view(view), name=full_name)


def url_of(record: Any, view: str = "change") -> str:
    return reverse(f"admin:archives_{record._meta.model_name}_{view}", args=[record.pk])


def selection(request: HttpRequest) -> list[tuple[str, str]]:
    """The hidden fields with which a confirmation page repeats a list's action."""
    names = ("action", "select_across", helpers.ACTION_CHECKBOX_NAME)
    return [(name, value) for name in names for value in request.POST.getlist(name)]


def counted(number: int, noun: str = "record", plural: str = "") -> str:
    return f"{number:,} {noun if number == 1 else plural or noun + 's'}"
