"""Tells whether a finding aid was imported by the code that is running."""

import functools
import hashlib
from pathlib import Path

import archives
import crosswalks

_CODE = (
    Path(crosswalks.__file__).parent,
    Path(archives.__file__).parent / "importing",
    Path(archives.__file__).parent / "descriptions",
)


@functools.cache
def current() -> str:
    """A digest of all the code and data that could bear on an import, so nobody has to raise it."""
    return of_folders(_CODE)


def of_folders(folders: tuple[Path, ...]) -> str:
    digest = hashlib.sha256()
    for folder in folders:
        for path in sorted(folder.rglob("*"), key=Path.as_posix):
            if path.is_file() and "__pycache__" not in path.parts:
                digest.update(path.read_bytes().replace(b"\r\n", b"\n"))
    return digest.hexdigest()[:32]
