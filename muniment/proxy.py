"""Making a request that came through a reverse proxy look as its client sent it."""

import ipaddress
from collections.abc import Callable
from urllib.parse import urlsplit

from django.conf import settings
from django.http import HttpRequest, HttpResponseBase
from django.urls import is_valid_path

Handler = Callable[[HttpRequest], HttpResponseBase]


def middleware(get_response: Handler) -> Handler:
    """Take the host, scheme and path prefix from `MUNIMENT_BASE_URL`, not from the proxy."""
    base = urlsplit(settings.MUNIMENT_BASE_URL)

    def handle(request: HttpRequest) -> HttpResponseBase:
        meta = request.META
        forwarded = any(f"HTTP_X_FORWARDED_{name}" in meta for name in ("FOR", "HOST", "PROTO"))
        if base.netloc and (forwarded or base.path or base.scheme == "https"):
            meta["HTTP_HOST"] = base.netloc
            # If the proxy names no scheme, assume the public one. Assuming http would redirect
            # to https for ever.
            meta.setdefault("HTTP_X_FORWARDED_PROTO", base.scheme)
        path = request.path_info
        if base.path and f"{path}/".startswith(f"{base.path}/") and not is_valid_path(path):
            request.path_info = path.removeprefix(base.path) or "/"  # the proxy kept the prefix
            request.path = base.path + request.path_info
        if settings.MUNIMENT_PROXIES:
            meta["REMOTE_ADDR"] = _client_address(request)
        return get_response(request)

    return handle


def _client_address(request: HttpRequest) -> str:
    """The client's address, as the outermost of the site's own proxies saw it.

    Earlier entries in X-Forwarded-For come from the client, who can forge them.
    """
    hops = request.META.get("HTTP_X_FORWARDED_FOR", "").split(",")
    try:
        return str(ipaddress.ip_address(hops[-settings.MUNIMENT_PROXIES].strip()))
    except (IndexError, ValueError):
        return request.META.get("REMOTE_ADDR", "")
