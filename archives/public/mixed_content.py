"""Redacted mixed content as HTML.

Only the tags and attributes written here are ever sent. Any other element gives just its words.
"""

import re
from collections.abc import Callable, Iterable
from html import escape

from django.utils.safestring import SafeString, mark_safe

from archives.public.links import safe_url
from crosswalks.content import markup
from crosswalks.content.markup import BLOCK_TAGS, Element
from crosswalks.content.text import CLOSING_PUNCTUATION
from crosswalks.description import Markup
from crosswalks.ead.schema.grammar import ELEMENT_ONLY

_STYLES = {
    "italic": "<em>{}</em>",
    "bold": "<strong>{}</strong>",
    "bolditalic": "<strong><em>{}</em></strong>",
    "underline": "<u>{}</u>",
    "boldunderline": "<strong><u>{}</u></strong>",
    "super": "<sup>{}</sup>",
    "sub": "<sub>{}</sub>",
    "smcaps": '<span class="small-caps">{}</span>',
    "boldsmcaps": '<strong class="small-caps">{}</strong>',
    "doublequote": "“{}”",
    "singlequote": "‘{}’",
    "bolddoublequote": "<strong>“{}”</strong>",
    "boldsinglequote": "<strong>‘{}’</strong>",
    "nonproport": "<code>{}</code>",
}
_USUAL_STYLES = {"emph": "<em>{}</em>", "title": "<cite>{}</cite>"}
_NUMERATIONS = {"upperalpha": "A", "loweralpha": "a", "upperroman": "I", "lowerroman": "i"}
_WITHIN_A_WORD = {"emph", "abbr", "expan"}
_SMALL_NUMBER = re.compile(r"[0-9]{1,3}")

Targets = dict[str, str]
"""The address for each `target` attribute that is to become a link."""


def inline(content: Markup, targets: Targets | None = None) -> SafeString:
    """HTML for a title or another single run of text."""
    return mark_safe(_content(_aimed(markup.parse(content), targets)).strip())


def blocks(content: Markup, targets: Targets | None = None) -> SafeString:
    """HTML for a note, with its paragraphs, lists and tables."""
    return mark_safe(_stacked(_aimed(markup.parse_blocks(content), targets)))


def _aimed(root: Element, targets: Targets | None) -> Element:
    for element in root.iterfind(".//*[@target]"):
        if targets and (address := targets.get(element.get("target", ""))):
            element.set("href", address)
            element.set("title", element.get("title") or "(see there)")
    return root


def _element(element: Element) -> str:
    tag = str(element.tag)
    if tag in _BLOCKS:
        return _BLOCKS[tag](element)
    if tag == "lb":
        return "<br>"
    stacks = tag in ELEMENT_ONLY and not _has_loose_text(element)
    html = _linked(element, _stacked(element) if stacks else _content(element))
    if tag in BLOCK_TAGS or tag == "addressline":
        return f'<div dir="auto">{html}</div>'
    style = _STYLES.get(element.get("render", "")) or _USUAL_STYLES.get(tag, "{}")
    return style.format(html)


def _content(element: Element) -> str:
    pieces, touching = [escape(element.text or "")], False
    for child in element:
        is_datum = child.tag not in _WITHIN_A_WORD
        if touching and is_datum and not (child.text or "").startswith(CLOSING_PUNCTUATION):
            pieces.append(" ")
        # A bare pointer is shown as its address, which must not run into the next word.
        gap = " " if child.tag == "extptr" and (child.tail or "")[:1].isalnum() else ""
        pieces += _element(child), gap, escape(child.tail or "")
        touching = is_datum and not child.tail
    return "".join(pieces)


def _has_loose_text(element: Element) -> bool:
    return any((text or "").strip() for text in (element.text, *(one.tail for one in element)))


def _stacked(elements: Iterable[Element]) -> str:
    """HTML with each child on a line of its own, like the citations of a bibliography."""
    return "".join(
        _element(one)
        if one.tag in BLOCK_TAGS
        else f'<div class="p" dir="auto">{_element(one)}</div>'
        for one in elements
    )


def _linked(element: Element, html: str) -> str:
    address = element.get("href", "")
    if not address:
        return html
    html = html if html.strip() else escape(element.get("title") or address)
    holds_a_link = "<a " in html
    if holds_a_link or not (url := safe_url(address)):
        return html
    return f'<a href="{escape(url)}">{html}</a>'


def _paragraph(element: Element) -> str:
    html = _content(element)
    # HTML, unlike EAD, allows no list or table inside a paragraph.
    if any(one.tag in BLOCK_TAGS for one in element.iterdescendants()):
        return f'<div class="p" dir="auto">{html}</div>'
    return f'<p dir="auto">{html}</p>' if html.strip() else ""


def _head(element: Element) -> str:
    return f'<div class="subhead" dir="auto">{_content(element)}</div>'


