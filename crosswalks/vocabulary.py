"""Code lists: each maps the stored code to the words that an archivist sees."""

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

BLOCK_NOTE_KINDS = {
    "scopecontent": "Scope and content",
    "bioghist": "Biographical or historical note",
    "arrangement": "Arrangement",
    "accessrestrict": "Conditions governing access",
    "userestrict": "Conditions governing reproduction and use",
    "phystech": "Physical and technical access",
    "custodhist": "Custodial history",
    "acqinfo": "Immediate source of acquisition",
    "appraisal": "Appraisal",
    "accruals": "Accruals",
    "originalsloc": "Existence and location of originals",
    "altformavail": "Existence and location of copies",
    "relatedmaterial": "Related materials",
    "separatedmaterial": "Separated materials",
    "otherfindaid": "Other finding aids",
    "bibliography": "Bibliography",
    "fileplan": "File plan",
    "prefercite": "Preferred citation",
    "processinfo": "Processing information",
    "index": "Index",
    "odd": "Other descriptive data",
    "note": "General note",
    "didnote": "Identification note",
}
"""Notes made of paragraphs."""

INLINE_NOTE_KINDS = {
    "abstract": "Abstract",
    "langmaterial": "Language note",
    "physloc": "Physical location",
    "materialspec": "Material details",
    "unittitle": "Other title",
    "origination": "Creator, in words",
    "repository": "Repository, as the finding aid words it",
}
"""Notes that EAD holds as a single run of text inside `<did>`."""

HEADING_KINDS = {
    "did": "Heading of the summary",
    "descgrp": "Heading of a group of notes",
    "controlaccess": "Heading of a group of access points",
    "daogrp": "Description of a group of digital objects",
    "dsc": "Heading of the container list",
    "thead": "Column headings of the container list",
    "runner": "Running head",
}
"""Text that lays out a finding aid and does not describe the material: it appears only in EAD."""

NOTE_KINDS = BLOCK_NOTE_KINDS | INLINE_NOTE_KINDS | HEADING_KINDS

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

ALWAYS = "always"
ABOVE_FILE = "above_file"
NEVER = "never"
INHERITANCE_RULES = {ALWAYS: "Always", ABOVE_FILE: "Not to file or item", NEVER: "Never"}

INHERITED_FIELDS = (
    {
        "title": "Title",
        "dates": "Dates",
        "extents": "Extent",
        "languages": "Languages",
        "creators": "Creators",
        "access_points": "Access points",
        "rights_uri": "Rights URI",
    }
    | BLOCK_NOTE_KINDS
    | {kind: INLINE_NOTE_KINDS[kind] for kind in ("abstract", "physloc", "materialspec")}
)

INHERITANCE_PRESETS = {"specification": "Specification", "lean": "Lean", "off": "Off"}

ARCHIVESSPACE_URI = "aspace_uri"
"""The `Identifier.type` under which ArchivesSpace exports a record's own URI."""
