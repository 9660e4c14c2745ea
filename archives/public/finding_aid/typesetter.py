"""Runs Typst in a process of its own, which gives way to the site and then gives its memory back.

As a program, it takes JSON on standard input and writes the PDF to standard output.
"""

import functools
import os
import subprocess
import sys
import tempfile
from pathlib import Path

LAYOUT = Path(__file__).parents[2] / "templates" / "public" / "finding_aid.typ"
_MOST_SECONDS = 900


class Failed(Exception):
    pass


def typeset(data: bytes) -> bytes:
    command = [sys.executable, "-P", __file__]
    flags = getattr(subprocess, "BELOW_NORMAL_PRIORITY_CLASS", 0)  # on Windows
    try:
        done = subprocess.run(
            command, input=data, capture_output=True, timeout=_MOST_SECONDS, creationflags=flags
        )
    except subprocess.TimeoutExpired:
        raise Failed(f"Typst had not finished after {_MOST_SECONDS} seconds.") from None
    if done.returncode:
        said = done.stderr.decode(errors="replace")[-2000:]
        raise Failed(f"Typst ended with status {done.returncode}. {said}")
    return done.stdout


def _main() -> None:
    import typst

    if hasattr(os, "nice"):
        os.nice(3)
    inputs = {"data": sys.stdin.buffer.read().decode()}
    with tempfile.TemporaryDirectory() as empty:  # the only folder that the layout could read
        make = functools.partial(typst.compile, LAYOUT.read_bytes(), root=empty, sys_inputs=inputs)
        try:
            pdf = make(pdf_standards="ua-1")
        except typst.TypstError:  # as for a letter that no font has. The PDF is still tagged.
            pdf = make()
    assert isinstance(pdf, bytes)
    sys.stdout.buffer.write(pdf)


if __name__ == "__main__":
    _main()
