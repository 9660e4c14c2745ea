"""A level's values as the records below it get them: named as that level's, and bounded."""

import re

from crosswalks.description import AgentLink, Note, SubjectLink
from crosswalks.limits import MAX_INHERITED_TEXT, MAX_INHERITED_TITLE
from crosswalks.records.embedded import OF_SOME_PARTS
from crosswalks.records.fields import Field, main_dates
from crosswalks.values.name_roles import relator_of
from crosswalks.vocabulary import LEVELS

_ELLIPSIS = "…"
_LEAST_COST = 50  # of a value, for its tags, so that many short values are bounded too
# The types of a general note that restates its level's title, size or the like. Below, it is false.
_ONLY_OF_ITS_LEVEL = (
    "unittitle",
    "unitid",
    "unitdate",
    "physdesc",
    "extent",
    "origination",
    "relation",
)
_AN_APPENDIX = re.compile(r"appendi[xc]|annex|anhang|bijlage|apéndice|index\b", re.I)
# The collector of a collection collected all of it, but its author need not have written each part.
_RELATORS_OF_EVERY_PART = ("col", "com", "cre")


def shortened(text: str, limit: int = MAX_INHERITED_TITLE) -> str:
    """`text`, or as many of its words as fit in `limit` characters with an ellipsis."""
    if len(text) <= limit:
        return text
    start = text[: limit - len(_ELLIPSIS)]
    words = start.rpartition(" ")[0]
    return (words if len(words) > limit // 2 else start).rstrip() + _ELLIPSIS


def for_heirs(field: Field, title: str) -> Field:
    """A copy of the own field of the level with that title."""
    copy = Field(field.name, field.unit, title)
    room = MAX_INHERITED_TEXT
    # Most of a collection may date from 1930, or have been scanned in 2019, and a part not.
    for part, text in main_dates(field) if field.name == "dates" else field.values:
        if isinstance(part, Note) and _is_only_of_its_level(part):
            continue
        if isinstance(part, AgentLink | SubjectLink) and part.group == OF_SOME_PARTS:
            continue
        if isinstance(part, AgentLink) and relator_of(part)[1] not in _RELATORS_OF_EVERY_PART:
            part = part._replace(relator="") if field.name == "creators" else part
        if len(text) > room:
            if isinstance(part, Note) and room > _LEAST_COST:
                copy.values.append((part, shortened(text, room)))
            break
        copy.values.append((part, text))
        room -= max(len(text), _LEAST_COST)
    return copy


def told_apart(field: Field, title: str) -> Field:
    """An inherited field for a part with that title, which may be its source's too."""
    if field.source != title:
        return field
    level = LEVELS.get(field.unit.level, LEVELS["otherlevel"])
    copy = Field(field.name, field.unit, f"{level}: {title}")
    copy.values = field.values
    return copy


def _is_only_of_its_level(note: Note) -> bool:
    """An appendix or a table lists what other parts hold, and would pass for this part's."""
    if dict(note.attributes).get("type") in _ONLY_OF_ITS_LEVEL:
        return True
    return note.kind == "odd" and bool("<table" in note.content or _AN_APPENDIX.match(note.label))
