"""The site's own look: its templates, and the files in the data folder's `static` folder."""

from collections.abc import Iterator
from pathlib import Path
from typing import Any

from django.conf import settings
from django.contrib.staticfiles.finders import BaseFinder
from django.core.files.storage import FileSystemStorage


def shipped_templates() -> Path:
    """The project's top-level templates/ folder, which a wheel holds inside this package."""
    package = Path(__file__).resolve().parent
    installed = package / "templates"
    return installed if (installed / "500.html").exists() else package.parent / "templates"


def static_files(data_folder: Path) -> dict[str, Path]:
    """The files that may be served from the data folder, by their names under STATIC_URL.

    Hidden files and links that lead out of `static` are left out, so that neither a .git folder
    nor the database and secret key next door can be published by accident.
    """
    folder = (data_folder / "static").resolve()
    if data_folder.resolve().is_relative_to(folder):
        return {}
    return {
        path.relative_to(folder).as_posix(): path
        for path in folder.rglob("*")
        if path.is_file()
        and path.resolve().is_relative_to(folder)
        and not any(part.startswith(".") for part in path.relative_to(folder).parts)
    }


class DataFolderFinder(BaseFinder):
    """Offers those files to Django's staticfiles app, and through it to WhiteNoise."""

    def check(self, **kwargs: Any) -> Any:
        return []

    def find(self, path: str, find_all: bool = False, **kwargs: Any) -> Any:
        found = static_files(settings.MUNIMENT_HOME).get(Path(path).as_posix())
        if found is None:
            return []  # what Django's own finders answer, whatever `find_all` is
        return [str(found)] if find_all else str(found)

    def list(self, ignore_patterns: Any) -> Iterator[tuple[str, FileSystemStorage]]:
        storage = FileSystemStorage(settings.MUNIMENT_HOME / "static")
        return ((name, storage) for name in static_files(settings.MUNIMENT_HOME))
