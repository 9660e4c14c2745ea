import contextlib
from collections.abc import Iterator
from pathlib import Path

from harvester.client.responses import DECLARATION, Record
from harvester.destinations.base import Context
from harvester.destinations.holding import Holding
from harvester.errors import DestinationError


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
        with self._writing():
            self.path.mkdir(parents=True, exist_ok=True)

    def is_emptied(self) -> bool:
        held = self.context.checkpoint.records.filter(deleted=False)
        names = held.values_list("identifier", flat=True)
        return held.exists() and not any(map(self.has, names.iterator()))

    def has(self, identifier: str) -> bool:
        return self._file(identifier).exists()

    def keep(self, record: Record, xml: bytes) -> str:
        file = self._file(record.identifier)
        with self._writing():
            existed = file.exists()
            if existed and file.read_bytes() == DECLARATION + xml:
                return "unchanged"
            partial = file.with_suffix(".part")  # a reader never meets half a record
            partial.write_bytes(DECLARATION + xml)
            partial.replace(file)
        return "updated" if existed else "added"

    def remove(self, identifier: str) -> None:
        with self._writing():
            self._file(identifier).unlink(missing_ok=True)

    def _file(self, identifier: str) -> Path:
        return self.path / self.context.checkpoint.file_name(identifier)

    @contextlib.contextmanager
    def _writing(self) -> Iterator[None]:
        try:
            yield
        except OSError as error:
            raise DestinationError(
                f"Cannot write to the folder {self.label}: {error.strerror}."
            ) from None
