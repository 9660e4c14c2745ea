"""Languages as ISO 639-2/B codes, which MARC, MODS and EAD all use, and as English words."""

import functools
import re

from iso639 import Lang, iter_langs
from iso639.exceptions import DeprecatedLanguageValue, InvalidLanguageValue

# What catalogers write, and MARC's withdrawn codes, where ISO 639 has something else.
_ALSO_KNOWN_AS = {
    "greek": "gre",
    "ancient greek": "grc",
    "farsi": "per",
    "mandarin": "chi",
    "cantonese": "chi",
    "scc": "srp",
    "scr": "hrv",
    "mol": "rum",
}
_REGIONAL = re.compile(r"([a-z]{2,3})[-_][a-z0-9_-]+")
_QUALIFIER = re.compile(r" \((?:macrolanguage|individual language)\)")
_LEAD_IN = re.compile(r"\A(?:(?!\b(?:no|not|from)\b)[\w ]){0,80}?\bin:? ", re.I)
_LIST_SEPARATOR = re.compile(r"[,;/&]|\band\b")


@functools.lru_cache(maxsize=1024)
def code_for(code_or_name: str) -> str:
    """The code for any ISO 639 code ("fr", "fra", "fr-CA") or English name, or else ""."""
    key = " ".join(code_or_name.casefold().split()).strip(" .,;")
    if key in _codes():
        return _codes()[key]
    if regional := _REGIONAL.fullmatch(key):
        return code_for(regional[1])
    try:
        macrolanguage = Lang(pt3=key).macro()
    except (InvalidLanguageValue, DeprecatedLanguageValue):
        return ""
    return macrolanguage.pt2b if macrolanguage else ""


@functools.lru_cache(maxsize=1024)
def name_for(code: str) -> str:
    """The English name of a language, or "" for an unknown code."""
    code = code_for(code)
    return _QUALIFIER.sub("", Lang(pt2b=code).name) if code else ""


def codes_in(note: str) -> list[str]:
    """The languages of a note that only lists them: "Materials are in English and French."."""
    names = [name.strip(" .") for name in _LIST_SEPARATOR.split(_LEAD_IN.sub("", note))]
    codes = [code_for(name) if len(name) > 2 else "" for name in names if name]
    return codes if all(codes) else []


@functools.cache
def _codes() -> dict[str, str]:
    languages = [language for language in iter_langs() if language.pt2b]
    codes = {name.casefold(): each.pt2b for each in languages for name in each.other_names()}
    codes |= {_QUALIFIER.sub("", each.name).casefold(): each.pt2b for each in languages}
    codes |= {code: each.pt2b for each in languages for code in (each.pt1, each.pt2t, each.pt2b)}
    del codes[""]
    return codes | _ALSO_KNOWN_AS
