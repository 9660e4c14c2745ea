"""Loading the formats or profiles that a site adds by their dotted paths in a setting."""

from collections.abc import Iterator
from typing import TypeVar

from django.conf import settings
from django.core.exceptions import ImproperlyConfigured
from django.utils.module_loading import import_string

T = TypeVar("T")


def named_in(setting: str, kind: type[T]) -> Iterator[T]:
    """Raises `ImproperlyConfigured` for a path that does not lead to one of that kind."""
    for path in getattr(settings, setting, ()):
        try:
            added = import_string(path)
        except ImportError as error:
            raise ImproperlyConfigured(f"{setting}: cannot import {path}: {error}") from error
        if not isinstance(added, kind):
            raise ImproperlyConfigured(f"{setting}: {path} is not a crosswalks {kind.__name__}.")
        yield added
