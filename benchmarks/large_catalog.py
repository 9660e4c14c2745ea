"""The small catalog several times over, which can be kept from one run to the next."""

import contextlib
from collections.abc import Iterator
from pathlib import Path

from benchmarks import catalog
from benchmarks.figures import Figures
from tests.support.postgres import Postgres
from tests.support.site import Site

_BASE_URL = "http://127.0.0.1:8000"  # the same in every run, since a new one republishes everything


@contextlib.contextmanager
def opened(
    folder: Path, database: str, files: Path, copies: int, figures: Figures
) -> Iterator[Site]:
    """The site in `folder`. Its catalog is imported unless an earlier run has left it there."""
    folder.mkdir(parents=True, exist_ok=True)
    with contextlib.ExitStack() as stack:
        url = ""
        if database == "postgresql":
            url = stack.enter_context(Postgres(durable=True, folder=folder / "postgres")).url
        site = stack.enter_context(Site(folder, "", DATABASE_URL=url, MUNIMENT_BASE_URL=_BASE_URL))
        site.run("migrate")
        if not (folder / "imported").exists():
            catalog.import_copies(site, files, copies, figures)
            (folder / "imported").touch()
        site.run("publish")  # whatever an earlier run or a newer version has left to do
        yield site
