"""The subfield that each subdivision of a subject goes to."""

import re

from crosswalks.content.text import plain
from crosswalks.writers.oai_marc.datafields import Subfields

_DASH = re.compile(r"\s*--\s*")
_PERIOD = re.compile(
    r"(?:to |ca\. )?\d{3,4}(?:-\d{0,4})?|\d\d(?:st|nd|rd|th) century"
    r"|[^,]*\b(?:war|revolution|period|dynasty|occupation), (?:ca\. )?\d{3,4}-\d{0,4}"
)
# LCSH's form subdivisions that are common in archives, and there say what the material is.
_FORMS = frozenset(
    {
        "archives",
        "bibliography",
        "biography",
        "caricatures and cartoons",
        "catalogs",
        "correspondence",
        "diaries",
        "drama",
        "fiction",
        "interviews",
        "manuscripts",
        "maps",
        "newspapers",
        "periodicals",
        "personal narratives",
        "photographs",
        "pictorial works",
        "poetry",
        "portraits",
        "posters",
        "records and correspondence",
        "sermons",
        "sources",
    }
)


def subdivision_subfields(subdivisions: str, codes: str = "") -> Subfields:
    """Each subdivision's subfield code comes from `codes`, or is guessed from its wording.

    Places cannot be guessed, so they go to $x.
    """
    subfields = []
    for index, text in enumerate(_DASH.split(plain(subdivisions))):
        code = codes[index : index + 1]
        subfields.append((code if code in ("v", "x", "y", "z") else _code_for(text), text))
    return subfields


def _code_for(text: str) -> str:
    words = text.lower().removesuffix(".")
    if words in _FORMS:
        return "v"
    return "y" if _PERIOD.fullmatch(words) else "x"
