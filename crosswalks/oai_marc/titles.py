"""Field 245, and the characters that a catalog skips when it files a title."""

import re
from collections.abc import Iterable

from crosswalks.extractors import languages_of
from crosswalks.fields import Field
from crosswalks.inheritance import Resolved
from crosswalks.oai_marc.datafields import MAX_TEXT_BYTES, SURELY_FITS, byte_length, datafield
from crosswalks.oai_marc.names import main_entry
from crosswalks.tables import Addresses, FromRecord, each

_ARTICLES = {
    "eng": "a an the",
    "fre": "l' la le les un une",
    "ger": "das dem den der die ein eine einem einen einer eines",
    "ita": "gl' gli il l' la le lo un un' una uno",
    "spa": "el la las lo los un una",
    "por": "a as o os um uma",
    "dut": "de een het",
}
_LANGUAGES_OF = {
    article: {code for code, others in _ARTICLES.items() if article in others.split()}
    for articles in _ARTICLES.values()
    for article in articles.split()
}
# Common in English titles as ordinary words or in names, so never taken for articles on a guess.
_ONLY_IF_STATED = {"as", "de", "den", "die", "o"}
_FIRST_WORD = re.compile(r"""["'“‘«\[(*]*([A-Za-z]{1,5})(?: |(['’]))[ "'“‘«\[(*]*(?=(\w))""")
_NOT_AN_ARTICLE = re.compile(
    r"\W*(?:a (?:and|is|la|l'\w+|posteriori|priori|through|thru|to)|el (?:ni[nñ]o|paso|salvador)"
    r"|la (?:paz|salle)|las vegas|los (?:alamos|angeles))\b",
    re.I,
)


def nonfiling(title: str, languages: Field | None = None) -> int:
    """The length of a leading article, with the spaces and quotation marks around it."""
    match = _FIRST_WORD.match(title)
    if not match:
        return 0
    word = match[1].lower() + ("'" if match[2] else "")
    if word not in _LANGUAGES_OF or match.end() > 9 or _NOT_AN_ARTICLE.match(title):
        return 0
    stated = {code for code, _ in languages_of(languages) if code} if languages else set()
    if _LANGUAGES_OF[word] & (stated | {"eng"}):
        return match.end()
    # Among English papers, "La vie parisienne" has an article but "La Follette" is a name.
    is_likely = word not in _ONLY_IF_STATED and (match[3].islower() or not stated)
    return match.end() if is_likely else 0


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
overlong_title = FromRecord("A title that is too long for 245", _overlong_title)
TITLE_STATEMENT = each("245 $a", lambda pair: datafield("245", pair[0], [("a", pair[1])]))
