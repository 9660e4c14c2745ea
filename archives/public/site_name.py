"""The name at the head of each public page."""

from collections.abc import Callable

_sources: list[Callable[[], str]] = []


def register(source: Callable[[], str]) -> None:
    """For `AppConfig.ready`, in an app where archivists give the site a name."""
    _sources.append(source)


def current() -> str:
    return next(filter(None, (source() for source in _sources)), "Archives")
