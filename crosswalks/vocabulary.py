"""Code lists: each maps the stored code to the words that an archivist sees."""

from crosswalks import note_kinds

LEVELS = {
    "class": "Class",
    "collection": "Collection",
    "file": "File",
    "fonds": "Fonds",
    "item": "Item",
    "otherlevel": "Other level",
    "recordgrp": "Record group",
    "series": "Series",
    "subfonds": "Sub-fonds",
    "subgrp": "Sub-group",
    "subseries": "Sub-series",
}


def _note_labels(form: str) -> dict[str, str]:
    return {kind.code: kind.label for kind in note_kinds.KINDS if kind.form == form}


BLOCK_NOTE_KINDS = _note_labels(note_kinds.BLOCK)
INLINE_NOTE_KINDS = _note_labels(note_kinds.INLINE)
HEADING_KINDS = _note_labels(note_kinds.HEADING)
NOTE_KINDS = BLOCK_NOTE_KINDS | INLINE_NOTE_KINDS | HEADING_KINDS

ACCESS_STATUSES = {"open": "Open", "restricted": "Restricted", "closed": "Closed"}

DATE_KINDS = {"inclusive": "Inclusive", "bulk": "Bulk"}

EXTENT_KINDS = {
    "extent": "Extent",
    "dimensions": "Dimensions",
    "physfacet": "Physical details",
    "physdesc": "Physical description, in words",
}

AGENT_KINDS = {
    "person": "Person",
    "family": "Family",
    "corporate": "Corporate body",
    "name": "Name of unknown kind",
}

AGENT_ROLES = {"creator": "Creator", "subject": "Subject", "source": "Source"}

SUBJECT_KINDS = {
    "topic": "Topic",
    "geographic": "Place",
    "genre": "Genre or form",
    "function": "Function",
    "occupation": "Occupation",
    "title": "Title of a work",
}

SOURCE_CODES = {
    "library of congress subject headings": "lcsh",
    "library of congress name authority file": "lcnaf",
    "naco authority file": "naf",
    "medical subject headings": "mesh",
    "art & architecture thesaurus": "aat",
    "art and architecture thesaurus": "aat",
    "getty thesaurus of geographic names": "tgn",
    "local sources": "local",
}
"""The other way round: the code of a vocabulary that is given by its name."""

TYPES = {
    "Text": "Text",
    "Image": "Image",
    "StillImage": "Still image",
    "MovingImage": "Moving image",
    "Sound": "Sound",
    "PhysicalObject": "Physical object",
    "Dataset": "Dataset",
    "Software": "Software",
    "InteractiveResource": "Interactive resource",
    "Collection": "Collection",
}
"""What kind of material a record describes. The codes are terms of the DCMI Type Vocabulary."""

FILE_USES = {"full": "The full object", "thumbnail": "Thumbnail", "iiif": "IIIF manifest"}

STATEMENT_KINDS = {
    "titleproper": "Title",
    "subtitle": "Subtitle",
    "author": "Author",
    "editionstmt": "Edition",
    "publicationstmt": "Publication",
    "seriesstmt": "Series",
    "notestmt": "Note",
    "creation": "Encoding",
    "langusage": "Language of the finding aid",
    "descrules": "Descriptive rules",
    "revisiondesc": "Revisions",
    "frontmatter": "Front matter",
}

ALWAYS = note_kinds.ALWAYS
ABOVE_FILE = note_kinds.ABOVE_FILE
NEVER = note_kinds.NEVER
INHERITANCE_RULES = {ALWAYS: "Always", ABOVE_FILE: "Not to file or item", NEVER: "Never"}

INHERITED_FIELDS = {
    "title": "Title",
    "dates": "Dates",
    "extents": "Extent",
    "languages": "Languages",
    "creators": "Creators",
    "access_points": "Access points",
    "rights_uri": "Rights URI",
    "type": "Type",
} | {kind.code: kind.label for kind in note_kinds.KINDS if kind.inheritance}

INHERITANCE_PRESETS = {"specification": "Specification", "lean": "Lean", "off": "Off"}

ARCHIVESSPACE_URI = "aspace_uri"
"""The `Identifier.type` under which ArchivesSpace exports a record's own URI."""
