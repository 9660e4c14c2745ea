"""Finds the one edit that would supply a field to a record, and to most others besides."""

from crosswalks.description import Inheritance
from crosswalks.profiles.checks import ANCESTOR, COLLECTION, RECORD, REPOSITORY
from crosswalks.records.inheritance import _SILENCED_BY, Resolved, _is_file_or_item
from crosswalks.vocabulary import ABOVE_FILE, ALWAYS, INHERITED_FIELDS


def place_of(level: Resolved, record: Resolved) -> tuple[str, str]:
    place = COLLECTION if level.parent is None else RECORD if level is record else ANCESTOR
    return place, level.unit.local_id


def place_for(name: str, record: Resolved, inheritance: Inheritance) -> tuple[str, str]:
    """The highest level whose value would reach the record, with its local id.

    That is the level that gives the field already, if one does. Rights that no collection can hand
    down may still come from the repository's default.
    """
    level = record
    if name == "type" and record.material.type and not record.field(name):
        return place_of(record, record)  # its own genre or files say so, which outweighs a parent
    while level.parent and would_inherit(level, name, inheritance):
        level = level.parent
    if level.parent and name == "rights_uri" and takes_default_rights(record):
        return REPOSITORY, ""
    return place_of(level, record)


def would_inherit(record: Resolved, name: str, inheritance: Inheritance) -> bool:
    """Whether the record would take that field from its parent, if the parent had it."""
    if name in record.own or name not in INHERITED_FIELDS or not inheritance.enabled:
        return False
    rule = inheritance.rule(name)
    reaches = rule == ALWAYS or (rule == ABOVE_FILE and not _is_file_or_item(record.unit))
    silenced = any(name in _SILENCED_BY.get(kind, ()) for kind in record.unit.withheld_notes)
    return reaches and not silenced and not (name == "rights_uri" and "userestrict" in record.own)


def takes_default_rights(record: Resolved) -> bool:
    """Whether the repository's default rights URI would reach the record, if it had one."""
    return not any(
        "rights_uri" in level.own
        or "userestrict" in level.unit.withheld_notes
        or (level.parent and "userestrict" in level.own)
        for level in (*record.ancestors, record)
    )
