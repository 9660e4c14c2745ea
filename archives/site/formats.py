"""The formats that this site writes: the built-in ones, and those in `MUNIMENT_FORMATS`."""

from archives.site import additions
from crosswalks.formats import BUILT_IN, Format


def all_formats() -> list[Format]:
    """Every format. A site's own replaces the built-in one that has the same prefix."""
    added = additions.named_in("MUNIMENT_FORMATS", Format)
    return list({one.prefix: one for one in (*BUILT_IN, *added)}.values())


def by_prefix() -> dict[str, Format]:
    """The formats, by each prefix that a harvester may ask for."""
    return {prefix: one for one in all_formats() for prefix in (one.prefix, *one.aliases)}
