"""How EAD's names for agents and subjects map to the catalog's."""

import re

AGENT_KINDS = {"persname": "person", "famname": "family", "corpname": "corporate", "name": "name"}
SUBJECT_KINDS = {
    "subject": "topic",
    "geogname": "geographic",
    "genreform": "genre",
    "function": "function",
    "occupation": "occupation",
    "title": "title",
}
AGENT_TAGS = {kind: tag for tag, kind in AGENT_KINDS.items()}
SUBJECT_TAGS = {kind: tag for tag, kind in SUBJECT_KINDS.items()}

TYPE_ATTRIBUTES = (("source", "dcmitype"), ("type", "record_type"))
"""The attributes of the `<genreform>` that holds a record's type."""

_SOURCE = re.compile(r"(?:source|donor|dnr|depositor|dpt)\b|.*/relators/(?:dnr|dpt)", re.I)


def origination_role(label: str, relator: str) -> str:
    """Whether a name in `<origination>` made the material or only passed it on."""
    if label.lower() != "creator" and (_SOURCE.match(label) or _SOURCE.match(relator)):
        return "source"
    return "creator"
