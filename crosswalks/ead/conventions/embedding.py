"""Puts the tags back round the dates in a title and the languages in a note."""

import re

ADDED_SPACE = ("unittitle/space", "added")
"""Marks a date that had no space before it in the source: `Papers<unitdate>1898`.

The stored title gains a space there, and the writer takes it out again.
"""

MAX_MISSES = 50
"""A search stops after this many false matches, so that it cannot take quadratic time."""

_TAG_OR_ENTITY = re.compile(r"<(/?)[^>]*?(/?)>|&\w+;")


class Sentence:
    """A title or note as XML, in which phrases are given tags, from the last to the first."""

    def __init__(self, xml: str) -> None:
        self._xml = xml
        self._end = len(xml)
        self._pieces: list[str] = []
        self._inside = _insides(xml) if "<" in xml or "&" in xml else None
        self._left_over: list[str] = []

    def wrap(self, phrase: str, wrapped: str, touching: bool = False) -> bool:
        """Replace the last `phrase` before those already wrapped. False if there is none."""
        start = self._find(phrase, whole_words=True) if phrase else -1
        if phrase and start < 0:
            start = self._find(phrase, whole_words=False)
        if start < 0:
            return False
        between = self._xml[start + len(phrase) : self._end]
        self._pieces += (between, wrapped)
        self._left_over.append(between)
        self._end = start - 1 if touching and self._xml[start - 1 : start] == " " else start
        return True

    def xml(self) -> str:
        return self._xml[: self._end] + "".join(reversed(self._pieces))

    def left_over(self) -> str:
        """What has not been wrapped."""
        return self._xml[: self._end] + "".join(self._left_over)

    def _find(self, phrase: str, whole_words: bool) -> int:
        xml, limit = self._xml, self._end
        for _ in range(MAX_MISSES):
            start = xml.rfind(phrase, 0, limit)
            if start < 0:
                break
            end = start + len(phrase)
            in_markup = self._inside and (self._inside[start] or self._inside[end])
            in_word = xml[start - 1 : start].isalnum() or xml[end : end + 1].isalnum()
            if not in_markup and not (whole_words and in_word):
                return start
            limit = end - 1
        return -1


def _insides(xml: str) -> bytearray:
    """For each position in `xml`, whether it is within an element or an entity."""
    inside = bytearray(len(xml) + 1)
    depth = opened = 0
    for match in _TAG_OR_ENTITY.finditer(xml):
        if not depth:
            opened = match.start()
        if match[0][0] == "<" and not match[2]:
            depth += -1 if match[1] else 1
        if not depth:
            inside[opened + 1 : match.end()] = b"\x01" * (match.end() - opened - 1)
    return inside
