"""Which of a record's identifiers is its reference code, by the types and labels in use."""

import functools
import re

from anyascii import anyascii

from crosswalks.content import links
from crosswalks.content.text import plain
from crosswalks.description import Identifier

REFERENCE = "reference"
"""What a reader quotes to ask for the material."""
OTHER = "other"
"""Another number that people use, such as an accession number."""
FORMER = "former"
SYSTEM = "system"
"""A database's own key, or a placeholder, which tells a reader nothing."""
PERSISTENT = "persistent"

# The first kind that has a word of the type or label applies. A final * matches any ending.
_WORDS = {
    SYSTEM: """superseded aspace archivesspace archonid database guid uuid recordid barcode blank
        system systemid systemnummer bibid bnumber iaid""",
    FORMER: """former* obsolete old previous* legacy ancien* alte altsignatur* vorsignatur*
        fruhere oud oude vervallen antigua precedente""",
    PERSISTENT: "ark doi handle hdl pid purl urn uri url persistent permalink perenne",
    OTHER: """accession* accno alternative alternate standard isbn issn lccn oclc original
        aktenzeichen akzession* zugang* bib internal nra""",
}
_PATTERNS = {
    kind: re.compile(rf"\b(?:{'|'.join(words.replace('*', '[a-z]*').split())})\b")
    for kind, words in _WORDS.items()
}
_WORD_BREAK = re.compile(r"[^A-Za-z0-9]+")
CAMEL_CASE = re.compile(r"(?<=[a-z])(?=[A-Z])")
_SYSTEM_VALUE = re.compile(
    r"https?://|/repositories/\d+/|(?:urn:uuid:)?[0-9a-f]{8}(?:-[0-9a-f]{4}){3}-", re.I
)
_PLACEHOLDER = re.compile(
    r"(?:(?:consult|contact) repository|guide record|n/a|none|unknown|unassigned|tb[ad]"
    r"|sans cote|non coté)\.?",
    re.I,
)
_PERSISTENT_VALUE = re.compile(
    r"(?:ark|doi|hdl):|urn:(?!uuid)|https?://(?:\S+/ark:|(?:\w+\.)?(?:doi\.org|handle\.net)/"
    r"|purl\.|nbn-resolving\.)",
    re.I,
)


def kind_of(identifier: Identifier) -> str:
    label = dict(identifier.attributes).get("label", "") if identifier.attributes else ""
    kind = _named_kind(identifier.type, label)
    if kind in (SYSTEM, PERSISTENT):
        return kind
    value = plain(identifier.value)
    if _PERSISTENT_VALUE.match(value):
        return SYSTEM if kind == FORMER else PERSISTENT
    return SYSTEM if _SYSTEM_VALUE.match(value) or _PLACEHOLDER.fullmatch(value) else kind


def persistent_address(identifier: Identifier) -> str:
    """The ARK, handle, DOI or URN that an identifier holds, or ""."""
    if kind_of(identifier) != PERSISTENT:
        return ""
    # ArchivesSpace links the words "Archival Resource Key" to the ARK itself.
    linked = links.addresses_in(identifier.value)
    value = linked[0] if linked else plain(identifier.value)
    return "" if " " in value else value


@functools.lru_cache(maxsize=512)
def _named_kind(type: str, label: str) -> str:
    name = anyascii(f"{type} {label}")
    words = _WORD_BREAK.sub(" ", f"{name} {CAMEL_CASE.sub(' ', name)}").lower()
    if "::" in type:  # the Archivists' Toolkit names a table of its database
        return SYSTEM
    return next((kind for kind, pattern in _PATTERNS.items() if pattern.search(words)), REFERENCE)
