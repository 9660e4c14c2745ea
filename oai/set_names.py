"""How sets are named (OAI-PMH 2.6)."""

import hashlib
import re

from anyascii import anyascii

SPEC_CHARACTERS = r"A-Za-z0-9\-_.!~*'()"
SPEC_LENGTH = 120
_FORBIDDEN = re.compile(f"[^{SPEC_CHARACTERS}]")

LEVEL_NAMES = {
    "class": "Class",
    "collection": "Collection",
    "file": "File",
    "fonds": "Fonds",
    "item": "Item",
    "otherlevel": "Other_Level",
    "recordgrp": "Record_Group",
    "series": "Series",
    "subfonds": "Sub-Fonds",
    "subgrp": "Sub-Group",
    "subseries": "Sub-Series",
}
RESOURCES = "resource"
DIGITIZED = "digitized"
TOPLEVEL = "toplevel"  # not reserved: a site of the first release may have its own set of that spec


def name_for(words: str) -> str:
    return "_".join(words.split())


def spec_for(name: str) -> str:
    spec = _FORBIDDEN.sub("", name_for(anyascii(name)))
    return spec if 0 < len(spec) <= SPEC_LENGTH else kept_apart(spec, name)


def kept_apart(spec: str, by: str) -> str:
    return f"{spec[: SPEC_LENGTH - 9] or 'set'}-{alias(by)[:8]}"


def alias(spec_or_name: str, feed: str = "") -> str:
    """What a set is looked up by: any letter case, spaces or underscores, any length."""
    folded = name_for(spec_or_name).casefold()
    if feed:
        folded = f"{feed} {folded}"  # no name has a space left in it
    return hashlib.sha256(folded.encode(errors="replace")).hexdigest()[:32]


def is_reserved(spec: str) -> bool:
    standing = (*LEVEL_NAMES, *LEVEL_NAMES.values(), RESOURCES, DIGITIZED)
    return alias(spec) in map(alias, standing)
