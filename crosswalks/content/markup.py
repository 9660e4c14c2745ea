"""Mixed content as the catalog stores it: what an archivist would type.

That is plain text in which EAD 2002 tags, without namespaces, may appear. An `&` or `<` that
starts no entity or EAD tag is just text, and in a note a blank line parts paragraphs.
"""

import html.entities
import re

from lxml import etree

from crosswalks.description import Markup
from crosswalks.limits import MAX_NESTING
from crosswalks.note_kinds import BLOCK, KINDS

Element = etree._Element

NOTE_TAGS = frozenset(
    kind.element for kind in KINDS if kind.form == BLOCK and not kind.shares_element
)
BLOCK_TAGS = NOTE_TAGS | frozenset(
    """p head address blockquote chronlist list table legalstatus descgrp controlaccess dao daogrp
    daodesc indexentry listhead thead tgroup tbody row item defitem chronitem change titlepage div
    """.split()  # noqa: SIM905
)
TAGS = BLOCK_TAGS | frozenset(
    """abbr abstract addressline arc archref author bibref bibseries colspec container corpname
    daoloc date dimensions edition emph entry event eventgrp expan extent extptr extptrloc extref
    extrefloc famname function genreform geogname head01 head02 imprint label langmaterial language
    lb linkgrp materialspec name namegrp num occupation origination persname physdesc physfacet
    physloc ptr ptrgrp ptrloc publisher ref refloc repository resource sponsor subarea subject
    subtitle title titleproper unitdate unitid unittitle
    """.split()  # noqa: SIM905
)
"""Every tag that markup may hold. Anything else in angle brackets is text."""

_NAME = "(?:" + "|".join(sorted(TAGS, key=len, reverse=True)) + ")"
_ENTITY = r"&(?:#[0-9]{1,7}|#x[0-9a-fA-F]{1,6}|[A-Za-z][A-Za-z0-9]{1,31});"
_VALUE = r"""(?:"[^"]*"|'[^']*')"""
_TOKEN = re.compile(
    rf"(?P<tag></{_NAME}\s*>|<{_NAME}(?:\s+[\w:.-]+\s*=\s*{_VALUE})*\s*/?>)"
    r"|(?P<comment><!--.*?(?:-->|\Z)|<\?[A-Za-z].*?(?:\?>|\Z))"
    rf"|(?P<broken><{_NAME}\s+[\w:.-]+\s*=|<[A-Za-z][^<>]*?(?i:audience)\s*=)"
    rf"|(?P<entity>{_ENTITY})"
    r"|[&<>]",
    re.S,
)
# Most markup needs nothing done to it, and this sees that several times sooner.
_ALREADY_XML = re.compile(
    rf"""(?:[^&<>]++|</{_NAME}>|<{_NAME}(?: (?!xmlns)[a-z]++="[^"&<]*+")*+/?>)*+"""
)
_IN_TAG = re.compile(rf"(?P<entity>{_ENTITY})|&|(?!\A)<")
_NAMESPACING = re.compile(
    rf"({_VALUE})|\s(?:xmlns(?::[\w.-]*)?|[\w.-]+:type)\s*=\s*{_VALUE}|(?<=\s)[\w.:-]*:"
)
_AMBIGUOUS = re.compile(
    rf"(?={_ENTITY})&|<(?=/?{_NAME}\b|!--|\?[A-Za-z]|[A-Za-z][^<>]*?(?i:audience))"
)
_OPEN_ACROSS_PARAGRAPHS = re.compile(r"<(?=[A-Za-z][^<>\n]*+\n\n[^<>]*?(?i:audience))")
_ESCAPES = {"&": "&amp;", "<": "&lt;", ">": "&gt;"}
ILLEGAL = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
BLANK_LINE = re.compile(r"\n[ \t\r]*\n")
SPACES = re.compile(r"[ \t\r\n]+")
_PARSER = etree.XMLParser(resolve_entities=False, no_network=True, huge_tree=True)
TOO_DEEP = etree.XPath("/*" * (MAX_NESTING + 1))
_ADVICE = "Close every tag and quote its attributes, or write &lt; for a < that is only text."


class MarkupError(ValueError):
    """Tags that cannot be read. The message is for the archivist who typed them."""


def legal(text: str) -> str:
    """`text` with a space for each character that XML forbids, so that no words fuse."""
    return text if text.isprintable() else ILLEGAL.sub(" ", text)


def collapse(text: str) -> str:
    """`text` with each run of XML white space as one space, and none at either end."""
    if "  " in text or not text.isprintable():
        text = SPACES.sub(" ", legal(text))
    return text.strip(" ")


def escape(text: str) -> Markup:
    """The markup that means exactly `text`."""
    if "&" in text or "<" in text:
        return _AMBIGUOUS.sub(lambda match: _ESCAPES[match[0]], text)
    return text


def is_internal(element: Element) -> bool:
    return any(name.lower() == "audience" and hides(value) for name, value in element.items())


def hides(audience: str) -> bool:
    """Whether a value of `audience` means Internal Only, as any does that is not understood."""
    return audience.strip().lower() not in ("", "external", "public")


