"""What the public may see of a resource. The feed, the pages and search all start here."""

from collections.abc import Collection, Iterable, Iterator, Set
from dataclasses import dataclass, field
from functools import cached_property

from archives import visibility
from archives.database import bulk
from archives.database.locks import snapshot
from archives.descriptions.loading import load, load_branch
from archives.models import ArchivalObject, Resource
from crosswalks.content.markup import MarkupError
from crosswalks.description import Description, Inheritance, Unit
from crosswalks.records.inheritance import Resolved, resolve
from crosswalks.records.redaction import redact


@dataclass
class PublicView:
    """A redacted description, whole or pruned to the branches that are wanted."""

    resource_id: int
    resource: Resource | None = None
    description: Description | None = None  # None when the resource is hidden or gone
    wanted: set[str] | None = None  # the local ids to look at, or None for all
    all_public: set[str] | None = None  # when pruned: those of the whole tree
    unreadable: dict[str, str] = field(default_factory=dict)  # by local id: what is wrong
    fault: str = ""  # why a resource that should be public has no description
    keeps_records: bool = False  # for its next reader, which costs memory and saves resolving again
    _kept: list[Resolved] | None = field(default=None, init=False, repr=False, compare=False)

    def records(self, inheritance: Inheritance | None = None) -> Iterator[Resolved]:
        """Each wanted unit that is public, with what it inherits, in document order.

        It inherits by its repository's rules, unless others are given.
        """
        if not (self.resource and self.description):
            return
        usual = self.resource.repository.inheritance
        is_usual = inheritance in (None, usual)
        if is_usual and self._kept is not None:
            yield from self._kept
            return
        keeping, kept = is_usual and self.keeps_records, []
        for record in resolve(self.description, inheritance or usual):
            if self.wanted is None or record.unit.local_id in self.wanted:
                if keeping:
                    kept.append(record)
                yield record
        if keeping:
            self._kept = kept

    @cached_property
    def public_ids(self) -> set[str]:
        """The local ids of all the resource's public units, wanted or not."""
        if self.description is None:
            return set()
        return self.all_public or {unit.local_id for unit in self.description.root.walk()}


def whole(resource_id: int) -> PublicView:
    resource = _resource(resource_id)
    return _redacted(resource, load(resource)) if resource else PublicView(resource_id)


def withheld(resource_id: int, fault: str) -> PublicView:
    return PublicView(resource_id, _resource(resource_id), fault=fault)


def of_unit(unit: Resource | ArchivalObject, children: Collection[int] = ()) -> PublicView:
    """The path down to `unit`, with those of its children; `records` gives each public one."""
    resource = unit if isinstance(unit, Resource) else unit.resource
    return _redacted(resource, load_branch(unit, children))


def as_if_public(unit: Resource | ArchivalObject, whole: bool) -> tuple[PublicView, Description]:
    """For staff alone: a view with the unit and the levels above it shown, and its source.

    The `whole` tree leaves out the components that are hidden.
    """
    resource = unit if isinstance(unit, Resource) else unit.resource
    with snapshot():
        source = load(resource) if whole else load_branch(unit)
    return _shown(resource, source, [source.root] if whole else source.root.walk()), source


def with_drafts(resource: Resource) -> PublicView:
    """For staff alone: what the public would see if every level were published."""
    with snapshot():
        source = load(resource)
    return _shown(resource, source, source.root.walk())


def _shown(resource: Resource, source: Description, levels: Iterable[Unit]) -> PublicView:
    source.repository = source.repository._replace(internal=False)
    for level in levels:
        level.internal = False
    return _redacted(resource, source)


def of_changes(resource_id: int, subtrees: Set[int], parents: Set[int]) -> PublicView:
    """A view of only the components that an edit may have changed.

    These are the components in `subtrees` with everything under them, and those of `parents` whose
    records depend on having children.
    """
    resource = _resource(resource_id)
    if resource is None:
        return PublicView(resource_id)
    outline = _Outline(resource_id)
    # Only a component without a level is described by whether it has children.
    wanted = outline.below(subtrees) | outline.without_level.intersection(parents)
    return _pruned(resource, outline, wanted)


def part(resource_id: int, after: int, size: int) -> tuple[PublicView, int | None]:
    """The next `size` components by key, and the key to go on after, or None if they are the last.

    The first part, which is after 0, also has the resource itself.
    """
    resource = _resource(resource_id)
    if resource is None:
        return PublicView(resource_id), None
    outline = _Outline(resource_id)
    keys = sorted(key for key in outline.below({None}) if key > after)
    more = len(keys) > size
    if not (after or more):
        return whole(resource_id), None
    view = _pruned(resource, outline, set(keys[:size]))
    if not after:
        view.wanted = {resource.local_id, *(view.wanted or ())}
    return view, keys[size - 1] if more else None


def _pruned(resource: Resource, outline: "_Outline", wanted: set[int]) -> PublicView:
    view = _redacted(resource, load(resource, outline.with_ancestors(wanted)))
    view.wanted = {outline.local_ids[key] for key in wanted}
    view.all_public = {resource.local_id, *(outline.local_ids[k] for k in outline.below({None}))}
    return view


def _resource(resource_id: int) -> Resource | None:
    return Resource.objects.select_related("repository").filter(pk=resource_id).first()


def _redacted(resource: Resource, description: Description) -> PublicView:
    view = PublicView(resource.pk, resource)

    def note(unit: Unit, error: MarkupError) -> None:
        view.unreadable[unit.local_id] = str(error)

    view.description = redact(description, on_error=note)
    return view


class _Outline:
    """The keys and parents of a resource's components, leaving out those marked as hidden."""

    def __init__(self, resource_id: int) -> None:
        rows = bulk.select(
            f"SELECT id, parent_id, local_id, level FROM {ArchivalObject._meta.db_table} unit "
            f"WHERE resource_id = %s AND {visibility.not_hidden_itself_sql('unit')}",
            [resource_id],
        )
        self.parents = {key: parent_id for key, parent_id, _, _ in rows}
        self.local_ids = {key: local_id for key, _, local_id, _ in rows}
        self.without_level = {key for key, _, _, level in rows if not level}
        self.children: dict[int | None, list[int]] = {}
        for key, parent in self.parents.items():
            self.children.setdefault(parent, []).append(key)

    def below(self, tops: Collection[int | None]) -> set[int]:
        found = {key for key in tops if key is not None and key in self.parents}
        level: Collection[int | None] = tops
        while level:
            lower = {child for key in level for child in self.children.get(key, ())} - found
            found |= lower
            level = lower
        return found

    def with_ancestors(self, keys: set[int]) -> set[int]:
        found = set()
        for key in keys:
            while key in self.parents and key not in found:
                found.add(key)
                key = self.parents[key]
        return found
