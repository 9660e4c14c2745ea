"""The formats that this site writes: the built-in ones, and those in `MUNIMENT_FORMATS`."""

from django.conf import settings
from django.core.exceptions import ImproperlyConfigured
from django.utils.module_loading import import_string

from crosswalks.formats import BUILT_IN, Format


def all_formats() -> list[Format]:
    """Every format. A site's own replaces the built-in one that has the same prefix."""
    found = {one.prefix: one for one in BUILT_IN}
    for path in getattr(settings, "MUNIMENT_FORMATS", ()):
        try:
            added = import_string(path)
        except ImportError as error:
            raise ImproperlyConfigured(
                f"MUNIMENT_FORMATS: cannot import {path}: {error}"
            ) from error
        if not isinstance(added, Format):
            raise ImproperlyConfigured(f"MUNIMENT_FORMATS: {path} is not a crosswalks Format.")
        found[added.prefix] = added
    return list(found.values())


def by_prefix() -> dict[str, Format]:
    """The formats, by each prefix that a harvester may ask for."""
    return {prefix: one for one in all_formats() for prefix in (one.prefix, *one.aliases)}
