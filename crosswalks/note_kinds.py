"""Every kind of note, one entry each. Readers, writers and inheritance take their lists from here.

docs/formats.md says how to add one.
"""

from typing import NamedTuple

BLOCK = "block"
"""A note made of paragraphs."""
INLINE = "inline"
"""A note that is a single run of text. EAD holds these inside `<did>`."""
HEADING = "heading"
"""Text that belongs to the finding aid and does not describe the material: it is only in EAD."""

GENERAL_NOTES = ("odd", "note", "didnote")
"""EAD's three kinds of note that have no particular subject."""

ALWAYS = "always"
ABOVE_FILE = "above_file"
NEVER = "never"


class NoteKind(NamedTuple):
    code: str
    """What `Note.kind` and the catalog store: at most 20 characters."""
    label: str
    """What an archivist sees."""
    element: str
    """The EAD 2002 element that holds it. `ead.conventions.note_elements` handles shared ones."""
    form: str
    """BLOCK, INLINE or HEADING."""
    inheritance: str | None = ALWAYS
    """The default rule. None for a kind that has no rule of its own for a repository to set."""
    in_lean_preset: bool = True
    """False if the Lean preset never inherits it."""
    ead_type: str = ""
    """What names it in a shared element, if that is not its code."""

    @property
    def shares_element(self) -> bool:
        """Whether its element is named after another kind."""
        return self.element != self.code


KINDS = [
    NoteKind("scopecontent", "Scope and content", "scopecontent", BLOCK, ABOVE_FILE),
    NoteKind(
        "bioghist", "Biographical or historical note", "bioghist", BLOCK, in_lean_preset=False
    ),
    NoteKind("arrangement", "Arrangement", "arrangement", BLOCK, NEVER),
    NoteKind("accessrestrict", "Conditions governing access", "accessrestrict", BLOCK),
    NoteKind("userestrict", "Conditions governing reproduction and use", "userestrict", BLOCK),
    NoteKind("phystech", "Physical and technical access", "phystech", BLOCK),
    NoteKind("custodhist", "Custodial history", "custodhist", BLOCK, NEVER),
    NoteKind("acqinfo", "Immediate source of acquisition", "acqinfo", BLOCK, NEVER),
    NoteKind("appraisal", "Appraisal", "appraisal", BLOCK, NEVER),
    NoteKind("accruals", "Accruals", "accruals", BLOCK, NEVER),
    NoteKind("originalsloc", "Existence and location of originals", "originalsloc", BLOCK),
    NoteKind("altformavail", "Existence and location of copies", "altformavail", BLOCK),
    NoteKind("relatedmaterial", "Related materials", "relatedmaterial", BLOCK, NEVER),
    NoteKind("separatedmaterial", "Separated materials", "separatedmaterial", BLOCK, NEVER),
    NoteKind("otherfindaid", "Other finding aids", "otherfindaid", BLOCK),
    NoteKind("bibliography", "Bibliography", "bibliography", BLOCK, NEVER),
    NoteKind("fileplan", "File plan", "fileplan", BLOCK, NEVER),
    NoteKind("prefercite", "Preferred citation", "prefercite", BLOCK),
    NoteKind("processinfo", "Processing information", "processinfo", BLOCK, NEVER),
    NoteKind("index", "Index", "index", BLOCK),
    NoteKind("odd", "Other descriptive data", "odd", BLOCK),
    NoteKind("note", "General note", "note", BLOCK),
    NoteKind("didnote", "Identification note", "note", BLOCK),
    NoteKind("abstract", "Abstract", "abstract", INLINE, in_lean_preset=False),
    NoteKind("langmaterial", "Language note", "langmaterial", INLINE, None),
    NoteKind("physloc", "Physical location", "physloc", INLINE),
    NoteKind("materialspec", "Material details", "materialspec", INLINE),
    NoteKind("unittitle", "Other title", "unittitle", INLINE, None),
    NoteKind("origination", "Creator, in words", "origination", INLINE, None),
    NoteKind("repository", "Repository, as the finding aid words it", "repository", INLINE, None),
    NoteKind("did", "Heading of the summary", "did", HEADING, None),
    NoteKind("descgrp", "Heading of a group of notes", "descgrp", HEADING, None),
    NoteKind(
        "controlaccess", "Heading of a group of access points", "controlaccess", HEADING, None
    ),
    NoteKind("daogrp", "Description of a group of digital objects", "daogrp", HEADING, None),
    NoteKind("dsc", "Heading of the container list", "dsc", HEADING, None),
    NoteKind("thead", "Column headings of the container list", "thead", HEADING, None),
    NoteKind("runner", "Running head", "runner", HEADING, None),
    NoteKind(
        "description_rights",
        "Terms for reusing this description",
        "userestrict",
        HEADING,
        None,
        ead_type="ead",
    ),
]
"""In the order in which screens list them."""
