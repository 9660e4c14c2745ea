import os
from pathlib import Path

from harvester.client.responses import DECLARATION, Record
from harvester.destinations.base import Context
from harvester.destinations.holding import Holding
from harvester.errors import DestinationError

_NEW_FILE = os.O_WRONLY | os.O_CREAT | os.O_EXCL | getattr(os, "O_BINARY", 0)


class Folder(Holding):
    """A file for each record, holding its payload. No other file is ever touched."""

    shared = True

    def __init__(self, path: Path) -> None:
        self.path = path.expanduser().resolve()
        self.label = str(self.path).encode(errors="replace").decode()

    def key_for(self, prefix: str) -> str:
        return f"folder {prefix} {self.label}"

    def open(self, context: Context) -> None:
        super().open(context)
        try:
            self.path.mkdir(parents=True, exist_ok=True)
        except OSError as error:
            raise self._unwritable(error) from None

    def is_emptied(self) -> bool:
        held = self.context.checkpoint.records.filter(deleted=False)
        names = held.values_list("identifier", flat=True)
        return held.exists() and not any(map(self.has, names.iterator()))

    def has(self, identifier: str) -> bool:
        try:
            return Path(self._file(identifier)).stat().st_size > 0
        except OSError:
            return False

    def keep(self, record: Record, xml: bytes) -> str:
        file, content = self._file(record.identifier), DECLARATION + xml
        try:
            return "added" if _create(file, content) else _update(Path(file), content)
        except OSError as error:
            raise self._unwritable(error) from None

    def remove(self, identifier: str) -> None:
        try:
            Path(self._file(identifier)).unlink(missing_ok=True)
        except OSError as error:
            raise self._unwritable(error) from None

    def _file(self, identifier: str) -> str:
        """The record's path as a string: making a `Path` is slower than writing a small file."""
        return f"{self.path}{os.sep}{self.context.checkpoint.file_name(identifier)}"

    def _unwritable(self, error: OSError) -> DestinationError:
        return DestinationError(f"Cannot write to the folder {self.label}: {error.strerror}.")


def _create(file: str, content: bytes) -> bool:
    """Write a new file. Returns False if the file exists already."""
    try:
        descriptor = os.open(file, _NEW_FILE, 0o666)
    except FileExistsError:
        return False
    try:
        while content:
            content = content[os.write(descriptor, content) :]
    finally:
        os.close(descriptor)
    return True


def _update(file: Path, content: bytes) -> str:
    if file.read_bytes() == content:
        return "unchanged"
    partial = file.with_suffix(".part")  # the old version stands until the new one is whole
    partial.write_bytes(content)
    partial.replace(file)
    return "updated"
