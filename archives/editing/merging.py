"""Merging duplicate agents, subjects or repositories into the one that is kept."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import asdict, dataclass
from typing import Any

from django.core.exceptions import ValidationError
from django.db import transaction
from django.db.models import Q

from archives.access import staff_access
from archives.database.locks import lock_resources
from archives.editing import conflicts, journal, undeleting
from archives.editing.journal import Journal
from archives.editing.plans import Report
from archives.models import Operation, Repository, Resource

# What makes two links of one record say the same, where a link has these columns.
_LINK_COLUMNS = ("resource_id", "component_id", "role", "relator", "subdivisions", "internal")


@dataclass
class Merge:
    user: Any
    kept: Any
    duplicates: list[Any]

    def obstacle(self) -> str:
        """Why this merge cannot be made, or an empty string if it can."""
        return ""

    def consequences(self) -> Iterator[str]:
        raise NotImplementedError

    def _resources(self) -> set[int]:
        raise NotImplementedError

    def _absorb(self, duplicate: Any, written: Journal) -> None:
        raise NotImplementedError

    @property
    def deletes(self) -> bool:
        return self.user.has_perm(f"archives.delete_{self.kept._meta.model_name}")

    @transaction.atomic
    def perform(self) -> Operation:
        """Raises `ValidationError` if there is an obstacle."""
        records = [self.kept, *self.duplicates]
        lock_resources(self._resources(), alone=True)
        conflicts.hold(*sorted(records, key=lambda one: one.pk))
        stored = type(self.kept).objects.in_bulk(one.pk for one in records)
        if len(stored) < len(records):
            raise ValidationError("One of them has just been deleted or merged.")
        self.kept, *self.duplicates = (stored[one.pk] for one in records)
        if obstacle := self.obstacle():
            raise ValidationError("%(why)s", params={"why": obstacle})
        first, *others = sorted(self._resources()) or [0]
        names = ", ".join(f"“{one}”" for one in self.duplicates)
        written = Journal(others=others)
        for duplicate in self.duplicates:
            self._absorb(duplicate, written)
            if self.deletes and (deletion := undeleting.delete(self.user, duplicate)):
                written.deletions.append(deletion.pk)
        changed = sum(len(update.keys) for update in written.updates)
        report = asdict(Report(changed=changed, removed=len(written.deletions)))
        operation = journal.begin(self.user, f"Merged {names} into “{self.kept}”", report=report)
        written.save(operation, first or None)
        return operation


class AuthorityMerge(Merge):
    def _links(self, *authorities: Any) -> Any:
        named = {f"{self.kept._meta.model_name}__in": authorities}
        return self.kept.links.model.objects.filter(**named)

    def _resources(self) -> set[int]:
        owners = self._links(*self.duplicates).values_list("resource", "component__resource")
        return {own or its for own, its in owners.order_by().distinct()}

    def obstacle(self) -> str:
        others = staff_access.other_repositories(self.user)
        for duplicate in self.duplicates:
            if self._links(duplicate).filter(staff_access.links_in(others)).exists():
                return (
                    f"Another repository uses “{duplicate}” too. Keep that one, or ask an "
                    "administrator to merge them."
                )
        only_hidden = self._links(self.kept).exists() and not self._is_public(self.kept)
        if only_hidden and not self.kept.internal and any(map(self._is_public, self.duplicates)):
            return (
                f"“{self.kept}” is used only where the public cannot see it, and this would "
                "publish it. Keep the one that is public, and edit it if need be."
            )
        return ""

    def _is_public(self, authority: Any) -> bool:
        shown = self._links(authority).filter(staff_access.public_links())
        return not authority.internal and shown.exists()

    def consequences(self) -> Iterator[str]:
        for one in self.duplicates:
            count = self._links(one).count()
            yield f"“{one}” is deleted, and its links ({count:,}) go to “{self.kept}”."
            if one.internal and not self.kept.internal:
                yield f"“{one}” is Internal Only, so each of those links is marked Internal Only."
            if self.kept.internal and not one.internal:
                yield f"“{self.kept}” is Internal Only, so the public will see those links no more."
            if one.authority_uri not in ("", self.kept.authority_uri):
                yield f"Its authority URI, {one.authority_uri}, is not kept."

    def _absorb(self, duplicate: Any, written: Journal) -> None:
        """A link that its record would then have twice stays, and is deleted with the duplicate."""
        model, column = self.kept.links.model, f"{self.kept._meta.model_name}_id"
        columns = [name for name in _LINK_COLUMNS if hasattr(model, name)]
        present = set(self._links(self.kept).values_list(*columns))
        marking = duplicate.internal and not self.kept.internal
        moving = defaultdict(list)
        for key, *said, internal in self._links(duplicate).values_list("pk", *columns):
            if (*said, internal or marking) not in present:
                moving[internal].append(key)
        for internal, keys in moving.items():
            before = {column: duplicate.pk, "internal": internal}
            after = {column: self.kept.pk, "internal": internal or marking}
            written.update(model, keys, before, after)


class RepositoryMerge(Merge):
    def _resources(self) -> set[int]:
        held = Resource.objects.filter(repository__in=self.duplicates)
        return set(held.values_list("pk", flat=True))

    def obstacle(self) -> str:
        for one in self.duplicates:
            if one.source_is_private and not self.kept.source_is_private:
                return (
                    f"“{one}” keeps its source's address private and “{self.kept}” does not. "
                    "Make them agree first."
                )
        return ""

    def consequences(self) -> Iterator[str]:
        for one in self.duplicates:
            count = one.resources.count()
            yield f"The resources of “{one}” ({count:,}) go to “{self.kept}” and take its settings."
            if one.internal and not self.kept.internal:
                yield f"“{one}” is Internal Only, so each of them is marked Internal Only."
            if self.kept.internal and not one.internal:
                yield f"“{self.kept}” is Internal Only, so the public will see them no more."
            if self.kept.feed_enabled and not one.feed_enabled:
                yield f"“{one}” is not offered to harvesters, but “{self.kept}” is."
            if self.deletes:
                yield "Its staff, harvests and named sets go there too, and it is deleted."
            else:
                yield f"“{one}” stays, empty, with its harvests, until an administrator merges it."

    def _absorb(self, duplicate: Any, written: Journal) -> None:
        before, after = {"repository_id": duplicate.pk}, {"repository_id": self.kept.pk}
        if duplicate.internal and not self.kept.internal:
            unmarked = list(duplicate.resources.filter(internal=False).values_list("pk", flat=True))
            written.update(
                Resource, unmarked, before | {"internal": False}, after | {"internal": True}
            )
        for relation in Repository._meta.get_fields(include_hidden=True):
            model: Any = relation.related_model
            if relation.one_to_many and (self.deletes or model is Resource):
                column = relation.field.attname  # type: ignore[union-attr]
                rows = model._base_manager.filter(**{column: duplicate.pk})
                rows = rows.exclude(self._there_already(model, column))
                keys = list(rows.values_list("pk", flat=True))
                written.update(model, keys, {column: duplicate.pk}, {column: self.kept.pk})

    def _there_already(self, model: Any, column: str) -> Q:
        """Selects the rows of a many-to-many table that the kept repository has a twin of."""
        if not model._meta.auto_created:
            return Q()
        [other] = (f.attname for f in model._meta.fields if f.is_relation and f.attname != column)
        twins = model._base_manager.filter(**{column: self.kept.pk})
        return Q(**{f"{other}__in": twins.values(other)})


def of(user: Any, kept: Any, duplicates: list[Any]) -> Merge:
    kind = RepositoryMerge if isinstance(kept, Repository) else AuthorityMerge
    return kind(user, kept, duplicates)
