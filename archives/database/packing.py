"""How XML payloads are compressed, both those that we publish and those that we harvest.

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


def packer(dictionary: bytes = b"", level: int = _LEVEL) -> Callable[[bytes], bytes]:
    """A function that compresses payloads against `dictionary`, which is any sample text."""
    shared = _dictionary(dictionary)
    if shared:
        shared.precompute_compress(level=level)
    compress = zstandard.ZstdCompressor(level=level, dict_data=shared).compress
    # A copy, since the library's result keeps as much memory as its input took.
    return lambda payload: memoryview(compress(payload)).tobytes()


def unpacker(dictionary: bytes = b"") -> Callable[[bytes], bytes]:
    return zstandard.ZstdDecompressor(dict_data=_dictionary(dictionary)).decompress


def unpacker_for(packed_dictionary: bytes | memoryview | None) -> Callable[[bytes], bytes]:
    """Like `unpacker`, given the dictionary as it is stored, which is compressed itself."""
    return unpacker(unpacker()(bytes(packed_dictionary)) if packed_dictionary else b"")


def _dictionary(data: bytes) -> zstandard.ZstdCompressionDict | None:
    return zstandard.ZstdCompressionDict(data, zstandard.DICT_TYPE_RAWCONTENT) if data else None
