"""The site's public address, and links that begin with it.

Links are part of published records, so every process must agree on the address, whatever its
environment. Records therefore use the one that the database remembers: that of the last process
to start with one configured.
"""

import functools
from collections.abc import Callable
from typing import Any

from django.conf import settings
from django.urls import URLResolver, get_resolver, get_script_prefix, get_urlconf, reverse

from archives.database import bulk
from archives.models import SiteAddress

DEFAULT = "http://127.0.0.1:8000"
_announced = ""


def configured_url() -> str:
    return getattr(settings, "MUNIMENT_BASE_URL", "").rstrip("/")


def base_url() -> str:
    """The address of the project's root, without a trailing slash."""
    return configured_url() or shared_url()


def shared_url() -> str:
    """The address stored in the database, which published records use."""
    stored = bulk.select(f"SELECT url FROM {SiteAddress._meta.db_table}")
    return next((url for (url,) in stored), configured_url() or DEFAULT)


def announce() -> None:
    """Store the configured address, once for each process.

    If it were stored every time, two processes with different settings would keep overwriting each
    other's, and each change republishes the catalog.
    """
    global _announced
    if _announced != configured_url():
        remember()
        _announced = configured_url()


def remember(served_at: str = "") -> None:
    """Store the configured address or, where there has never been one, the server's own."""
    configured = bool(configured_url())
    url = configured_url() or served_at
    if not url:
        return
    stored = SiteAddress.objects.first()
    if stored and stored.configured and not configured:
        return  # a server's own address never replaces one that was configured
    if stored and stored.url == url and stored.configured == configured:
        return
    SiteAddress.objects.update_or_create(pk=1, defaults={"url": url, "configured": configured})


def absolute(view_name: str, *args: Any, base: str = "") -> str:
    routes = _routes_of(view_name.partition(":")[0], get_resolver(get_urlconf()))
    path = reverse(view_name, routes, args).removeprefix(get_script_prefix())
    return f"{base or base_url()}/{path}"


@functools.lru_cache(maxsize=16)
def _routes_of(app_name: str, root: URLResolver) -> Any:
    """One app's routes, or None for all of them if it is not included at the top.

    Searching all of them loads every view, and the API's alone take a fifth of a command's start.
    """
    included = (one for one in root.url_patterns if isinstance(one, URLResolver))
    return tuple(one for one in included if one.app_name == app_name) or None


def page_urls(base: str = "") -> Callable[[str], str]:
    """A fast function from a local id to the address of its public page."""
    before, _, after = absolute("public:record", "ID", base=base).rpartition("ID")
    return lambda local_id: before + local_id + after
