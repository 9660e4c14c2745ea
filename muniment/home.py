"""The data folder, which holds the SQLite file, the secret key and the site's own look."""

import contextlib
import secrets
from collections.abc import Iterator
from contextvars import ContextVar
from pathlib import Path

from filelock import FileLock

from muniment import environment

TEMPORARY_KEY = secrets.token_urlsafe(50)
_may_create = ContextVar("may_create", default=True)


@contextlib.contextmanager
def creating_nothing() -> Iterator[None]:
    """Let the settings load without making the data folder or the secret key.

    If there is no key yet they get `TEMPORARY_KEY`, which the caller replaces before real work.
    """
    token = _may_create.set(False)
    try:
        yield
    finally:
        _may_create.reset(token)


def data_folder() -> Path:
    folder = Path(environment.text("MUNIMENT_HOME", "muniment-data")).expanduser().resolve()
    if not _may_create.get():
        return folder
    try:
        folder.mkdir(mode=0o700, parents=True, exist_ok=True)
    except OSError as error:
        environment.refuse("MUNIMENT_HOME", f"a folder that can be written ({error})")
    return folder


def secret_key(folder: Path) -> str:
    """The key kept in `folder`, made on first use and readable by its owner alone."""
    path = folder / "secret-key"
    if not _may_create.get():
        try:
            return path.read_text().strip()
        except OSError:
            return TEMPORARY_KEY
    if not path.exists():
        with FileLock(folder / "secret-key.lock"):
            if not path.exists():
                draft = path.with_suffix(".new")
                draft.touch(mode=0o600)
                draft.write_text(secrets.token_urlsafe(50))
                draft.replace(path)
    return path.read_text().strip()
