"""The `muniment` command, and what it says when something outside the program stops it."""

import gc
import io
import os
import sys

_INTERRUPTED = 130  # the shell's status for Ctrl+C
_KEPT = "What was finished is kept, and the rest was undone."


def main() -> None:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):  # Windows redirects output in a legacy encoding
            stream.reconfigure(errors="backslashreplace")
    try:
        _run(sys.argv[1:] or ["help"])
    except KeyboardInterrupt:
        print(f"\nStopped. {_KEPT}", file=sys.stderr)
        sys.exit(_INTERRUPTED)
    finally:
        gc.freeze()  # spares Python a last search for garbage


def _run(words: list[str]) -> None:
    gc.disable()  # loading makes much and frees little; `command_runner` turns it on again
    # Imported here, so that an early Ctrl+C is caught too.
    from archives.database import outages
    from muniment import command_runner

    try:
        command_runner.run(words)
        sys.stdout.flush()
    except Exception as error:
        if "--traceback" in words:
            raise
        _drop_unwritable_output()
        if outages.was_interrupted(error):
            raise KeyboardInterrupt from None
        if isinstance(error, BrokenPipeError):  # its reader, such as `head`, has seen enough
            sys.exit(1)
        if outage := outages.describe(error):
            sys.exit(f"{outage}\n{_KEPT} Put that right, and run the command again.")
        raise


def _drop_unwritable_output() -> None:
    """Python would otherwise fail again as it exits."""
    try:
        sys.stdout.flush()
    except OSError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
