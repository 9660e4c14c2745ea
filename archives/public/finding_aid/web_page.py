"""The finding aid as HTML. Each process keeps the last few that it made.

The HTML is handled as bytes, and templates see only `PLACEHOLDER`. They would make several copies
of megabytes of text, at up to four bytes a character, and hold them until garbage is collected.
"""

import threading
from collections.abc import Iterator
from html import escape

from django.template.loader import render_to_string
from django.urls import reverse
from django.utils.safestring import mark_safe

from archives.database import packing
from archives.database.bulk import batches
from archives.public import linked_data
from archives.public.finding_aid import versions
from archives.public.finding_aid.document import Document, Line, Part
from archives.public.finding_aid.versions import Busy, Current

PLACEHOLDER = mark_safe("<!-- finding aid -->")  # catalog text is escaped, so none matches it

_KEPT = 16
_ROWS_PER_TABLE = 250  # a browser lays out only the tables that are in view
_DEEPEST_INDENT = 6
_SECONDS_TO_WAIT = 2

_pages: dict[str, bytes] = {}  # compressed, by version
_making_a_large_one = threading.Lock()


def body(now: Current) -> bytes | None:
    """None if the resource has been withdrawn meanwhile. Raises `Busy` if it cannot be had yet."""
    if now.version in _pages or now.is_small():
        return _kept_or_made(now)
    if not _making_a_large_one.acquire(timeout=_SECONDS_TO_WAIT):
        raise Busy
    try:
        return _kept_or_made(now)
    finally:
        _making_a_large_one.release()


def fill(rendered: bytes, html: bytes) -> bytes:
    """Put `html` where a template wrote `PLACEHOLDER`."""
    return rendered.replace(PLACEHOLDER.encode(), html)


def _kept_or_made(now: Current) -> bytes | None:
    if packed := _pages.get(now.version):
        return packing.unpacker()(packed)
    if (found := versions.read(now.resource.pk)) is None:
        return None
    document, version = found
    html = _html(document)
    if version:
        _pages[version] = packing.packer()(html)
        for oldest in list(_pages)[:-_KEPT]:
            _pages.pop(oldest, None)
    return html


def _html(document: Document) -> bytes:
    start = reverse("public:record", args=["ID"]).removesuffix("ID/")
    context = {
        "document": document,
        "local_id": document.record.unit.local_id,
        "container_list": PLACEHOLDER,
        "linked_data": linked_data.record(document.record, document.repository),
    }
    rendered = render_to_string("public/finding_aid_body.html", context).encode()
    pieces = (html.encode() for part in document.parts for html in _part(part, start))
    return fill(rendered, b"".join(pieces))


# Written here and not in the template, which would take many seconds over 17,000 lines.


def _part(part: Part, start: str) -> Iterator[str]:
    if line := part.heading:
        tag = f"h{part.depth + 2}"
        dates = f' <bdi class="dates">{escape(line.dates)}</bdi>' if line.dates else ""
        yield f'<{tag} id="{line.local_id}" dir="auto">{_link(line, start)}{dates}</{tag}>'
        if place := " · ".join(filter(None, [line.number, line.containers])):
            yield f'<p class="quiet" dir="auto">{escape(place)}</p>'
        yield _details(line)
    elif part.is_resumed:
        yield f'<p class="resumed" dir="auto">{escape(part.title)}, continued</p>'
    columns = part.columns
    head = "".join(f'<th scope="col">{name}</th>' for name in ("Title", *columns))
    for lines in batches(part.lines, _ROWS_PER_TABLE):
        rows = "".join(_row(line, start, columns) for line in lines)
        yield (
            f'<div class="stretch" style="--rows:{len(lines)}">'
            f'<table class="contents"><thead><tr>{head}</tr></thead><tbody>{rows}</tbody></table>'
            "</div>\n"
        )


def _row(line: Line, start: str, columns: list[str]) -> str:
    style = f"d{min(line.depth, _DEEPEST_INDENT)}{' parent' * line.has_children}"
    cells = "".join(f"<td>{_isolated(line.cell(column))}</td>" for column in columns)
    return (
        f'<tr id="{line.local_id}" class="{style}">'
        f'<td dir="auto">{_link(line, start)}{_details(line)}</td>{cells}</tr>'
    )


def _isolated(text: str) -> str:
    html = escape(text).replace("\n", "<br>")
    return html if text.isascii() else f"<bdi>{html}</bdi>"


def _link(line: Line, start: str) -> str:
    if "<a " in line.title:  # links cannot nest
        return f'{line.title} <a href="{start}{line.local_id}/">(record)</a>'
    return f'<a href="{start}{line.local_id}/">{line.title}</a>'


def _details(line: Line) -> str:
    return "".join(
        f' <div class="detail" dir="auto"><b>{escape(label)}:</b> {"".join(values)}</div>'
        for label, values, _ in line.details
    )
