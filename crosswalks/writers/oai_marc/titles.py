"""Field 245, and the characters that a catalog skips when it files a title."""

import re
from collections.abc import Iterable

from crosswalks.extractors import languages_of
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
_NOT_AN_ARTICLE = re.compile(
    r"\W*(?:a (?:and|bas|is|la|l'\w+|posteriori|priori|through|thru|to)"
    r"|el (?:ni[nñ]o|paso|salvador)"
    r"|la (?:follette|guardia|jolla|paz|salle)|las vegas|le corbusier|los (?:alamos|angeles))\b"
    r"|(?-i:(?:La|Le|Lo|El) [A-Z]\w+, [A-Z])",  # a surname: "La Farge, John"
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


def _title_statement(record: Resolved, addresses: Addresses) -> Iterable[tuple[str, str]]:
    creators = record.field("creators")
    has_main_entry = creators is not None and main_entry(creators.values) is not None
    indicators = f"{has_main_entry:d}{nonfiling(record.title, record.field('languages'))}"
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
