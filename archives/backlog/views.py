"""Loading as much of a resource as an updater's tasks need, and only once for all updaters."""

from datetime import datetime
from typing import NamedTuple

from archives.backlog.updaters import Updater
from archives.database.locks import snapshot
from archives.descriptions import public_view
from archives.descriptions.public_view import PublicView
from archives.models import Task

_MOST_TASKS = 500  # past this many in one resource, look at the whole of it
_COMPONENTS_IN_A_PART = 1000  # about the most that an edit waits behind


class _Branches(NamedTuple):
    """The arguments of `public_view.of_changes`."""

    subtrees: frozenset[int]
    parents: frozenset[int]


class _Kept(NamedTuple):
    view: PublicView
    tasks: set[tuple[int, datetime]]  # of every updater, as they were when it was loaded


class Views:
    """Keeps each view of one resource for the next updater that needs the same."""

    def __init__(self, resource_id: int) -> None:
        self.resource_id = resource_id
        self._kept: dict[_Branches | None, _Kept] = {}  # the whole resource is under None

    def load(self, updater: Updater, tasks: list[Task]) -> tuple[PublicView, int | None]:
        """A view for these tasks and, if it is only one of several parts, where it ends."""
        branches = None if updater.needs_whole_tree else _branches(tasks)
        kept = self._kept.get(branches)
        if kept and kept.tasks >= {(task.pk, task.made_at) for task in tasks}:
            return kept.view, None
        self._kept.pop(branches, None)
        with snapshot():
            seen = set(
                Task.objects.filter(resource_id=self.resource_id).values_list("pk", "made_at")
            )
            view, end = self._read(updater, tasks, branches)
        if branches or view.wanted is None:
            view.keeps_records = True
            self._kept[branches] = _Kept(view, seen)
        return view, end

    def _read(
        self, updater: Updater, tasks: list[Task], branches: _Branches | None
    ) -> tuple[PublicView, int | None]:
        if branches:
            return public_view.of_changes(self.resource_id, *branches), None
        if updater.in_parts and all(task.background for task in tasks):
            after = min(task.done_to for task in tasks)
            return public_view.part(self.resource_id, after, _COMPONENTS_IN_A_PART)
        return public_view.whole(self.resource_id), None


def _branches(tasks: list[Task]) -> _Branches | None:
    """None if the tasks call for the whole resource."""
    components = [(task.component_id, task.subtree) for task in tasks if task.component_id]
    if len(components) < len(tasks) or len(tasks) > _MOST_TASKS:
        return None
    return _Branches(
        frozenset(key for key, subtree in components if subtree),
        frozenset(key for key, subtree in components if not subtree),
    )
