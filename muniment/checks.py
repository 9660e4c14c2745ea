"""What `check --deploy` says about the site's own settings."""

from typing import Any
from urllib.parse import urlsplit

from django.conf import settings
from django.core import checks


def proxies(**_: Any) -> list[checks.CheckMessage]:
    """`serve` speaks plain http at the root, so https or a path means a proxy in front."""
    base = urlsplit(getattr(settings, "MUNIMENT_BASE_URL", ""))
    if getattr(settings, "MUNIMENT_PROXIES", 0) or not (base.scheme == "https" or base.path):
        return []
    return [
        checks.Warning(
            "The site is behind a proxy, but MUNIMENT_PROXIES is 0. Every visitor seems to come "
            "from the proxy's address, so a stranger's wrong passwords can lock any user out.",
            "Set MUNIMENT_PROXIES to the number of your proxies that add to X-Forwarded-For, "
            "which is usually 1.",
            id="muniment.W001",
        )
    ]
