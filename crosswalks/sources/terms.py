"""Compares the terms that systems use, however each spells them."""

import functools
import re

from anyascii import anyascii

_NOT_A_LETTER = re.compile(r"[^a-z0-9]+")


@functools.lru_cache(maxsize=2048)
def key(term: str) -> str:
    """One spelling for "publicationStatus", "publication_status" and "Publication status:"."""
    return _NOT_A_LETTER.sub("", anyascii(term).lower())


def keys(terms: str) -> frozenset[str]:
    """The keys of a list of terms that are separated by commas."""
    return frozenset(map(key, terms.split(","))) - {""}
