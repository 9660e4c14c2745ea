"""Warnings about a feed that is not ready to be harvested."""

from typing import Any

from django.core import checks
from django.db import Error

from oai.models import FeedSettings
from oai.models.configuration import PLACEHOLDER_EMAIL, PLACEHOLDER_PREFIX

PLACEHOLDERS = {
    "oai.W001": ("admin_email", PLACEHOLDER_EMAIL, "admin e-mail"),
    "oai.W002": ("identifier_prefix", PLACEHOLDER_PREFIX, "identifier prefix"),
}
_HINT = "Set it in the admin, under Feed settings, before anyone harvests."


def placeholders(**_: Any) -> list[checks.CheckMessage]:
    try:
        stored: Any = FeedSettings.objects.values("admin_email", "identifier_prefix").first()
    except Error:  # there is no database yet
        return []
    return [
        checks.Warning(f"The feed's {words} is still the placeholder {placeholder}.", _HINT, id=key)
        for key, (name, placeholder, words) in PLACEHOLDERS.items()
        if stored is None or stored[name] == placeholder
    ]
