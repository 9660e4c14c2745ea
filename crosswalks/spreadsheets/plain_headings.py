"""What the headings of a plain sheet mean. Letter case, punctuation and plurals do not count."""

import functools
import re

from crosswalks import vocabulary
from crosswalks.note_kinds import INLINE, KINDS
from crosswalks.spreadsheets.rows import words

CONTAINERS = (
    *("container", "box", "carton", "map case", "drawer", "oversize", "volume", "reel"),
    *("folder", "frame", "item"),
)
"""Outermost first."""

_HEADINGS = {
    "title": "title, unittitle, unit title, folder title, file title, item title, folder name, "
    "file name, folder heading, folder label, component title, title description, "
    "folder title description, description title, title of folder",
    "description": "description, content, folder description, folder content, item description, "
    "description of content, file description",
    "name": "name, heading",
    "identifier": "identifier, id, unitid, unit id, reference, reference code, ref, call, "
    "component id, component unique identifier",
    "hierarchy": "hierarchy, depth",
    "level": "level, level of description, description level",
    "series": "series, series title, series name",
    "series number": "series number",
    "subseries": "subseries, sub series, subseries title, sub series title, subseries name",
    "subseries number": "subseries number, sub series number",
    "date": "date, unitdate, unit date, year, date range, inclusive date, date inclusive, "
    "date expression, date created, creation date, folder date, item date, covering date, "
    "date of material, date of content, date of creation, date span",
    "bulk date": "bulk date, date bulk",
    "begin": "begin, start, begin date, start date, date begin, date start, date from, "
    "start year, begin year, year start, year from, from date",
    "end": "end, end date, date end, date to, end year, year end, year to, to date",
    "box and folder": "box folder, box and folder",
    "box": "bx",
    "folder": "fldr, fld, fol",
    "container type": "container type, container 1 type, container 2 type, container 3 type",
    "barcode": "barcode, box barcode",
    "extent": "extent, physdesc, physical description, quantity",
    "dimensions": "dimension, size",
    "physfacet": "physfacet, physical detail",
    "language": "language",
    "creator": "creator, author, origination",
    "person": "person, people, personal name, persname",
    "corporate": "organization, organisation, corporate name, corpname",
    "topic": "subject, topic, keyword",
    "geographic": "place, geogname, geographic name",
    "genre": "genre, format, genreform, genre form",
    "url": "url, link, dao, digital object, digital object url, digital object link",
    "url title": "digital object title, link text",
    "url description": "descriptivenote, daodesc",
    "url role": "daotype",
    "rights_uri": "rights uri",
    "publish": "publish, published, public, is public, is published, publish online, visible, "
    "visibility, audience, publish status, publication status",
    "internal": "internal, internal only, staff only, private, confidential, hidden, hide, "
    "suppress, suppressed, unpublished, do not publish, not public, restricted from public",
    "restricted": "restricted, closed",
    "staff note": "internal note, staff note, private note, confidential note, processing note",
    "scopecontent": "scope, scope note, scope content, scope and content note",
    "odd": "note, comment, remark, general note",
    "accessrestrict": "restriction, access, access restriction, access condition",
    "userestrict": "rights, use restriction, copyright",
    "physloc": "location, shelf, shelf location",
}
_NOTE_COLUMNS = vocabulary.BLOCK_NOTE_KINDS | {
    kind.code: kind.label for kind in KINDS if kind.form == INLINE and kind.shares_element
}
_NUMBER_OF = re.compile(r"(?: (?:number|num|no|nr|y n|yes no|true false|\d+))+$")
_HIDING = re.compile(r"\b(?:internal|staff only|private|confidential|suppress\w*|hidden|hide)\b")


def _spelling(heading: str) -> str:
    text = re.sub(r"\bno$", "number", words(heading.replace("(s)", "").replace("#", " number")))
    return re.sub(r"(?<=box)es\b|(?<=\w[^\Ws])s\b", "", text)


_MEANINGS = {
    _spelling(heading): key
    for key, headings in (
        *((kind, f"{kind},{label}") for kind, label in _NOTE_COLUMNS.items()),
        ("abstract", "abstract"),
        *((kind, kind) for kind in CONTAINERS),
        *_HEADINGS.items(),
    )
    for heading in headings.split(",")
}


@functools.lru_cache(maxsize=4096)
def meaning(heading: str) -> str:
    """The key of a heading such as "Box No.", "DATE(S)" or "Title (required)", or ""."""
    whole = _spelling(heading[:200])
    if whole in _MEANINGS:
        return _MEANINGS[whole]
    shortened = _NUMBER_OF.sub("", _spelling(re.sub(r"\(.*\)", "", heading[:200])))
    key = _MEANINGS.get(shortened, "")
    if _HIDING.search(whole) and key not in ("internal", "publish"):  # "Notes (internal)"
        return "staff note" if key in vocabulary.NOTE_KINDS else ""
    return key