def _quotation(element: Element) -> str:
    return f'<blockquote dir="auto">{_content(element)}</blockquote>'


def _with_parts(*tags: str) -> Callable[[Callable[[Element], str]], Callable[[Element], str]]:
    """Render an element by its structure only if it has just the expected children.

    Markup that staff typed need not be valid EAD. With any other child, only the words are kept.
    """

    def decorate(convert: Callable[[Element], str]) -> Callable[[Element], str]:
        def checked(element: Element) -> str:
            if _has_loose_text(element) or any(one.tag not in tags for one in element):
                return f'<div class="p" dir="auto">{_content(element)}</div>'
            return convert(element)

        return checked

    return decorate


@_with_parts("head", "listhead", "item", "defitem")
def _list(element: Element) -> str:
    if element.find("defitem") is not None:
        return _pairs(element)
    start, end = "<ul>", "</ul>"
    if element.get("type") == "ordered":
        start, end = f'<ol type="{_NUMERATIONS.get(element.get("numeration", ""), "1")}">', "</ol>"
    items = "".join(f'<li dir="auto">{_content(one)}</li>' for one in element.iterfind("item"))
    heads = _stacked(element.iterchildren("head", "listhead"))
    return heads + (start + items + end if items else "")


@_with_parts("head", "listhead", "item", "defitem", "chronitem")
def _pairs(element: Element) -> str:
    """A chronology or a list of definitions: rows that each begin with their date or term."""
    columns = "".join(
        f'<th scope="col">{_content(one)}</th>' for one in element.iterfind("listhead/*")
    )
    rows = "".join(map(_pair, element.iterchildren("item", "defitem", "chronitem")))
    head = f"<thead><tr>{columns}</tr></thead>" if columns else ""
    table = f'<table class="pairs" dir="auto">{head}<tbody>{rows}</tbody></table>'
    return _stacked(element.iterfind("head")) + table


def _pair(row: Element) -> str:
    if len(row) < 2 or _has_loose_text(row):
        return f'<tr><td colspan="2">{_content(row)}</td></tr>'
    first, *rest = row
    term = _content(first)
    cell = f'<th scope="row">{term}</th>' if term.strip() else "<td></td>"
    return f"<tr>{cell}<td>{_stacked(rest)}</td></tr>"


@_with_parts("head", "tgroup")
def _table(element: Element) -> str:
    return _stacked(element)


@_with_parts("colspec", "thead", "tbody")
def _table_group(group: Element) -> str:
    columns = [one.get("colname") for one in group.iterfind("colspec")]
    parts = list(group.iterchildren("thead", "tbody"))
    if any(_has_loose_text(one) for part in parts for one in (part, *part)):
        return _stacked(parts)
    html = ""
    for part in parts:
        is_heading = part.tag == "thead"
        rows = "".join(_row(row, is_heading, columns) for row in part)
        html += f"<thead>{rows}</thead>" if is_heading else f"<tbody>{rows}</tbody>"
    # A wide table scrolls sideways, so the keyboard must be able to reach it.
    start = '<div class="scrolls" role="group" aria-label="Table" tabindex="0">'
    return f'{start}<table dir="auto">{html}</table></div>'


def _row(row: Element, is_heading: bool, columns: list[str | None]) -> str:
    cells = []
    for entry in row:
        html, spans = _content(entry), ""
        first, last = entry.get("namest", ""), entry.get("nameend", "")
        if first in columns and last in columns:
            spans += f' colspan="{abs(columns.index(last) - columns.index(first)) + 1}"'
        if _SMALL_NUMBER.fullmatch(more := entry.get("morerows", "")):
            spans += f' rowspan="{int(more) + 1}"'
        tag, scope = ("th", ' scope="col"') if is_heading and html.strip() else ("td", "")
        cells.append(f"<{tag}{scope}{spans}>{html}</{tag}>")
    return f"<tr>{''.join(cells)}</tr>"


def _index_entry(element: Element) -> str:
    if _has_loose_text(element):
        return _paragraph(element)
    own = " — ".join(
        _content(one) if one.tag == "ptrgrp" else _element(one) for one in _own(element)
    )
    below = _stacked(element.iterfind("indexentry"))
    return f'<div class="index-entry" dir="auto">{own}{below}</div>'


def _own(entry: Element) -> list[Element]:
    return [
        one
        for one in entry
        if one.tag != "indexentry"
        and (one.get("href") or "".join(map(str, one.itertext())).strip())
    ]


_BLOCKS: dict[str, Callable[[Element], str]] = {
    "p": _paragraph,
    "head": _head,
    "blockquote": _quotation,
    "list": _list,
    "chronlist": _pairs,
    "table": _table,
    "tgroup": _table_group,
    "indexentry": _index_entry,
}
