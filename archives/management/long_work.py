from django.core.management.base import BaseCommand

from archives import processes, worker


def has_its_own_process(command: BaseCommand) -> bool:
    """A program that calls a command keeps its process as it is, and gets no others.

    It may be in a transaction, or using another database than its settings name.
    """
    return command._called_from_command_line  # type: ignore[attr-defined]


def cores_for(command: BaseCommand) -> int:
    """Ready this process for long work, and say how many cores that may use."""
    if not has_its_own_process(command):
        return 1
    worker.collect_garbage_less_often()
    return processes.cores()
