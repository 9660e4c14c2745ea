"""The base of the admin's pages that are not a model's list and form."""

from typing import Any

from django.http import HttpRequest
from django.template.response import TemplateResponse

from archives.admin.read_only import ReadOnlyAdmin


class Screen(ReadOnlyAdmin):
    """A subclass gives its own `get_urls`. Its model's rows cannot be edited."""

    def page(self, request: HttpRequest, template: str, **context: Any) -> TemplateResponse:
        context |= self.admin_site.each_context(request) | {"opts": self.opts}
        return TemplateResponse(request, f"admin/oai/{template}", context)
