import contextlib
import sys
from collections.abc import Callable, Iterator

from django.core.management.base import BaseCommand, OutputWrapper


@contextlib.contextmanager
def progress_bar(
    command: BaseCommand, label: str, total: int | None
) -> Iterator[Callable[[], None]]:
    """A bar on standard error, below the command's output, and the function that moves it on."""
    if total == 0:
        yield lambda: None
        return
    from rich.console import Console
    from rich.progress import MofNCompleteColumn, Progress

    streams = command.stdout, command.stderr
    columns = (*Progress.get_default_columns(), MofNCompleteColumn())
    console = Console(stderr=True, soft_wrap=True)
    with Progress(*columns, console=console, redirect_stdout=streams[0].isatty()) as progress:
        if console.is_terminal:  # Rich has put streams of its own in their place
            command.stdout, command.stderr = OutputWrapper(sys.stdout), OutputWrapper(sys.stderr)
        task = progress.add_task(label, total=total)
        try:
            yield lambda: progress.advance(task)
        finally:
            command.stdout, command.stderr = streams
