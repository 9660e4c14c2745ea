"""Links that other apps add to the form of every resource and component."""

from collections.abc import Callable
from typing import Any

UrlFor = Callable[[Any], str]
_tools: dict[str, UrlFor] = {}


def register(label: str, url_for: UrlFor) -> None:
    """`url_for` takes the record, and returns an address, or "" to offer no link there."""
    _tools[label] = url_for


def links(unit: Any) -> list[tuple[str, str]]:
    """Each label with its address."""
    return [(label, url) for label, url_for in _tools.items() if (url := url_for(unit))]
