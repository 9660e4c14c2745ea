"""Languages as ISO 639-2/B codes, which MARC, MODS and EAD all use, and as English words.

The code lists are imported where they are used, since most commands never need them.
"""

import functools
import re

from crosswalks.description import Language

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
_OF_SEVERAL_LANGUAGES = ("gaelic",)  # ISO 639 gives this name to the Scottish language alone
_ONE_NAME_FOR_TWO = ({"gle", "gla"}, {"srp", "hrv"}, {"lad", "spa"})
_PERIODS = {"Old", "Middle", "Modern", "Ancient", "Classical"}
_REGIONAL = re.compile(r"([a-z]{2,3})[-_][a-z0-9]{1,4}(?:[-_][a-z0-9_-]+)?")  # not "Mon-Khmer"
_QUALIFIER = re.compile(r" \((?:macrolanguage|individual language)\)")
_LEAD_IN = re.compile(r"\A(?:(?!\b(?:no|not|from)\b)[\w ]){0,80}?\bin:? ", re.I)
_NOT_THE_LANGUAGE = re.compile(
    r"\b(?:finding aid|description|guide|inventory|script|alphabet|character|caption|label"
    r"|(?:sub)?title|metadata)s?\b",
    re.I,
)
_NAMES_ARE_READ_IN = ("en", "fr", "de", "nl", "es", "it", "pt")
_JOINED_ON = re.compile(r"\A\W*(?:and )?")
_LIST_SEPARATOR = re.compile(r"[,;/&]|\band\b")


@functools.lru_cache(maxsize=1024)
def code_for(code_or_name: str) -> str:
    """The code for any ISO 639 code ("fr", "fra", "fr-CA") or English name, or else ""."""
    key = " ".join(code_or_name.casefold().split()).strip(" .,;")
    if key in _codes():
        return _codes()[key]
    if regional := _REGIONAL.fullmatch(key):
        return code_for(regional[1])
    from iso639 import Lang
    from iso639.exceptions import DeprecatedLanguageValue, InvalidLanguageValue

    try:
        macrolanguage = Lang(pt3=key).macro()
    except (InvalidLanguageValue, DeprecatedLanguageValue):
        return ""
    return macrolanguage.pt2b if macrolanguage else ""


@functools.lru_cache(maxsize=1024)
def name_for(code: str) -> str:
    """The English name of a language, or "" for an unknown code."""
    from iso639 import Lang

    code = code_for(code)
    return _QUALIFIER.sub("", Lang(pt2b=code).name) if code else ""


def codes_in(note: str) -> list[str]:
    """The languages of a note that only lists them: "Materials are in English and French."."""
    if _NOT_THE_LANGUAGE.search(note):
        return []
    listed = _LEAD_IN.sub("", note)
    names = [name for words in _LIST_SEPARATOR.split(listed) if (name := words.strip(" ."))]
    codes = [_code_for_word(name, may_be_a_code=listed == note) for name in names]
    return codes if all(codes) else []


def code_of(language: Language) -> str:
    """The code that a language has or that its name gives, or else ""."""
    if code := code_for(language.code):
        return code
    return "" if is_script(language) else _code_for_name(language.name)


@functools.lru_cache(maxsize=1024)
def sure_code(language: Language) -> str:
    """As `code_of`, but "" where the code is one language's and the words are just another's name.

    A code that is narrower or wider, as Middle English is than "English", contradicts nothing.
    """
    code = code_of(language)
    named = _code_for_name(language.name) if language.code and code else ""
    if not named or named == code or code in ("mul", "mis"):
        return code
    is_akin = "languages" in name_for(code) or _name_words(code) & _name_words(named)
    return code if is_akin or {code, named} in _ONE_NAME_FOR_TWO else ""


def is_script(language: Language) -> bool:
    """Whether it names only a script, as AtoM's `<language scriptcode="Latn">Latin` does."""
    if language.code or not language.script:
        return False
    from babel import Locale

    name, script = language.name.casefold().strip(" .,;"), language.script.title()
    locales = map(Locale, _NAMES_ARE_READ_IN)
    return not name or any(name == each.scripts.get(script, "").casefold() for each in locales)


def _code_for_name(name: str) -> str:
    """The code for words, which may be a code. But "Ga" and "Mon" are not Irish and Mongolian."""
    name = _JOINED_ON.sub("", name).strip(" .,;")
    if not name:
        return ""
    if len(name) <= 3 and name.istitle():
        from iso639 import Lang, is_language

        if is_language(name, "name"):
            return Lang(name=name).pt2b
    return code_for(name) or _names_in_other_languages().get(name.casefold(), "")


def _name_words(code: str) -> set[str]:
    return set(re.findall(r"\w+", name_for(code).partition(" (")[0])) - _PERIODS


def _code_for_word(word: str, may_be_a_code: bool) -> str:
    """Many short words are also codes: "Written in May" is not in Malay."""
    if len(word) > 3:
        return _code_for_name(word)
    code = code_for(word) if len(word) == 3 else ""
    return code if (may_be_a_code and word.lower() == code) or word == name_for(code) else ""


@functools.cache
def _names_in_other_languages() -> dict[str, str]:
    from babel import Locale

    return {
        name.casefold(): _codes()[code]
        for locale in _NAMES_ARE_READ_IN
        for code, name in Locale(locale).languages.items()
        if len(code) == 2 and code in _codes()
    }


@functools.cache
def _codes() -> dict[str, str]:
    from iso639 import iter_langs

    languages = [language for language in iter_langs() if language.pt2b]
    codes = {name.casefold(): each.pt2b for each in languages for name in each.other_names()}
    codes |= {_QUALIFIER.sub("", each.name).casefold(): each.pt2b for each in languages}
    codes |= {code: each.pt2b for each in languages for code in (each.pt1, each.pt2t, each.pt2b)}
    for name in ("", *_OF_SEVERAL_LANGUAGES):
        codes.pop(name, None)
    return codes | _ALSO_KNOWN_AS