def parse(markup: Markup) -> Element:
    """An element whose text and children are the markup. Raises `MarkupError`."""
    markup = legal(markup)
    xml = markup if _ALREADY_XML.fullmatch(markup) else _TOKEN.sub(_as_xml, markup)
    try:
        root = etree.fromstring(f"<markup>{xml}</markup>", _PARSER)
    except etree.XMLSyntaxError as error:
        raise MarkupError(f"{_explain(error)} {_ADVICE}") from None
    if markup.count("<") > MAX_NESTING and TOO_DEEP(root):
        raise MarkupError(f"Tags are nested more than {MAX_NESTING} deep. Use fewer of them.")
    return root


def parse_blocks(markup: Markup) -> Element:
    """Like `parse`, but loose text becomes paragraphs, so the result has children only.

    An inline element that stands alone between blank lines, such as a `<bibref>`, stays as it is.
    """
    source = parse(markup)
    result = etree.Element("markup")
    paragraph = etree.Element("p")

    def close() -> None:
        nonlocal paragraph
        if _has_own_text(paragraph) or len(paragraph) > 1:
            trim(paragraph)
            result.append(paragraph)
        elif len(paragraph):
            paragraph[0].tail = None
            result.append(paragraph[0])
        paragraph = etree.Element("p")

    def add(text: str | None) -> None:
        for number, piece in enumerate(BLANK_LINE.split(text or "")):
            if number:
                close()
            append_text(paragraph, piece)

    add(source.text)
    for child in list(source):
        tail, child.tail = child.tail, None
        if child.tag in BLOCK_TAGS:
            close()
            result.append(child)
        else:
            paragraph.append(child)
        add(tail)
    close()
    return result


def serialize(element: Element) -> Markup:
    """The content of `element` as markup: the inverse of `parse`."""
    return escape(element.text or "") + "".join(
        _serialize_element(child) + escape(child.tail or "") for child in element
    )


def serialize_blocks(element: Element) -> Markup:
    """The children of `element`, simple paragraphs without tags: the inverse of `parse_blocks`."""
    blocks = [
        serialize(child).strip() if _is_simple_paragraph(child) else _serialize_element(child)
        for child in element
    ]
    joined = "\n\n".join(blocks)
    # A "<b" in one paragraph and an "audience=" in the next would read as a broken mark.
    return _OPEN_ACROSS_PARAGRAPHS.sub("&lt;", joined) if "<" in joined else joined


def append_text(element: Element, text: str) -> None:
    if not text:
        return
    last = next(element.iterchildren(reversed=True), None)
    if last is None:
        element.text = (element.text or "") + text
    else:
        last.tail = (last.tail or "") + text


def _serialize_element(element: Element) -> Markup:
    start = str(element.tag)
    for name, value in element.items():
        quoted = value.replace("&", "&amp;").replace("<", "&lt;").replace('"', "&quot;")
        start += f' {name}="{quoted}"'
    content = serialize(element)
    return f"<{start}>{content}</{element.tag!s}>" if content else f"<{start}/>"


def _is_simple_paragraph(element: Element) -> bool:
    return (
        element.tag == "p"
        and not element.attrib
        and _has_own_text(element)
        and not any(child.tag in BLOCK_TAGS for child in element)
    )


def _has_own_text(element: Element) -> bool:
    return any(text and not text.isspace() for text in (element.text, *(c.tail for c in element)))


def trim(element: Element) -> None:
    """Remove the white space at either end of an element's content."""
    text = element.text
    if not len(element):
        if text and (text[0].isspace() or text[-1].isspace()):
            element.text = text.strip() or None
        return
    if text and text[0].isspace():
        element.text = text.lstrip() or None
    last = element[-1]
    if (tail := last.tail) and tail[-1].isspace():
        last.tail = tail.rstrip() or None


def _as_xml(match: re.Match[str]) -> str:
    token = match[0]
    match match.lastgroup:
        case "tag":
            if ":" in token or "xmlns" in token:
                token = _NAMESPACING.sub(lambda found: found[1] or "", token)
            return _IN_TAG.sub(_as_xml, token)
        case "comment":
            if not token.endswith(("-->", "?>")):
                raise MarkupError(f"The comment “{token[:30]}” is never closed. {_ADVICE}")
            return ""
        case "broken":
            raise MarkupError(f"“{token[:60]}” does not begin a whole EAD tag. {_ADVICE}")
        case "entity":
            return "".join(f"&#{ord(character)};" for character in _entity_text(token))
    return _ESCAPES[token]


def _entity_text(entity: str) -> str:
    if entity[1] != "#":
        return html.entities.html5.get(entity[1:], entity)
    code = int(entity[3:-1], 16) if entity[2] == "x" else int(entity[2:-1])
    return legal(chr(code)) if code <= 0x10FFFF else entity


def _explain(error: etree.XMLSyntaxError) -> str:
    mismatch = re.match(r"Opening and ending tag mismatch: (\w+) line (\d+) and (\w+)", error.msg)
    if not mismatch:
        return f"The markup cannot be read: {error.msg}."
    opened, line, closed = mismatch.groups()
    if opened == "markup":
        return f"</{closed}> on line {error.lineno} closes nothing."
    return f"<{opened}> on line {line} is not closed."
