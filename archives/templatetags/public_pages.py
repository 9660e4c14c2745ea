"""Template tags of the public pages."""

import json
from typing import Any

from django import template
from django.conf import settings
from django.core.paginator import Page
from django.utils.html import format_html
from django.utils.safestring import mark_safe

from archives.public import site_name
from archives.public.links import safe_url
from archives.site import addresses

register = template.Library()
register.simple_tag(site_name.current, name="site_name")
register.filter(safe_url)

_NOT_IN_A_SCRIPT = {ord(character): f"\\u{ord(character):04x}" for character in "<>&"}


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


@register.simple_tag
def json_ld(data: dict[str, Any]) -> str:
    text = json.dumps({"@context": "https://schema.org", **data}, ensure_ascii=False)
    inside = mark_safe(text.translate(_NOT_IN_A_SCRIPT))
    return format_html('<script type="application/ld+json">{}</script>', inside)


@register.simple_tag
def thumbnail_image(address: str | None, description: str = "") -> str:
    """An image that tells its host nothing of the page. The site can turn other hosts' off."""
    if not address or not address.lower().startswith(("http://", "https://")):
        return ""
    is_off = str(getattr(settings, "MUNIMENT_OUTSIDE_IMAGES", "")).lower() in ("off", "0", "false")
    if is_off and address.split("/")[:3] != addresses.base_url().split("/")[:3]:
        return ""
    return format_html(
        '<img class="thumbnail" src="{}" alt="{}" loading="lazy" referrerpolicy="no-referrer">',
        address,
        description,
    )
