"""The links to files that a cell gives: none for "n/a", and two for two."""

import re
from typing import NamedTuple

from crosswalks import vocabulary
from crosswalks.content import links
from crosswalks.spreadsheets.report import quote
from crosswalks.spreadsheets.rows import Row, words

_WEB = r"(?:(?:https?|ftp)://|www\.)"
_BETWEEN = re.compile(rf"\n|\s*[;|,]\s*(?={_WEB})|\s+(?={_WEB})|\s*[;|]\s+|\s+[;|]\s*", re.I)
_PATH = re.compile(r"/\S+|[^/]\S*/\S+/\S*|.+\.[a-z][a-z\d]{1,4}(?:[?#]\S*)?|ark:\S+", re.I)
_MEDIA_TYPE = re.compile(r"[a-z]+/[\w.+-]{2,}")
_USES = {code: code for code in vocabulary.FILE_USES} | {
    **{words(label): code for code, label in vocabulary.FILE_USES.items()},
    "full object": "full",
    "manifest": "iiif",
}


class Address(NamedTuple):
    url: str
    title: str = ""  # the words that a workbook showed for it


def in_cell(row: Row, key: str) -> list[Address]:
    if row.columns.is_literal:
        return [Address(row.text(key))]
    return in_text(row, key, row.raw(key))


def in_text(row: Row, key: str, text: str) -> list[Address]:
    """The addresses in `text`, which is all or part of the cell `key`."""
    target = row.link(key)
    if target and not links.absolute(text):
        return [Address(target, "" if target.endswith(text) else " ".join(text.split()))]
    found = []
    for piece in filter(None, (piece.strip(" \t;|,") for piece in _BETWEEN.split(text))):
        if piece.lower().startswith("www."):
            piece = f"http://{piece}"
        if links.absolute(piece):
            found.append(Address(piece))
        elif _PATH.fullmatch(piece):
            found.append(Address(piece))
            row.finding(key, "Not a web address, so it is a link only under a base address.")
        else:
            row.finding(key, f"{quote(piece)} is not an address, so it was left out.")
    return found


def use(row: Row, key: str) -> str:
    text = row.text(key)
    if text and words(text) not in _USES:
        row.finding(key, f"{quote(text)} was left out. Use full, thumbnail or IIIF manifest.")
    return _USES.get(words(text), "")


def media_type(row: Row, key: str) -> str:
    text = row.text(key).lower()
    if text and not _MEDIA_TYPE.fullmatch(text):
        row.finding(key, f"{quote(text)} was left out. Give a media type such as image/jpeg.")
        return ""
    return text
