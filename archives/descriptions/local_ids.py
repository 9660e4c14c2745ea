"""The permanent names of resources ("r…") and components ("c…").

They are random, so they say nothing of hidden records, and no restore or move between databases
can make one be issued twice.
"""

import secrets
from collections.abc import Iterator

_LETTERS = "0123456789abcdefghjkmnpqrstvwxyz" * 8  # a letter for each value of a byte
_TABLE = _LETTERS.encode()


def _random(length: int) -> str:
    return secrets.token_bytes(length).translate(_TABLE).decode()


def for_resource() -> str:
    return "r" + _random(10)


def for_component() -> str:
    return "c" + _random(12)


def for_components() -> Iterator[str]:
    """Many at once. They share a stem, so that an import writes to few pages of each index."""
    stem = "c" + _random(6)
    seen = set()
    while True:
        letters = _random(6 * 100)
        for ending in (letters[start : start + 6] for start in range(0, len(letters), 6)):
            if ending not in seen:
                seen.add(ending)
                yield stem + ending


def is_resource(local_id: str) -> bool:
    return local_id.startswith("r")
