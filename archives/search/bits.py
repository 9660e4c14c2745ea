"""Sets of places in an outline, as whole numbers: bit n is set if place n belongs to the set.

Python intersects and counts these a machine word at a time, which is what makes counts cheap.
"""

import functools
import sys
from array import array
from collections.abc import Iterable, Iterator
from itertools import compress, count

_AS_DIGITS = b"0" + b"1" * 255
_AS_FLAGS = bytes.maketrans(b"01", b"\0\1")


def from_flags(flags: Iterable[int]) -> int:
    """The places whose flag is not zero."""
    return int(bytes(flags).translate(_AS_DIGITS)[::-1] or b"0", 2)


def flags(places: int) -> bytes:
    """A byte for each place up to the last in the set, for `itertools.compress`."""
    return f"{places:b}".encode().translate(_AS_FLAGS)[::-1]


def members(places: int) -> Iterator[int]:
    return compress(count(), flags(places))


def at_most(numbers: "array[int]", limit: int) -> int:
    """The places of those two-byte numbers that do not exceed the limit, a byte at a time."""
    raw, is_little = numbers.tobytes(), sys.byteorder == "little"
    high, low = raw[is_little::2], raw[not is_little :: 2]
    lower, equal, low_fits = _comparisons(limit)
    return from_flags(high.translate(lower)) | (
        from_flags(high.translate(equal)) & from_flags(low.translate(low_fits))
    )


@functools.lru_cache(maxsize=16)
def _comparisons(limit: int) -> tuple[bytes, bytes, bytes]:
    high, low = divmod(limit, 256)
    signed = [*range(128), *range(-128, 0)]
    return (
        bytes(byte < high for byte in signed),
        bytes(byte == high for byte in signed),
        bytes(byte <= low for byte in range(256)),
    )


def span(start: int, stop: int) -> int:
    return (1 << stop) - (1 << start)
