"""What the headings of a plain sheet mean. Letter case, punctuation and plurals do not count."""

import functools
import re
from collections.abc import Iterable

from crosswalks import vocabulary
from crosswalks.note_kinds import INLINE, KINDS
from crosswalks.sources import statuses
from crosswalks.sources.identifiers import CAMEL_CASE
from crosswalks.spreadsheets import systems, translations
from crosswalks.spreadsheets.rows import words
from crosswalks.spreadsheets.systems import System
from crosswalks.values.date_words import unaccented

CONTAINERS = (
    *("container", "box", "carton", "map case", "drawer", "oversize", "volume", "reel"),
    *("folder", "frame", "item"),
)
"""Outermost first."""

FIRST_HEADINGS = {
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
    "rights_uri": "rights uri",
}
"""Those that the first release knew, as `first_release` relies on. Add others below."""

_LATER_HEADINGS = {
    "parent id": "parent id, parent, parent identifier, parent reference, parent reference code",
    "url use": "digital object use, file use, link use, url use, use",
    "url media type": "media type, mime type, mimetype, digital object media type",
    "thumbnail": "thumbnail, thumbnail url, thumbnail link",
    "iiif": "iiif, iiif manifest, iiif manifest url, manifest url",
    "type": "type, dcmi type, resource type, type of resource, record type",
    "rights_uri": "rights url, rights statement uri, license uri, licence uri",
    "access status": "access status, closure status, restriction status",
    "access end": "closed until, restricted until, access end date, restriction end date, "
    "restriction ends, opening date, record opening date",
}
_NOTE_COLUMNS = vocabulary.BLOCK_NOTE_KINDS | {
    kind.code: kind.label for kind in KINDS if kind.form == INLINE and kind.shares_element
}
NUMBER_OF = re.compile(r"(?: (?:number|num|no|nr|y n|yes no|true false|\d+))+$")
HIDING = re.compile(r"\b(?:internal|staff only|private|confidential|suppress\w*|hidden|hide)\b")
_HOLDING_BACK = re.compile(
    r"(?:is )?(?:hide|suppress|exclude|withh[eo]ld|embargo|draft|sensitive|do not|don t|not for"
    r"|not? (?:publi|display|web|online))"
)
_STATUS = re.compile(
    r"\b(?:status|statut|publishable|visib\w+|approved|cleared|(?:publication|workflow) state)\b"
    r"|\b(?:publish\w*|public\w*|show|display|release\w*|include|available|ready|ok)\b"
    r".*\b(?:web\w*|online|public\w*|opac|portal|catalog\w*|publish)\b"
    r"|\A(?:on )?(?:web|online|opac|display|show|release|released|live)\Z"
)
_STATUS_OF_MATERIAL = re.compile(
    r"\b(?:copyright|right|legal|marital|conservation|preservation|condition|digiti\w+|scan\w*"
    r"|loan|location|date|note|url|link)\b"
)


def _spelling(heading: str) -> str:
    heading = CAMEL_CASE.sub(" ", heading.replace("(s)", "").replace("#", " number"))
    text = re.sub(r"\bno$", "number", words(unaccented(heading)))
    return re.sub(r"(?<=box)es\b|(?<=\w[^\Ws])(?<!statu)s\b", "", text)


def _squeezed(heading: str) -> str:
    return _spelling(heading).replace(" ", "")


def _by_spelling(groups: Iterable[tuple[str, str]]) -> dict[str, str]:
    return {_squeezed(heading): key for key, headings in groups for heading in headings.split(",")}


_MEANINGS = _by_spelling(
    (
        *systems.ISAD_HEADINGS.items(),
        *((kind, f"{kind},{label}") for kind, label in _NOTE_COLUMNS.items()),
        ("abstract", "abstract"),
        *((kind, kind) for kind in CONTAINERS),
        *FIRST_HEADINGS.items(),
        *_LATER_HEADINGS.items(),
        ("access status", translations.ACCESS_HEADINGS),
    )
)
_OF_SYSTEM = {system.name: _by_spelling(system.headings.items()) for system in systems.SYSTEMS}
_MARKS = {system.name: set(unaccented(system.marks).split(", ")) for system in systems.SYSTEMS}
# Spelled with spaces, these could head any sheet, and so are no sign of a system.
_ALSO_PLAIN = {
    "refno",
    "creationdates",
    "extentandmedium",
    "eventdates",
    "adminhistory",
}


def system_of(headings: Iterable[str]) -> System:
    """The system whose export has these headings. "Ref. No." is a person's, and "RefNo" Calm's."""
    written = {unaccented(heading.partition("(")[0]).strip(" *:") for heading in headings}
    written |= {re.sub("[ _]", "", heading) for heading in written} - _ALSO_PLAIN
    return next((one for one in systems.SYSTEMS if written & _MARKS[one.name]), systems.PLAIN)


@functools.lru_cache(maxsize=4096)
def meaning(heading: str, system: str = "") -> str:
    """The key of a heading such as "Box No.", "DATE(S)" or "Title (required)", or ""."""
    heading = heading[:200]
    for known in (_OF_SYSTEM.get(system, {}), _MEANINGS):
        if _squeezed(heading) in known:
            return known[_squeezed(heading)]
    whole = _spelling(heading)
    shortened = NUMBER_OF.sub("", _spelling(re.sub(r"\(.*\)", "", heading)))
    name = re.sub(r"\A(?:n|no|nr|numero)\b(?: d[ei]\b)?", "", shortened).replace(" ", "")
    key = _OF_SYSTEM.get(system, {}).get(name) or _MEANINGS.get(shortened.replace(" ", ""), "")
    if key in ("internal", "publish"):
        return key
    hides = HIDING.search(whole) or translations.HOLDING_BACK.search(whole)
    if key and hides:  # "Notes (internal)"
        return "staff note" if key in vocabulary.NOTE_KINDS else ""
    return key or _as_status(heading, whole)


def _as_status(heading: str, spelling: str) -> str:
    """The key of a heading that is not known, but may say whether its row is public."""
    if _HOLDING_BACK.match(spelling) and "note" not in spelling:
        return "internal"
    is_status = (_STATUS.search(spelling) or translations.STATUS.search(spelling)) and not (
        _STATUS_OF_MATERIAL.search(spelling) or translations.OF_MATERIAL.search(spelling)
    )
    if HIDING.search(spelling):
        return "internal" if is_status else "perhaps internal"
    if found := translations.HOLDING_BACK.search(spelling):  # but "Numéro interne" is no flag
        is_flag = found.start() == 0 and not translations.NAMES_A_VALUE.search(spelling)
        return "internal" if is_flag or is_status else "perhaps internal"
    return "status" if is_status or statuses.names_publication(heading) else ""
