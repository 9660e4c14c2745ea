"""Marking a search's words in the text of a result."""

import re
from collections.abc import Iterator

from django.utils.html import escape
from django.utils.safestring import SafeString, mark_safe

from archives.search import words
from archives.search.query import Term, required

_RUN = re.compile(r"\S+")
_ASCII_WORD = re.compile(r"[A-Za-z0-9]+")
_BEFORE, _AFTER = 80, 160  # characters around the first match, in an excerpt

Span = tuple[int, int]


class Highlighter:
    def __init__(self, terms: list[Term]) -> None:
        self._forms = [form for term in required(terms) for form in term.forms]

    def marked(self, text: str) -> SafeString:
        """The text as HTML, with each match in a `mark` element."""
        pieces: list[str] = []
        end = 0
        for start, stop in self._spans(text):
            if stop > end:
                start = max(start, end)
                pieces += escape(text[end:start]), "<mark>", escape(text[start:stop]), "</mark>"
                end = stop
        return mark_safe("".join([*pieces, escape(text[end:])]))

    def excerpt(self, text: str) -> SafeString:
        """The passage around the first match, or nothing if there is none."""
        for line in text.split("\n") if self._forms else ():
            folded = f" {words.fold(line)} "
            if any(form.text in folded for form in self._forms) and (spans := self._spans(line)):
                start, stop = max(spans[0][0] - _BEFORE, 0), spans[0][1] + _AFTER
                if start:
                    start = line.find(" ", start, spans[0][0]) + 1 or start
                if stop < len(line):
                    stop = max(line.rfind(" ", spans[0][1], stop), stop - 30)
                return self.marked("…" * (start > 0) + line[start:stop] + "…" * (stop < len(line)))
        return mark_safe("")

    def _spans(self, text: str) -> list[Span]:
        found = list(_words(text)) if self._forms else []
        folded = [word for word, _, _ in found]
        return sorted(
            (found[n][1], found[n + size - 1][2])
            for form in self._forms
            for size in [len(form.words)]
            for n, word in enumerate(folded)
            if word.startswith(form.words[0])
            and f" {' '.join(folded[n : n + size])} ".startswith(form.text)
        )


def _words(text: str) -> Iterator[tuple[str, int, int]]:
    """Each word as the index has it, with where it starts and stops in the text."""
    for run in _RUN.finditer(text):
        if run[0].isascii():
            for match in _ASCII_WORD.finditer(text, *run.span()):
                yield match[0].lower(), *match.span()
            continue
        word, start = "", run.start()
        for place in range(*run.span()):
            for character in words.fold_character(text[place]):
                if character != " ":
                    word, start = word + character, start if word else place
                elif word:
                    yield word, start, max(place, start + 1)
                    word = ""
        if word:
            yield word, start, run.end()
