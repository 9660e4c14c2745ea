"""The address in the From header, by which a source's administrator can reach us."""

import re
from typing import Any
from urllib.parse import urlsplit

from django.conf import settings
from django.contrib.auth import get_user_model
from django.core.exceptions import ValidationError
from django.core.validators import validate_email

from archives.site import addresses

_MAILBOX = re.compile(r"[!-~]{1,255}")  # the longest header that the FRED profile allows


def address(user: Any = None) -> str:
    """The first usable address: the setting, the user's, a superuser's, or the postmaster's."""
    candidates = [getattr(settings, "MUNIMENT_HARVEST_CONTACT", ""), _email(user)]
    users: Any = get_user_model()
    if any(field.name == "is_superuser" for field in users._meta.get_fields()):
        superusers = users._default_manager.filter(is_superuser=True).order_by("pk")
        candidates += [_email(one) for one in superusers if one.is_active]
    candidates.append(f"postmaster@{urlsplit(addresses.base_url()).hostname}")
    return next(filter(_is_usable, candidates), "postmaster@localhost")


def _is_usable(mailbox: str) -> bool:
    """Whether a strict source takes it, which postmaster@127.0.0.1 is not."""
    try:
        validate_email(mailbox)
    except ValidationError:
        return False
    return bool(_MAILBOX.fullmatch(mailbox))


def _email(user: Any) -> str:
    return (getattr(user, user.get_email_field_name(), "") or "") if user else ""
