"""The changes that the index has yet to take in, and that may have withdrawn something."""

from archives import backlog
from archives.models import Change
from archives.search.index import SearchIndex


def changes() -> dict[int, set[int | None]]:
    """For each resource, the components that have changed. None stands for all of it.

    A repository's changes are left out, since pages read its row itself every time.
    """
    found: dict[int, set[int | None]] = {}
    for scope in backlog.unprocessed([SearchIndex], ignoring=[Change.Kind.REPOSITORY]):
        if scope.subtree:
            found.setdefault(scope.resource_id, set()).add(scope.component_id)
    return found
