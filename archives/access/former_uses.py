"""Which repositories made or once used an agent or subject. With no links, only they see it."""

from collections.abc import Iterable
from typing import Any

from archives.database.bulk import batches
from archives.models import Agent, Repository, Subject

_KINDS: dict[str, Any] = {"agent": Agent, "subject": Subject}


def note_rows(resource_id: int | None, rows: Iterable[Any]) -> None:
    """Note the links among these snapshot rows, which the resource may be about to lose."""
    fields = [row["fields"] for row in rows]
    for kind in _KINDS:
        _note(kind, {one[kind] for one in fields if kind in one}, resource_id)


def note_parts(resource_id: int | None, owners: Iterable[dict[str, list[Any]]]) -> None:
    """The same, for the parts of records as `stored_records` gives them."""
    found = list(owners)
    for kind in _KINDS:
        keys = {link[f"{kind}_id"] for parts in found for link in parts.get(f"{kind}s", ())}
        _note(kind, keys, resource_id)


def note_maker(user: Any, authority: Agent | Subject) -> None:
    authority.known_to.add(*Repository.objects.filter(staff=user.pk or 0))


def _note(kind: str, keys: set[int], resource_id: int | None) -> None:
    if not keys or not (repository := Repository.objects.filter(resources=resource_id).first()):
        return
    model = _KINDS[kind]
    through = model.known_to.through
    for batch in batches(keys):
        present = model.objects.filter(pk__in=batch).values_list("pk", flat=True)
        rows = [through(repository=repository, **{f"{kind}_id": key}) for key in present]
        through.objects.bulk_create(rows, ignore_conflicts=True)
