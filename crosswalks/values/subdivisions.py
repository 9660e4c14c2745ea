"""Whether each subdivision of a heading is a form, a topic, a period or a place."""

import functools
import re

from crosswalks.content.text import plain
from crosswalks.description import Subject
from crosswalks.sources.terms import key, keys
from crosswalks.values import places

FORM, TOPIC, PERIOD, PLACE = "vxyz"
"""MARC's subfield codes."""

_DASH = re.compile(r"\s*(?:--|—)\s*")
_PERIOD = re.compile(
    r"(?:to |ca\. )?\d{3,4}(?:-\d{0,4})?"
    r"|\d\d(?:st|nd|rd|th)(?:-\d\d(?:st|nd|rd|th))? centur(?:y|ies)"
    r"|[^,]*\b(?:war|revolution|rebellion|siege|bombardment|period|dynasty|occupation), "
    r"(?:ca\. )?\d{3,4}(?:-\d{0,4})?"
)
# LCSH's form subdivisions that are common in archives, and there say what the material is.
_FORMS = keys(
    """archives, bibliography, biography, caricatures and cartoons, catalogs, correspondence,
    diaries, drama, fiction, interviews, manuscripts, maps, newspapers, periodicals,
    personal narratives, photographs, pictorial works, poetry, portraits, posters,
    records and correspondence, sermons, sources, congresses, directories, exhibitions, registers,
    scores, specimens, statistics, texts, anecdotes, by-laws, discography, early works to 1800,
    excerpts, facsimiles, humor, hymns, lead sheets, librettos, life skills guides, miscellanea,
    scores and parts, songs and music, translations into English, vocal scores with piano"""
)
# What follows a country or state is a place within it, unless it reads as a topic.
_TOPICS = keys(
    """history, finance, faculty, clergy, design, genealogy, music, folklore, research, religion,
    language, census, curricula, law, women, commerce, climate, alumni, art,
    propaganda, philosophy, dialect, suffrage, costume, dance, African Americans,
    Armed Forces, buildings structures etc, description and travel, social life and customs"""
)
_PROPER_NAME = re.compile(r"[A-ZÀ-Þ][\w'’.-]*(?: (?:[A-ZÀ-Þ][\w'’.-]*|de|la|upon))*(?: \(.+\))?\.?")
_COMMON_NOUN = re.compile(r"(?:tion|ment|ogy|ing|ism|ship|ity|ance|ence|ture|[^aiou]s)\.?\Z")
_FEATURE = re.compile(
    r"(?!.* to ).+ (?:Area|Indies|Region|Valley|River|Mountains|Islands?|Peninsula|Ocean|Sea"
    r"|County|States|Provinces|countries)"
    r"(?: \(.+\)|, \w+)?\.?|.+[ (](?:State|County|Canton|Province|Region)\)\.?"
    r"|(?:Washington, D\.C|America|Jerusalem|Providence|Africa, \w+)\.?"
)
_ANOTHER_SCRIPT = re.compile(r"[^\W\d_\u0000-\u036f\u1e00-\u1eff]")


def can_be_judged(subdivisions: str) -> bool:
    """In a script other than Latin, a place cannot be told from a topic."""
    return subdivisions.isascii() or not _ANOTHER_SCRIPT.search(subdivisions)


@functools.lru_cache(maxsize=4096)
def coded(subdivisions: str, codes: str = "") -> tuple[tuple[str, str], ...]:
    """Each subdivision's code and text. One that `codes` lacks is judged by its wording."""
    found: list[tuple[str, str]] = []
    for index, text in enumerate(_DASH.split(plain(subdivisions))):
        code = codes[index : index + 1]
        if code not in (FORM, TOPIC, PERIOD, PLACE):
            is_within = bool(found) and found[-1][0] == PLACE and places.is_place(found[-1][1])
            code = _code_for(text, is_within)
            if code == TOPIC and found and found[-1][0] == FORM and index > len(codes):
                found[-1] = TOPIC, found[-1][1]  # "Hymns--History" is about hymns
        else:
            code = _unless_contradicted(code, text)
        if text:
            found.append((code, text))
    return tuple(found)


def with_towns(subject: Subject, towns: set[str]) -> Subject:
    """Codes "Iowa--Independence" as two places, if `towns` has "Independence (Iowa)"."""
    if subject.subdivision_codes or not subject.subdivisions:
        return subject
    found = coded(subject.subdivisions)
    codes = "".join(
        PLACE if index and f"{text.rstrip('.')} ({found[index - 1][1]})" in towns else code
        for index, (code, text) in enumerate(found)
    )
    is_changed = codes != "".join(code for code, _ in found)
    return subject._replace(subdivision_codes=codes) if is_changed else subject


def _unless_contradicted(code: str, text: str) -> str:
    """Some systems call every part a topic, or every part of a place's heading a place."""
    if code == TOPIC and (places.is_place(text) or _PERIOD.fullmatch(text.lower().rstrip("."))):
        return _code_for(text, False)
    return TOPIC if code == PLACE and key(text) in _TOPICS else code


def _code_for(text: str, follows_a_country: bool) -> str:
    if key(text) in _FORMS:
        return FORM
    if _PERIOD.fullmatch(text.lower().removesuffix(".")):
        return PERIOD
    if (
        places.is_place(text)
        or places.is_qualified_by_a_jurisdiction(text)
        or _FEATURE.fullmatch(text)
    ):
        return PLACE
    is_topic = key(text) in _TOPICS or (" " not in text and _COMMON_NOUN.search(text))
    return PLACE if follows_a_country and not is_topic and _PROPER_NAME.fullmatch(text) else TOPIC
