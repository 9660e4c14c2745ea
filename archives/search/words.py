"""Text as the index holds it: lower-case words without diacritics, with a space on either side.

Words are found here and not by the database, so that SQLite and PostgreSQL find the same ones.
"""

import re
import unicodedata

from anyascii import anyascii

BREAK = "|"
"""Stands between two values, so that no phrase runs from one into the next."""

CONTAINERS = "box|folder|reel|item|volume|carton"
_NUMBERED_CONTAINER = re.compile(rf"\b({CONTAINERS}) (?=[0-9])", re.I)

# PostgreSQL takes 2 kB in a word, and 1 MB in a text's different words with 4 bytes more for each.
_LONGEST_WORD = 400
_MOST_BYTES = 1_000_000

# These scripts put no space between words, so each character counts as one, and a word as a phrase.
_UNSPACED = (
    "CJK",
    "IDEOGRAPHIC",
    "HIRAGANA",
    "KATAKANA",
    "HANGUL",
    "THAI",
    "LAO",
    "KHMER",
    "MYANMAR",
)


class _Folding(dict[int, str]):
    """A table for `str.translate` that works out each character when it first meets it."""

    def __missing__(self, code: int) -> str:
        folded = _fold_character(chr(code))
        if code < 0x10000:  # bounds the table, whatever visitors type
            self[code] = folded
        return folded


def _fold_character(character: str) -> str:
    kind, name = unicodedata.category(character), unicodedata.name(character, "")
    if unicodedata.combining(character) or name.startswith("VARIATION"):
        return ""
    if kind[0] in "LMN" and name.startswith(_UNSPACED):
        return f" {character} "
    if kind in ("Lm", "Cf") and name != "ZERO WIDTH SPACE":  # as the ʻ of Hawaiʻi, a soft hyphen
        return ""
    if kind[0] not in "LMN":
        return " "
    plainer = unicodedata.normalize("NFKD", character).casefold()
    if plainer != character:
        return "".join(map(_fold_character, plainer))
    if name.startswith("LATIN"):  # ø, ł, æ and others that do not come apart
        return "".join(filter(str.isalnum, anyascii(character).lower())) or character
    return str(unicodedata.decimal(character, character))


_FOLDING = _Folding()
_ASCII = "".join(map(_fold_character, map(chr, range(128)))).encode() + bytes(128)


def split(text: str) -> list[str]:
    if text.isascii():
        words = text.encode().translate(_ASCII).decode().split()
    else:
        words = unicodedata.normalize("NFKC", text).translate(_FOLDING).split()
    return [word[:_LONGEST_WORD] for word in words] if len(text) > _LONGEST_WORD // 4 else words


def fold_character(character: str) -> str:
    """The letters that stand for it, with a space wherever it parts two words."""
    return _FOLDING[ord(character)]


def fold(text: str) -> str:
    return " ".join(split(text))


def join_containers(text: str) -> str:
    """Make one word of "Box 3". Otherwise "box" would find nearly every record in the catalog."""
    return _NUMBERED_CONTAINER.sub(r"\1", text)


def indexed(text: str) -> str:
    """The text as the index stores it, with `BREAK` between its lines."""
    lines = filter(None, map(fold, text.split("\n")))
    words = f" {f' {BREAK} '.join(lines)} "
    return _within_limit(words) if len(words) > _MOST_BYTES // 5 else words


def _within_limit(text: str) -> str:
    kept, size = set(), 0
    for word in dict.fromkeys(text.split()):
        size += len(word.encode()) + 5
        if size > _MOST_BYTES:
            break
        kept.add(word)
    return f" {' '.join(word for word in text.split() if word in kept)} "
