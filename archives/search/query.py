"""Parsing a search: words, "phrases" and prefixes*. Any input is valid; there are no operators."""

import re
from typing import NamedTuple

from archives.search import words

MOST_CHARACTERS = 500
_MOST_TERMS = 16
_SHORTEST_BEGINNING = 3
_TERM = re.compile(r'["“„«]([^"“”«»]*)["“”»]?|([^\s"“„«]+)')


class Term(NamedTuple):
    """Words that must stand together, in this order."""

    words: tuple[str, ...]
    is_beginning: bool = False  # its last word is a prefix

    @property
    def text(self) -> str:
        """The term in the form that `words.indexed` gives it."""
        return f" {' '.join(self.words)}{'' if self.is_beginning else ' '}"


def parse(query: str) -> list[Term]:
    terms = []
    for phrase, loose in _TERM.findall(query[:MOST_CHARACTERS]):
        if found := words.split(phrase or loose):
            is_prefix = loose.endswith("*") and len(found[-1]) >= _SHORTEST_BEGINNING
            terms.append(Term(tuple(found), is_prefix))
    return list(dict.fromkeys(terms))[:_MOST_TERMS]
