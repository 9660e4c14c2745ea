"""Escapes text for payloads that are built by joining strings. All such text goes through here."""

import functools
import re
from collections.abc import Mapping
from urllib.parse import quote

from crosswalks.content.markup import legal

XSI = "http://www.w3.org/2001/XMLSchema-instance"

_PLAIN_URL = re.compile(r"https?://[\w.-]+(?::[0-9]{1,5})?/[\w./-]*", re.ASCII)
_SCHEME = re.compile(r"[A-Za-z][A-Za-z0-9+.-]*:")
_AUTHORITY = re.compile(
    r"(?:[A-Za-z][A-Za-z0-9+.-]*:)?//"
    r"(?:[^/?#@\[\]]*@)?(?:\[[0-9A-Fa-f:.]+\]|[^/?#:@\[\]]*)(?::[0-9]{1,5})?(?=[/?#]|\Z)"
)
_STRAY_PERCENT = re.compile(r"%(?![0-9A-Fa-f]{2})")
_URI_PUNCTUATION = "%/:?@!$&'()*+,;="


def escape(text: str) -> str:
    """`text` as element content, with a space for each character that XML forbids."""
    if text.isprintable() and "&" not in text and "<" not in text and ">" not in text:
        return text
    return legal(text).replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;")


@functools.lru_cache(maxsize=1024)
def escape_attribute(text: str) -> str:
    """`text` as it stands between double quotes."""
    escaped = escape(text).replace('"', "&quot;")
    return escaped.replace("\n", "&#10;").replace("\r", "&#13;").replace("\t", "&#9;")


def start_tag(name: str, attributes: Mapping[str, str] | None = None) -> str:
    """Attributes with no value are left out."""
    if not attributes:
        return f"<{name}>"
    pairs = [f' {key}="{escape_attribute(value)}"' for key, value in attributes.items() if value]
    return f"<{name}{''.join(pairs)}>"


def element(name: str, text: str, attributes: Mapping[str, str] | None = None) -> str:
    """An element that holds `text`, or nothing at all when there is no text."""
    if text and not attributes:
        return f"<{name}>{escape(text)}</{name}>"
    return wrap(name, escape(text), attributes)


def wrap(name: str, xml: str, attributes: Mapping[str, str] | None = None) -> str:
    """An element around finished `xml`, or nothing at all when that is empty."""
    return f"{start_tag(name, attributes)}{xml}</{name}>" if xml else ""


def uri(text: str) -> str:
    """`text` percent-encoded as a valid `anyURI`, or "" if it cannot be made valid."""
    if _PLAIN_URL.fullmatch(text):
        return text
    text = _STRAY_PERCENT.sub("%25", legal(text).strip())
    start = _AUTHORITY.match(text) or _SCHEME.match(text)
    head = start[0] if start else ""
    rest, mark, fragment = text[len(head) :].partition("#")
    if rest.startswith("//") and "//" not in head:
        return ""
    if not head and ":" in re.split("[/?]", rest, maxsplit=1)[0]:
        return ""
    return (
        quote(head, _URI_PUNCTUATION + "[]")
        + quote(rest, _URI_PUNCTUATION)
        + mark
        + quote(fragment, _URI_PUNCTUATION)
    )


def any_uri(text: str) -> str:
    """Like `uri`, but keeps the spaces and non-ASCII letters that `anyURI` allows.

    Text that `uri` would reject still gives a value.
    """
    repaired = uri(text)
    if repaired == quote(text, _URI_PUNCTUATION + "#[]"):
        return text
    return repaired or quote(text, safe="")
