"""The data folder, which holds the SQLite file and the secret key."""

import secrets
from pathlib import Path

from filelock import FileLock

from muniment import environment


def data_folder() -> Path:
    folder = Path(environment.text("MUNIMENT_HOME", "muniment-data")).expanduser().resolve()
    try:
        folder.mkdir(mode=0o700, parents=True, exist_ok=True)
    except OSError as error:
        environment.refuse("MUNIMENT_HOME", f"a folder that can be written ({error})")
    return folder


def secret_key(folder: Path) -> str:
    """The key kept in `folder`, made on first use and readable by its owner alone."""
    path = folder / "secret-key"
    if not path.exists():
        with FileLock(folder / "secret-key.lock"):
            if not path.exists():
                draft = path.with_suffix(".new")
                draft.touch(mode=0o600)
                draft.write_text(secrets.token_urlsafe(50))
                draft.replace(path)
    return path.read_text().strip()
