"""The base of the admin's pages that are not a model's list and form."""

from typing import Any

from django.contrib.admin import ModelAdmin
from django.http import HttpRequest
from django.template.response import TemplateResponse

from archives.admin.pages import page_from
from archives.admin.read_only import ReadOnlyAdmin


def page(
    model_admin: ModelAdmin, request: HttpRequest, template: str, **context: Any
) -> TemplateResponse:
    return page_from(model_admin, request, f"admin/oai/{template}", context)


class Screen(ReadOnlyAdmin):
    """A subclass gives its own `get_urls`. Its model's rows cannot be edited."""

    page = page
