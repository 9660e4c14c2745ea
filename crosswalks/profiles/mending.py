"""Finds the one edit that would supply a field to a record, and to most others besides."""

from crosswalks.description import Inheritance
from crosswalks.profiles.checks import ANCESTOR, COLLECTION, RECORD, REPOSITORY
from crosswalks.records.inheritance import Resolved, takes_default_rights, would_inherit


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
        if level.parent.field(name) and not level.field(name):
            break  # it was offered and not taken, as a date is where the title has other years
        level = level.parent
    if level.parent and name == "rights_uri" and takes_default_rights(record):
        return REPOSITORY, ""
    return place_of(level, record)
