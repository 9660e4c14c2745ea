"""Makes `.venv` from the pinned requirements, using nothing but the standard library."""

import hashlib
import os
import subprocess
import sys
import venv
from pathlib import Path

PROJECT = Path(__file__).resolve().parents[1]
FOLDER = PROJECT / ".venv"
PYTHON = FOLDER / ("Scripts/python.exe" if os.name == "nt" else "bin/python")


def prepare(requirements: str) -> None:
    """Install from this file, unless that has been done since it last changed."""
    if sys.version_info < (3, 11):  # noqa: UP036
        sys.exit(f"Muniment needs Python 3.11 or later. This is {sys.version.split()[0]}.")
    pins = PROJECT / requirements
    inputs = pins.read_bytes() + (PROJECT / "pyproject.toml").read_bytes() + bytes(PROJECT)
    receipt = FOLDER / f"installed-{hashlib.sha256(inputs).hexdigest()[:16]}"
    if receipt.exists() and PYTHON.exists():
        return
    print(f"Installing {requirements} into {FOLDER}", flush=True)
    try:
        venv.create(FOLDER, with_pip=True)
        install = [str(PYTHON), "-m", "pip", "install", "--quiet", "--disable-pip-version-check"]
        subprocess.run([*install, "--requirement", str(pins)], check=True)
        subprocess.run([*install, "--no-deps", "--editable", str(PROJECT)], check=True)
    except subprocess.CalledProcessError:
        sys.exit("The installation failed, as shown above. On Debian, install python3-venv first.")
    receipt.touch()


def become(*arguments: str) -> None:
    """Hand over to the environment's Python, so that signals and the exit code are its own."""
    command = [str(PYTHON), *arguments]
    if os.name == "nt":  # where exec would return to the prompt at once
        sys.exit(subprocess.call(command))
    os.execv(PYTHON, command)
