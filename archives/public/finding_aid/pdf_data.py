"""The finding aid as the JSON that `finding_aid.typ` lays out. No text ever becomes Typst code.

A node is a string, a list of nodes, or an object with a `kind` and a `body`.
"""

import json
import re
import unicodedata
from collections import Counter
from html import unescape
from typing import Any

import lxml.html
from lxml.html import HtmlElement

from archives.public.finding_aid.document import Document, Line
from archives.public.links import safe_url
from archives.public.sections import Section
from crosswalks.content.markup import SPACES

Node = str | list[Any] | dict[str, Any]

_KINDS = {
    "em": "emph",
    "cite": "emph",
    "strong": "strong",
    "u": "underline",
    "sup": "super",
    "sub": "sub",
    "br": "break",
    "p": "block",
    "div": "block",
    "blockquote": "quote",
}
_LONGEST_LINK = 2000
_LETTER_PAPER = ("US", "CA", "MX")
_ONE_PARAGRAPH = re.compile(r'<p dir="auto">([^<]*)</p>')


def of(document: Document) -> bytes:
    holder, top = document.repository, document.record
    contact = [*holder.address.splitlines(), holder.phone, holder.email, holder.url]
    country = (holder.country_code or holder.agency_code.partition("-")[0]).upper()
    data = {
        "name": top.title,
        "title": _node(document.title),
        "dates": document.dates,
        "reference_code": top.reference_code,
        "language": document.language,
        "paper": "us-letter" if country in _LETTER_PAPER else "a4",
        "repository": str(holder),
        "contact": [line for line in (holder.parent_institution, *contact) if line.strip()],
        "url": document.url,
        "summary": _sections(document.summary),
        "notes": _sections(document.notes),
        "about": _sections(document.about),
        "parts": [
            {
                "depth": part.depth,
                "title": part.title,
                "heading": part.heading and _line(part.heading, ["Dates", "Location"]),
                "resumed": part.is_resumed,
                "columns": columns,
                "lines": [_line(line, columns) for line in part.lines],
            }
            for part in document.parts
            for columns in [part.columns]
        ],
    }
    return json.dumps(data, ensure_ascii=False).encode()


def _line(line: Line, columns: list[str]) -> dict[str, Any]:
    return {
        "depth": line.depth,
        "title": _node(line.title),
        "rtl": _is_right_to_left(line.title),
        "cells": [line.cell(column) for column in columns],
        "parent": line.has_children,
        "details": _sections(line.details),
    }


def _sections(sections: list[Section]) -> list[tuple[str, list[Node]]]:
    return [(one.label, [_node(value) for value in one.values]) for one in sections]


def _node(html: str) -> Node:
    """`html` is what `mixed_content` writes, so its few tags are known."""
    if (paragraph := _ONE_PARAGRAPH.fullmatch(html)) and not _is_right_to_left(html):
        html = paragraph[1]
    if "<" not in html:
        return SPACES.sub(" ", unescape(html)).strip()
    parser = lxml.html.HTMLParser(huge_tree=True)
    return _children(lxml.html.fragment_fromstring(f"<div>{html}</div>", parser=parser))


def _children(element: HtmlElement) -> Node:
    nodes: list[Node] = [element.text or ""]
    for child in element:
        nodes += _element(child), child.tail or ""
    nodes = [SPACES.sub(" ", one) if isinstance(one, str) else one for one in nodes if one]
    return nodes[0] if len(nodes) == 1 else nodes


def _element(element: HtmlElement) -> Node:
    tag = str(element.tag)
    if tag in ("ul", "ol"):
        items = [_block(item) for item in element]
        numbering, is_rtl = element.get("type", ""), _is_right_to_left(element.text_content())
        return {"kind": "list", "body": items, "numbering": numbering, "rtl": is_rtl}
    if tag == "table":
        return _table(element)
    if element.get("class") == "subhead":
        return {"kind": "subhead", "body": _children(element)}
    if _KINDS.get(tag) == "block":
        return _block(element)
    if tag == "a" and 0 < len(url := safe_url(element.get("href", ""))) < _LONGEST_LINK:
        return {"kind": "link", "body": _children(element), "url": url}
    return (
        {"kind": _KINDS[tag], "body": _children(element)} if tag in _KINDS else _children(element)
    )


def _block(element: HtmlElement) -> Node:
    is_rtl = _is_right_to_left(element.text_content())
    return {"kind": "block", "body": _children(element), "rtl": is_rtl}


def _table(table: HtmlElement) -> Node:
    """Cells that span rows are not joined: each row is filled out, so that none can overlap."""
    rows, heads = [], len(table.findall("thead/tr"))
    covered: dict[int, int] = {}  # for a column, the last row that a cell above reaches
    for number, row in enumerate(table.iterfind("*/tr")):
        cells: list[tuple[int, Node]] = []
        for cell in row:
            while covered.get(column := sum(span for span, _ in cells), -1) >= number:
                cells.append((1, ""))
            span, last = int(cell.get("colspan", 1)), number + int(cell.get("rowspan", 1)) - 1
            covered |= dict.fromkeys(range(column, column + span), last)
            cells.append((span, _block(cell)))
        rows.append(cells)
    width = max((sum(span for span, _ in cells) for cells in rows), default=0)
    for cells in rows:
        cells += [(1, "")] * (width - sum(span for span, _ in cells))
    is_pairs = table.get("class") == "pairs" and width == 2
    found = {"kind": "table", "body": rows, "width": width, "heads": heads, "pairs": is_pairs}
    return found if width else ""


def _is_right_to_left(html: str) -> bool:
    """Whether most of its letters are."""
    if html.isascii():
        return False
    kinds = Counter(map(unicodedata.bidirectional, unescape(re.sub("<[^>]*>", "", html))))
    return kinds["R"] + kinds["AL"] > kinds["L"]
