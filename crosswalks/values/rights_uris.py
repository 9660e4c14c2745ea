"""Rights URIs in the one spelling that aggregators match against their lists."""

import functools
import re

from crosswalks.content.markup import collapse

_STATEMENTS = {
    code.lower(): code
    for code in """InC InC-OW-EU InC-EDU InC-NC InC-RUU NoC-CR NoC-NC NoC-OKLR NoC-US CNE UND NKC
    """.split()  # noqa: SIM905
}
_START = r"(?:https?://)?(?:www\.)?"
_STATEMENT = re.compile(rf"{_START}rightsstatements\.org/(?:vocab|page|data)/([a-z-]+)(?:/1\.0)?\b")
_LICENCE = re.compile(
    rf"{_START}creativecommons\.org/((?:licenses|publicdomain)/[a-z+-]+/\d\.\d"
    r"(?:/(?:[a-z]{2}|igo|scotland)(?=[/?#]|\Z))?)"
)


@functools.lru_cache(maxsize=256)
def canonical(uri: str) -> str:
    """A rights statement or Creative Commons licence by its own URI, not that of a page about it.

    Both are named with http, as Europeana and DPLA list them. Any other URI is left as it is.
    """
    uri = collapse(uri).strip()
    if (statement := _STATEMENT.match(uri.lower())) and statement[1] in _STATEMENTS:
        return f"http://rightsstatements.org/vocab/{_STATEMENTS[statement[1]]}/1.0/"
    if licence := _LICENCE.match(uri.lower()):
        return f"http://creativecommons.org/{licence[1]}/"
    return uri
