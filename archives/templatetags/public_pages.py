"""Template tags of the public pages."""

from typing import Any

from django import template
from django.core.paginator import Page

from archives.public import site_name

register = template.Library()
register.simple_tag(site_name.current, name="site_name")


@register.filter
def thousands(number: int) -> str:
    return f"{number:,}"


@register.inclusion_tag("public/pager.html", takes_context=True)
def pager(
    context: template.Context, page: Page, label: str, anchor: str = "", path: str = ""
) -> dict[str, Any]:
    """Links to the other pages of a list, which keep the rest of the query."""
    numbers = page.paginator.get_elided_page_range(page.number, on_each_side=2, on_ends=1)
    query = context["request"].GET.copy()
    query.pop("page", None)
    return {
        "page": page,
        "numbers": numbers,
        "label": label,
        "start": f"{path}?{query.urlencode()}&page=" if query else f"{path}?page=",
        "end": f"#{anchor}" if anchor else "",
    }
