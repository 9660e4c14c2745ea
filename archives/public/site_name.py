"""The name at the head of each public page."""

from collections.abc import Callable

_sources: list[Callable[[], str]] = []


def register(source: Callable[[], str]) -> None:
    """Add a function that returns the site's name. Call this from `AppConfig.ready`."""
    _sources.append(source)


def current() -> str:
    return next(filter(None, (source() for source in _sources)), "Archives")
