"""A unit's ARKs, handles, DOIs and other lasting addresses."""

import re
from typing import NamedTuple

from crosswalks.content import links
from crosswalks.content.text import MAX_CHARACTERS
from crosswalks.description import Identifier, Unit
from crosswalks.sources.identifiers import persistent_address

_SCHEMES = {
    "ark": re.compile(r"(?:\A|/)(ark:.+)", re.I),
    "doi": re.compile(r"(?:\Adoi:|doi\.org/|\A)(10\.\d{4,}/.+)", re.I),
    "hdl": re.compile(r"(?:\Ahdl:|handle\.net/|//hdl\.[\w.]+/)(.+)", re.I),
    "urn": re.compile(r"(?:\A|/)(urn:.+)", re.I),
}
_BARE_HANDLE = re.compile(r"\d[\d.]*/\S+")


class PersistentIdentifier(NamedTuple):
    scheme: str
    """As MARC and MODS name it: "ark", "doi", "hdl", "urn" or "uri"."""
    value: str
    """Without its resolver: "10.5555/12"."""
    url: str
    """Empty for an ARK or URN that was given without a resolver."""

    @property
    def uri(self) -> str:
        return self.url or self.value


def of_unit(unit: Unit) -> list[PersistentIdentifier]:
    return list(dict.fromkeys(filter(None, map(_read, unit.identifiers))))


def _read(identifier: Identifier) -> PersistentIdentifier | None:
    given = persistent_address(identifier)
    if not given or len(given) > MAX_CHARACTERS:
        return None
    named = identifier.type.lower()
    if _BARE_HANDLE.fullmatch(given) and ("handle" in named or "hdl" in named):
        given = f"hdl:{given}"
    url = links.absolute(given)
    for scheme, pattern in _SCHEMES.items():
        if found := pattern.search(given):
            resolved = url or links.absolute(f"{scheme}:{found[1]}")
            return PersistentIdentifier(scheme, found[1], resolved)
    return PersistentIdentifier("uri", url, url) if url else None
