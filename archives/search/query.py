"""What a visitor types: words, "phrases" and beginnings*. No text is an error or an operator."""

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
    is_beginning: bool = False  # its last word may go on

    @property
    def text(self) -> str:
        """As it stands in an indexed text."""
        return f" {' '.join(self.words)}{'' if self.is_beginning else ' '}"


def parse(query: str) -> list[Term]:
    terms = []
    for phrase, loose in _TERM.findall(query[:MOST_CHARACTERS]):
        if found := words.split(phrase or loose):
            goes_on = loose.endswith("*") and len(found[-1]) >= _SHORTEST_BEGINNING
            terms.append(Term(tuple(found), goes_on))
    return list(dict.fromkeys(terms))[:_MOST_TERMS]
