"""Reading environment variables. A bad value stops the command with a line that names it."""

import os
import re
import sys
import zoneinfo
from typing import Any, NoReturn
from urllib.parse import urlsplit

import dj_database_url


def text(name: str, default: str = "") -> str:
    return os.environ.get(name, "").strip() or default


def listed(name: str) -> list[str]:
    return [word.strip() for word in text(name).split(",") if word.strip()]


def number(name: str, default: int = 0, least: int = 0) -> int:
    value = text(name, str(default))
    if not value.isdecimal() or int(value) < least:
        refuse(name, f"a whole number, {least} or more" if least else "a whole number")
    return int(value)


def seconds(name: str, default: float) -> float:
    value = text(name, str(default))
    if not re.fullmatch(r"[0-9]{1,6}(\.[0-9]+)?", value):
        refuse(name, "a number of seconds")
    return float(value)


def choice(name: str, choices: list[str]) -> str:
    """One of `choices`, typed in any letter case. The first choice is the default."""
    value = text(name, choices[0]).upper()
    return value if value in choices else refuse(name, f"one of {', '.join(choices)}")


def time_zone(name: str) -> str:
    try:
        return zoneinfo.ZoneInfo(text(name)).key if text(name) else "UTC"
    except (KeyError, ValueError, OSError):
        refuse(name, "a zone's name, such as America/Denver")


def base_url(name: str) -> str:
    url = text(name).rstrip("/")
    try:
        parts = urlsplit(url)
        usable = parts.scheme in ("http", "https") and parts.hostname and parts.port != 0
    except ValueError:
        usable = False
    if url and (not usable or set(url) & set('?#@<>" ')):
        refuse(name, "the site's address, such as https://archives.example.edu")
    return url


def database(name: str) -> Any:
    """The entry for Django's DATABASES that the variable's URL describes, or None if unset."""
    try:
        found = dj_database_url.parse(text(name)) if text(name) else None
    except ValueError:
        found = {"ENGINE": ""}
    if found and not found["ENGINE"].endswith((".postgresql", ".sqlite3")):
        refuse(name, "an address such as postgres://user:password@host/database")
    return found


def refuse(name: str, wanted: str) -> NoReturn:
    sys.exit(f"{name} cannot be used. Set it to {wanted}.")
