"""Field 245, and the characters that a catalog skips when it files a title."""

import re
from collections.abc import Iterable

from crosswalks.extractors import kind_of, languages_of
from crosswalks.records.fields import Field
from crosswalks.records.inheritance import Resolved
from crosswalks.tables import Addresses, FromRecord, each
from crosswalks.writers.oai_marc.datafields import (
    MAX_TEXT_BYTES,
    SURELY_FITS,
    byte_length,
    datafield,
)
from crosswalks.writers.oai_marc.names import main_entry

_ARTICLES = frozenset(
    """a an the l' la le les un une das dem der ein eine einem einen einer eines gl' gli il lo un'
    una uno el las los os um uma een het
    """.split()  # noqa: SIM905
)
# Ordinary words, or parts of names, unless the material is in the language given.
_ARTICLES_ONLY_IN = {"as": "por", "o": "por", "de": "dut", "den": "ger", "die": "ger"}
_FIRST_WORD = re.compile(
    r"""["'“‘«\[(*]*([A-Za-z][a-z]{0,4}|THE|AN)(?:\]? |(['’]))[ "'“‘«\[(*]*(?=\w)"""
)
_ARTICLE_LAST = re.compile(r"\A(.+), (L[ae]s?)\Z")  # as an index has it: "Mans, Le"
_NOT_AN_ARTICLE = re.compile(
    r"\W*(?:a (?:and|bas|capp?ella|(?:flat |sharp )?m(?:aj|in)or(?=\W*\Z|[,;(])"
    r"|is|la|l'\w+|posteriori|priori|through|thru|to)"
    r"|il (?:est|[eé]tait|fait|faut|ne|pleure|pleut|y)|an [ivx]+(?!-)"
    r"|el (?:ni[nñ]o|paso|salvador)"
    r"|la (?:follette|guardia|jolla|paz|salle)|las vegas|le corbusier|los (?:alamos|angeles))\b"
    r"|\W*(?-i:An (?![AEIOUHaeiouh])\w[a-zäöü])"  # German: "An die Musik"
    r"|(?-i:(?:L[aeo]|Las|Los|El) [A-Z]\w+(?:, [A-Z]| [Ff]amily))"  # "La Farge, John"
    r"|(?-i:(?:L[ae] |Les |L')[A-ZÉÎ]\w+-(?:[a-z]+[-'])+[A-ZÉY])",  # a town: "La Tour-du-Pin"
    re.I,
)


def nonfiling(title: str, languages: Field | None = None) -> int:
    """The length of a leading article, with the spaces and quotation marks around it."""
    match = _FIRST_WORD.match(title)
    if not match:
        return 0
    word = match[1].lower() + ("'" if match[2] else "")
    if word in _ARTICLES_ONLY_IN and languages:
        is_article = _ARTICLES_ONLY_IN[word] in dict(languages_of(languages))
    else:
        is_article = word in _ARTICLES
    return (
        match.end() if is_article and match.end() <= 9 and not _NOT_AN_ARTICLE.match(title) else 0
    )


def _begins_with_a_place(record: Resolved) -> bool:
    """Whether the title begins with one of its level's places, whose article is filed on."""
    terms = (record.inherited_from("title") or record).own.get("access_points")
    places = (text for link, text in terms.values if kind_of(link) == "geographic") if terms else ()
    names = (_ARTICLE_LAST.sub(r"\2 \1", place.partition(" (")[0]) for place in places)
    return any(record.title.startswith(name) for name in names)


def _title_statement(record: Resolved, addresses: Addresses) -> Iterable[tuple[str, str]]:
    creators = record.field("creators")
    has_main_entry = creators is not None and main_entry(creators.values) is not None
    skipped = nonfiling(record.title, record.field("languages"))
    indicators = f"{has_main_entry:d}{0 if skipped and _begins_with_a_place(record) else skipped}"
    title = record.title.rstrip(" ,;:/=") or record.title
    return ((indicators, title if title.endswith(".") else f"{title}."),)


def _overlong_title(record: Resolved, addresses: Addresses) -> Iterable[str]:
    is_cut = len(record.title) >= SURELY_FITS and byte_length(record.title) >= MAX_TEXT_BYTES
    return (f"Full title: {record.title}",) if is_cut else ()


title_statement = FromRecord("Title", _title_statement)
overlong_title = FromRecord(
    "A title that is too long for 245",
    _overlong_title,
    key=lambda record: len(record.title) >= SURELY_FITS and record.title,
)
TITLE_STATEMENT = each("245 $a", lambda pair: datafield("245", pair[0], [("a", pair[1])]))
