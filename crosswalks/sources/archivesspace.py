"""What an ArchivesSpace export says about where a record came from."""

import re

from crosswalks.description import Unit

_URI = re.compile(r"/repositories/\d+/(?:resources|archival_objects)/\d+")
_INSTANCE_TYPES = ("mixed material", "graphic material", "moving image", "text", "audio", "realia")


def uri(unit: Unit) -> str:
    """The record's URI in ArchivesSpace, such as "/repositories/2/resources/15", or ""."""
    candidates = [identifier.value for identifier in unit.identifiers]
    candidates += [value for name, value in unit.attributes if name == "altrender"]
    return next((value for value in candidates if _URI.fullmatch(value)), "")


def exported(root: Unit) -> bool:
    """Whether ArchivesSpace wrote this description, by its URIs, its ids or its containers.

    It labels each outermost container with the kind of material that is in it.
    """
    return any(
        unit.ead_id.startswith("aspace_")
        or (unit.identifiers and uri(unit))
        or any(container.label.lower().startswith(_INSTANCE_TYPES) for container in unit.containers)
        for unit in root.walk()
    )
