from django.core.management.base import BaseCommand

from archives import processes, worker


def cores_for(command: BaseCommand) -> int:
    """Ready this process for long work, and say how many cores that may use.

    A program that calls the command keeps its process as it is, and gets no others: it may be
    in a transaction, or using another database than its settings name.
    """
    if not command._called_from_command_line:  # type: ignore[attr-defined]
        return 1
    worker.collect_garbage_less_often()
    return processes.cores()
