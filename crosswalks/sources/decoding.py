"""Bytes to text, however the file was saved."""

import codecs
import re
from typing import NamedTuple

_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_SIGNATURES = (
    (rb"\s*%PDF-", "a PDF document"),
    (rb"PK\x03\x04.*word/", "a Word document"),
    (rb"PK\x03\x04.*xl/", "an Excel workbook"),
    (rb"PK\x03\x04|PK\x05\x06", "a zip archive"),
    (rb"\xd0\xcf\x11\xe0", "an old Word or Excel file"),
    (rb"\x1f\x8b", "a gzip archive"),
    (rb"\x89PNG|\xff\xd8\xff|GIF8[79]a|II\*\x00|MM\x00\*", "an image"),
    (rb"\{\\rtf", "an RTF document"),
    (rb"\x00\x05\x16\x07", "a macOS resource file"),
    (
        rb"(?i:(?:\xef\xbb\xbf)?(?:\s|<\?[^>]*+>|<!--(?>.*?-->))*+<(?:!doctype\s+html|html|body)\b)",
        "an HTML page",
    ),
)
_SAMPLE_BYTES = 8192
_NAMES_OF_DEFAULTS = frozenset({"ascii", "cp1252", "iso8859-1"})
# Windows leaves five of these bytes undefined; they stay as Latin-1 has them.
_WINDOWS_1252 = {
    byte: bytes([byte]).decode("cp1252", "ignore") or chr(byte) for byte in range(0x80, 0x100)
}
_ESCAPED_BYTES = {0xDC00 + byte: character for byte, character in _WINDOWS_1252.items()}
_C1_CONTROL = re.compile("[\x80-\x9f]")
_UNDECODED_RUN = re.compile("[\udc80-\udcff]+")


class DecodingError(ValueError):
    """Bytes that are not text in any encoding that we can tell."""

    def __init__(self, message: str, line: int = 0) -> None:
        super().__init__(message)
        self.line = line


class Decoded(NamedTuple):
    text: str
    guessed_line: int = 0  # the first line read as Windows-1252 though nothing declared it


def file_kind(data: bytes) -> str:
    """The kind of file, such as "a PDF document", if it is neither XML nor CSV. Otherwise ""."""
    start = data[:_SAMPLE_BYTES]
    return next((kind for pattern, kind in _SIGNATURES if re.match(pattern, start, re.S)), "")


def decode(data: bytes, declared: str = "") -> Decoded:
    """The text of a file, given the encoding that it declares, if any. Raises `DecodingError`.

    Editors change the encoding and leave the declaration, so the bytes are believed first.
    """
    if wide := _wide_encoding(data):
        return Decoded(_strictly(data, wide))
    marked = data.startswith(codecs.BOM_UTF8)
    data = data.removeprefix(codecs.BOM_UTF8)
    try:
        return Decoded(data.decode())
    except UnicodeDecodeError as error:
        line = data.count(b"\n", 0, error.start) + 1
    encoding = "utf-8" if marked else _codec_name(declared or "utf-8")
    if encoding in _NAMES_OF_DEFAULTS:
        return Decoded(data.decode("latin-1").translate(_WINDOWS_1252))
    if not encoding.startswith("utf"):
        return Decoded(_strictly(data, encoding))
    return Decoded(_with_stray_windows_bytes(data, line), line)


def without_c1_controls(text: str) -> str:
    """Restores Windows-1252 quotation marks and dashes that were wrongly decoded as Latin-1."""
    return _C1_CONTROL.sub(lambda match: _WINDOWS_1252[ord(match[0])], text)


def _wide_encoding(data: bytes) -> str:
    for mark, encoding in _BYTE_ORDER_MARKS:
        if data.startswith(mark):
            return encoding
    even, odd = data[0:64:2], data[1:64:2]
    if odd.count(0) > len(odd) / 2 and not even.count(0):
        return "utf-16-le"
    if even.count(0) > len(even) / 2 and not odd.count(0):
        return "utf-16-be"
    return ""


def _codec_name(declared: str) -> str:
    try:
        b"a".decode(declared, "replace")  # refuses codecs such as "zip" that give no text
        return codecs.lookup(declared).name
    except (LookupError, ValueError):
        raise DecodingError(
            f"The file declares the unknown encoding “{declared}”. Save it as UTF-8.", 1
        ) from None


def _strictly(data: bytes, encoding: str) -> str:
    try:
        return data.decode(encoding)
    except UnicodeError as error:
        line = data.count(b"\n", 0, getattr(error, "start", 0)) + 1
        raise DecodingError(
            f"The file should be {encoding.upper()} but holds bytes that are not. "
            "Open it in an editor, check the text and save it as UTF-8.",
            line,
        ) from None


def _with_stray_windows_bytes(data: bytes, line: int) -> str:
    text = data.decode(errors="surrogateescape")
    runs = [len(run) for run in _UNDECODED_RUN.findall(text)]
    # Western text has an accent here and there; whole words of such bytes are another script.
    if sum(length for length in runs if length > 3) > sum(runs) / 2:
        raise DecodingError(
            "The file is neither UTF-8 nor Windows-1252, and does not say which encoding it has. "
            "Save it as UTF-8.",
            line,
        )
    return text.translate(_ESCAPED_BYTES)
