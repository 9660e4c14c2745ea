"""Who is signing in, for django-axes' lockout."""

import ipaddress

from django.conf import settings
from django.http import HttpRequest


def client_address(request: HttpRequest) -> str | None:
    """The address that the outermost of our own proxies saw. A client can forge any before it."""
    hops = [
        *request.headers.get("X-Forwarded-For", "").split(","),
        request.META.get("REMOTE_ADDR", ""),
    ]
    try:
        return str(ipaddress.ip_address(hops[-1 - settings.MUNIMENT_PROXIES].strip()))
    except (IndexError, ValueError):
        return request.META.get("REMOTE_ADDR") or None
