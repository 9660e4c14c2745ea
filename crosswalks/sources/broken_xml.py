"""Reading the declaration and the parser's errors of XML that may need repair.

The EAD reader and the harvester both use these, so a file is judged alike however it arrives.
"""

import re

from lxml import etree

from crosswalks.sources import decoding

_ENCODING = re.compile(rb"""\s*<\?xml[^>]*?encoding\s*=\s*["']([\w.:-]+)""")
_DECLARATION = re.compile(r"[\s\ufeff]*+(?:<\?xml\s[^>]*>)?")
_UNDECLARED_PREFIX = re.compile(r"Namespace prefix ([\w.-]+) ")
_PLACE = re.compile(r",? line \d+, column \d+$")


def decode(data: bytes) -> decoding.Decoded:
    """The text, with the help of the encoding that it declares. Raises `DecodingError`."""
    declared = _ENCODING.match(data[:1024])
    return decoding.decode(data, declared[1].decode() if declared else "")


def after_declaration(text: str) -> int:
    """Where the text goes on, after any opening white space and XML declaration."""
    opening = _DECLARATION.match(text)
    return opening.end() if opening else 0


def cause(error: etree.XMLSyntaxError) -> str:
    """The parser's message, without the line and column that it ends in."""
    return _PLACE.sub("", error.msg or "").strip()


def undeclared_prefix(error: etree.XMLSyntaxError) -> str:
    """The namespace prefix that is used and not declared, if that is the fault. Otherwise ""."""
    found = _UNDECLARED_PREFIX.match(error.msg or "")
    return found[1] if found else ""


def stand_in_namespace(prefix: str) -> str:
    """An attribute, with a space before it, that declares such a prefix."""
    return f' xmlns:{prefix}="urn:undeclared:{prefix}"'
