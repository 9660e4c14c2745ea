"""What an ArchivesSpace export says about where a record came from."""

import re

from crosswalks.description import Unit

_URI = re.compile(r"/repositories/\d+/(?:resources|archival_objects)/\d+")


def uri(unit: Unit) -> str:
    """The record's URI in ArchivesSpace, such as "/repositories/2/resources/15", or ""."""
    candidates = [identifier.value for identifier in unit.identifiers]
    candidates += [value for name, value in unit.attributes if name == "altrender"]
    return next((value for value in candidates if _URI.fullmatch(value)), "")
