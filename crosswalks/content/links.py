"""Addresses, which are published as links only when they are absolute."""

import functools
import re
from urllib.parse import urljoin, urlsplit

from crosswalks.content import markup
from crosswalks.description import Markup

_SCHEMES = ("http", "https", "ftp")
_RESOLVERS = {"doi:": "https://doi.org/", "hdl:": "https://hdl.handle.net/"}
# A base address would turn these into links that lead nowhere.
_NOT_A_PATH = re.compile(r"[a-z][\w+.-]*:|www\.|[#\\]|(?:n/?a|none|tb[ad]|\W*)\Z", re.I)


def absolute(address: str, base: str = "") -> str:
    """`address` as an absolute web address, completed by `base` if it is relative; or ""."""
    address = markup.collapse(address).strip()
    if resolver := _RESOLVERS.get(address[:4].lower()):
        return resolver + address[4:].strip()
    try:
        if base and not _NOT_A_PATH.match(address):
            address = urljoin(base if base.endswith("/") else f"{base}/", address)
        parts = urlsplit(address)
    except ValueError:
        return ""
    is_absolute = parts.scheme in _SCHEMES and parts.hostname and " " not in parts.netloc
    return address if is_absolute else ""


def address_of(link: markup.Element) -> str:
    """Where a link leads. Its words decide if they are an address, and its own has no domain."""
    address = absolute(link.get("href", ""))
    if address and "." not in urlsplit(address).netloc:
        return absolute(link.text or "") or address
    return address


def addresses_in(text: Markup) -> list[str]:
    """The absolute addresses that mixed content links to, each once. Raises `MarkupError`."""
    if "href" not in text:
        return []
    found = (address_of(element) for element in markup.parse(text).iter())
    return list(dict.fromkeys(filter(None, found)))


@functools.lru_cache(maxsize=256)
def only_absolute(text: Markup, base: str) -> Markup:
    """`text` with its relative links completed by `base`, or else reduced to their words."""
    root, changed = markup.parse(text), False
    for link in root.iterfind(".//*[@href]"):
        given = link.get("href", "")
        if given.lower().startswith(("#", "mailto:", "tel:")):
            continue
        if not (address := absolute(given, base)):
            del link.attrib["href"]
        elif address != given:
            link.set("href", address)
        changed = changed or address != given
    return markup.serialize(root) if changed else text
