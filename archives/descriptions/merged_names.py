"""Making an import link to the agent or subject that staff kept, not to one they merged away."""

from typing import Any, NamedTuple

from django.db.models import Exists

from archives.access import staff_access
from archives.descriptions import authority_keys
from archives.descriptions.columns import SharedRecord
from archives.models import MergedName


class _Successor(NamedTuple):
    value: Any
    is_public: bool
    hides_links: bool  # the merged name was Internal Only, and this one is not


class Successors:
    """What one repository's merged agents, or subjects, have become."""

    def __init__(self, shared: SharedRecord, repository_id: int, *, from_sheet: bool) -> None:
        self.field, self.from_sheet = shared.field, from_sheet
        self._by_identity: dict[Any, _Successor] = {}
        self._by_heading: dict[str, set[_Successor]] = {}
        rows = MergedName.objects.filter(repository=repository_id)
        if not rows.exists():
            return
        rows = rows.exclude(**{self.field: None})
        merged = list(rows.order_by("pk").values_list(self.field, "value"))
        public = Exists(staff_access.links_to(shared.model).filter(staff_access.public_links()))
        found = shared.model.objects.filter(pk__in=rows.values(self.field)).annotate(public=public)
        by_key = {one.pk: one for one in found}
        for key, fields in merged:
            if kept := by_key.get(key):
                former = shared.value(**fields)
                one = _Successor(kept.value, kept.public, former.internal and not kept.internal)
                self._by_identity[authority_keys.identity(former)] = one
                self._by_heading.setdefault(authority_keys.heading(former), set()).add(one)

    def __bool__(self) -> bool:
        return bool(self._by_identity)

    def follow(self, links: tuple[Any, ...], stored: tuple[Any, ...]) -> tuple[Any, ...]:
        """A record's links with the names that were kept, given those that it has at present."""
        followed = tuple(self._follow(link, stored) for link in links)
        return links if followed == links else tuple(dict.fromkeys(followed))

    def _follow(self, link: Any, stored: tuple[Any, ...]) -> Any:
        """As in the merge itself, nothing hidden becomes public, neither link nor name."""
        named = getattr(link, self.field)
        if not (kept := self._successor(named)):
            return link
        new = link._replace(**{self.field: kept.value})
        if new in stored and not named.internal:
            return new
        if kept.hides_links or (named.internal and not kept.value.internal):
            new = new._replace(internal=True)
        return new if kept.is_public or kept.value.internal or new.internal else link

    def _successor(self, value: Any) -> _Successor | None:
        if same := self._by_identity.get(authority_keys.identity(value)):
            return same
        bare = self.from_sheet and not any(authority_keys.authority(value))
        alike = self._by_heading.get(authority_keys.heading(value), ()) if bare else ()
        return next(iter(alike)) if len(alike) == 1 else None
