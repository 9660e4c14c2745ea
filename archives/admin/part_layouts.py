"""What each section of a record's form is called, what it shows first, and its help."""

from typing import NamedTuple


class Layout(NamedTuple):
    title: str
    one: str
    fields: tuple[str, ...]  # shown first, in this order; the model's other fields follow
    help: str


LAYOUTS = {
    "identifiers": Layout(
        "Identifiers",
        "identifier",
        ("value", "type"),
        "A unique identifier for the unit (DACS 2.1).",
    ),
    "dates": Layout(
        "Dates",
        "date",
        ("expression", "normal", "kind"),
        "When the materials were created or assembled (DACS 2.4).",
    ),
    "extents": Layout(
        "Extents",
        "extent",
        ("value", "unit", "kind"),
        "The extent and physical nature of the materials (DACS 2.5).",
    ),
    "containers": Layout(
        "Containers",
        "container",
        ("type", "indicator", "label"),
        "Box and folder, outermost first.",
    ),
    "notes": Layout(
        "Notes",
        "note",
        ("kind", "label", "status", "end_date", "content"),
        "Content, history, access, use and related materials (DACS 2.7 and 3 to 7).",
    ),
    "agents": Layout(
        "Agents",
        "agent",
        ("agent", "role", "relator", "subdivisions"),
        "Who created, assembled or maintained the materials, or is their subject (DACS 2.6).",
    ),
    "subjects": Layout(
        "Subjects", "subject", ("subject",), "Topics, places, forms, functions and occupations."
    ),
    "languages": Layout(
        "Languages",
        "language",
        ("name", "code", "script"),
        "The languages and scripts of the materials (DACS 4.5).",
    ),
    "digital_objects": Layout(
        "Digital objects",
        "digital object",
        ("url", "title", "use", "media_type", "role", "description"),
        "Links to digital versions of the materials.",
    ),
    "statements": Layout(
        "Finding aid statements",
        "statement",
        ("kind", "content"),
        "Who made the description, when, and by which rules (DACS 8.1).",
    ),
}

NOTE_HELP = {
    "bioghist": "The life or history of the creator, as context for the materials (DACS 2.7).",
    "scopecontent": "The nature of the materials and the activities they reflect (DACS 3.1).",
    "abstract": "A brief summary of the scope and content and the creator's history (DACS 3.1).",
    "arrangement": "The current organization of the materials (DACS 3.2).",
    "accessrestrict": "Restrictions on access, or a statement that there are none (DACS 4.1).",
    "phystech": "Physical condition or equipment that limits access (DACS 4.2 and 4.3).",
    "physloc": "Where the materials are kept, if that affects access (DACS 4.2).",
    "userestrict": "Restrictions on reproduction and further use, such as copyright (DACS 4.4).",
    "langmaterial": "The languages, scripts and symbol systems of the materials (DACS 4.5).",
    "otherfindaid": "Other finding aids to the materials (DACS 4.6).",
    "custodhist": "The chain of ownership or custody before acquisition (DACS 5.1).",
    "acqinfo": "From whom the repository acquired the materials, when and how (DACS 5.2).",
    "appraisal": "The rationale for appraisal, destruction and scheduling (DACS 5.3).",
    "accruals": "Additions that are expected (DACS 5.4).",
    "originalsloc": "Where the originals are, when these are copies (DACS 6.1).",
    "altformavail": "The existence, location and availability of copies (DACS 6.2).",
    "relatedmaterial": "Archival materials that are closely related (DACS 6.3).",
    "separatedmaterial": "Materials of the same provenance that are kept elsewhere (DACS 6.3).",
    "bibliography": "Publications about, or based on, the materials (DACS 6.4).",
    "prefercite": "How to cite the materials (DACS 7.1.5).",
    "processinfo": "What archivists did that affects how the materials are read (DACS 7.1.8).",
}
