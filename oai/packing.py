"""How payloads are stored.

Inheritance repeats a collection's notes in every folder. Compressed against a few of its
neighbours, a record of several kilobytes takes little more than what is its own.
"""

import hashlib
from collections.abc import Callable

import zstandard

_LEVEL = 3


def digest(payload: bytes) -> bytes:
    """Tells whether a record has changed. ResourceSync publishes it too."""
    return hashlib.sha256(payload).digest()


def packer(dictionary: bytes = b"") -> Callable[[bytes], bytes]:
    shared = _dictionary(dictionary)
    if shared:
        shared.precompute_compress(level=_LEVEL)
    compress = zstandard.ZstdCompressor(level=_LEVEL, dict_data=shared).compress
    # A copy, since the library's result keeps as much memory as its input took.
    return lambda payload: memoryview(compress(payload)).tobytes()


def unpacker(dictionary: bytes = b"") -> Callable[[bytes], bytes]:
    return zstandard.ZstdDecompressor(dict_data=_dictionary(dictionary)).decompress


def _dictionary(data: bytes) -> zstandard.ZstdCompressionDict | None:
    return zstandard.ZstdCompressionDict(data, zstandard.DICT_TYPE_RAWCONTENT) if data else None
