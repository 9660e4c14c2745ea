"""Parsing a search: words, "phrases" and prefixes*. Any input is valid; there are no operators."""

import re
from typing import NamedTuple

from archives.search import plurals, words

MOST_CHARACTERS = 500
_MOST_TERMS = 16
_SHORTEST_BEGINNING = 3
_MINOR_WORDS = {f" {word} " for word in ("the", "of", "and", "in", "to", "for", "on", "by")}
_CONTAINER = rf"(?:{words.CONTAINERS})\s+(?=[0-9])"  # "box 3" is one term
_TERM = re.compile(rf'["“„«]([^"“”«»]*)["“”»]?|((?:{_CONTAINER})?[^\s"“„«]+)', re.I)


class Term(NamedTuple):
    """Words that must stand together, in this order."""

    words: tuple[str, ...]
    is_beginning: bool = False  # its last word is a prefix
    is_exact: bool = False  # it was in quotation marks

    @property
    def text(self) -> str:
        """The term in the form that `words.indexed` gives it."""
        return f" {' '.join(self.words)}{'' if self.is_beginning else ' '}"

    @property
    def forms(self) -> list["Term"]:
        """The term and those that count as the same: its plural, or "box3" for "box 3"."""
        if len(self.words) > 1:
            joined = tuple(words.join_containers(" ".join(self.words)).split())
            return list(dict.fromkeys([self, self._replace(words=joined)]))
        if self.is_beginning or self.is_exact:
            return [self]
        return [Term((form,)) for form in plurals.forms(self.words[0])]


def parse(query: str) -> list[Term]:
    terms = []
    for phrase, loose in _TERM.findall(query[:MOST_CHARACTERS]):
        if found := words.split(phrase or loose):
            is_prefix = loose.endswith("*") and len(found[-1]) >= _SHORTEST_BEGINNING
            terms.append(Term(tuple(found), is_prefix, bool(phrase)))
    return list(dict.fromkeys(terms))[:_MOST_TERMS]


def required(terms: list[Term]) -> list[Term]:
    """The terms that a record must match. Words like "the" affect only the order, unless alone."""
    kept = [term for term in terms if term.is_exact or term.text not in _MINOR_WORDS]
    return kept or ([as_phrase(terms)] if terms else [])


def as_phrase(terms: list[Term]) -> Term:
    found = tuple(word for term in terms for word in term.words)
    return Term(found, terms[-1].is_beginning, is_exact=True)
