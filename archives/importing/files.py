"""The files that paths, folders and zips hold, each read only when its turn comes."""

import functools
import io
import lzma
import zipfile
import zlib
from collections.abc import Callable, Collection, Iterable, Iterator
from pathlib import Path, PurePosixPath
from typing import IO, NamedTuple

from crosswalks import limits

EAD_SUFFIXES = (".xml", ".ead")
_ZIP_FAULTS = (
    OSError,
    EOFError,
    RuntimeError,
    ValueError,
    zipfile.BadZipFile,
    zlib.error,
    lzma.LZMAError,
)


class Unreadable(Exception):
    """The message says why, and what to do."""


class InputFile(NamedTuple):
    name: str
    read: Callable[[], bytes] | None
    """Raises `Unreadable`. None for a file that is passed over, being of another kind."""


def in_paths(paths: Iterable[Path], suffixes: Collection[str] = EAD_SUFFIXES) -> list[InputFile]:
    """A file that is named is read whatever its suffix; one in a folder or zip must have one."""
    found: list[InputFile] = []
    for path in (one.expanduser().resolve() for one in paths):
        inside = sorted(p for p in path.rglob("*") if p.is_file()) if path.is_dir() else [path]
        if not inside:
            found.append(_failing(str(path), "The folder is empty."))
        for file in inside:
            name = str(file).encode(errors="replace").decode()
            if file != path and _is_clutter(file.relative_to(path).parts):
                continue
            if file.suffix.lower() == ".zip":
                found += _in_zip(name, file, suffixes)
            elif file == path or file.suffix.lower() in suffixes:
                found.append(InputFile(name, functools.partial(read_path, file)))
            else:
                found.append(InputFile(name, None))
    return found


def in_upload(name: str, data: bytes, suffixes: Collection[str] = EAD_SUFFIXES) -> list[InputFile]:
    if name.lower().endswith(".zip"):
        return list(_in_zip(name, io.BytesIO(data), suffixes))
    return [InputFile(name, lambda: data)]


def _in_zip(name: str, source: Path | IO[bytes], suffixes: Collection[str]) -> Iterator[InputFile]:
    try:
        archive = zipfile.ZipFile(source)
    except _ZIP_FAULTS as error:
        yield _failing(name, f"It cannot be opened as a zip ({error}). Check it, or zip it again.")
        return
    entries = [entry for entry in archive.infolist() if not entry.is_dir()]
    if (
        len(entries) > limits.MAX_ZIP_MEMBERS
        or sum(e.file_size for e in entries) > limits.MAX_ZIP_BYTES
    ):
        most = (
            f"{limits.MAX_ZIP_MEMBERS:,} files and {limits.MAX_ZIP_BYTES // limits.MEBIBYTE:,} MiB"
        )
        yield _failing(name, f"A zip may unpack to {most} at most. Split it into several.")
        return
    if not entries:
        yield _failing(name, "The zip is empty.")
    for entry in sorted(entries, key=lambda one: one.filename):
        path = PurePosixPath(entry.filename)
        if not _is_clutter(path.parts):
            read = functools.partial(_read_entry, archive, entry)
            yield InputFile(f"{name}/{path}", read if path.suffix.lower() in suffixes else None)


def _is_clutter(parts: Iterable[str]) -> bool:
    return any(part.startswith(".") or part == "__MACOSX" for part in parts)


def read_path(path: Path) -> bytes:
    try:
        _check_size(path.stat().st_size)
        return path.read_bytes()
    except OSError as error:
        raise Unreadable(f"It cannot be read: {error.strerror}. Check the path.") from None


def _read_entry(archive: zipfile.ZipFile, entry: zipfile.ZipInfo) -> bytes:
    _check_size(entry.file_size)
    try:
        with archive.open(entry) as stream:
            return stream.read(entry.file_size + 1)
    except _ZIP_FAULTS as error:
        raise Unreadable(f"It cannot be unpacked: {error}. Zip it again, unencrypted.") from None


def _check_size(size: int) -> None:
    if size > limits.MAX_FILE_BYTES:
        most = limits.MAX_FILE_BYTES // limits.MEBIBYTE
        raise Unreadable(
            f"It is {size // limits.MEBIBYTE:,} MiB, and the limit is {most:,} MiB. Split it."
        )


def _failing(name: str, why: str) -> InputFile:
    def read() -> bytes:
        raise Unreadable(why)

    return InputFile(name, read)
