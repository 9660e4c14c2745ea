"""Merging duplicate agents, subjects or repositories into the one that is kept."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from django.apps import apps
from django.core.exceptions import ValidationError
from django.db.models import Q

from archives.access import staff_access
from archives.database.locks import lock_resources
from archives.editing import conflicts, undeleting
from archives.editing.journal import Journal
from archives.editing.plans import Report
from archives.models import Deletion, MergedName, Operation, Repository, Resource

# What makes two links of one record say the same, where a link has these columns.
_LINK_COLUMNS = ("resource_id", "component_id", "role", "relator", "subdivisions", "internal")
_MERGED_NAMES = MergedName._meta.label_lower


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

    def size(self) -> int:
        """How many records it reaches."""
        raise NotImplementedError

    def _resources(self) -> set[int]:
        raise NotImplementedError

    def _absorb(self, duplicate: Any, written: Journal) -> None:
        raise NotImplementedError

    @property
    def deletes(self) -> bool:
        return self.user.has_perm(f"archives.delete_{self.kept._meta.model_name}")

    @property
    def label(self) -> str:
        names = ", ".join(f"“{one}”" for one in self.duplicates)
        return f"Merged {names} into “{self.kept}”"

    def as_data(self) -> dict[str, Any]:
        keys = [one.pk for one in (self.kept, *self.duplicates)]
        return {"model": self.kept._meta.label_lower, "keys": keys}

    def perform(self, operation: Operation) -> Report:
        """Call this in a transaction. Raises `ValidationError` if there is an obstacle."""
        records = [self.kept, *self.duplicates]
        lock_resources(self._resources(), alone=True)
        conflicts.hold(*sorted(records, key=lambda one: one.pk))
        self.kept, *self.duplicates = _read(self.user, **self.as_data())
        if obstacle := self.obstacle():
            raise ValidationError("%(why)s", params={"why": obstacle})
        first, *others = sorted(self._resources()) or [0]
        written = Journal(others=others)
        if not self.kept.internal:
            written.unmarked = self.kept._meta.label_lower, self.kept.pk
        for duplicate in self.duplicates:
            self._absorb(duplicate, written)
            if self.deletes and (deletion := self._delete(duplicate)):
                written.deletions.append(deletion.pk)
        written.save(operation, first or None)
        links = (update for update in written.updates if update.model != _MERGED_NAMES)
        return Report(changed=sum(len(one.keys) for one in links), removed=len(written.deletions))

    def _delete(self, duplicate: Any) -> Deletion | None:
        return undeleting.delete(self.user, duplicate)


class AuthorityMerge(Merge):
    def _links(self, *authorities: Any) -> Any:
        named = {f"{self.kept._meta.model_name}__in": authorities}
        return self.kept.links.model.objects.filter(**named)

    def size(self) -> int:
        return self._links(*self.duplicates).count()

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
        earlier = MergedName.objects.filter(**{column: duplicate.pk})
        for name in earlier.filter(repository__in=self._repositories()):
            value = name.value | {"internal": name.value["internal"] or marking}
            before = {column: duplicate.pk, "value": name.value}
            written.update(MergedName, [name.pk], before, {column: self.kept.pk, "value": value})

    def _repositories(self) -> list[int]:
        """Those whose imports follow the merge: the user's, which for a superuser is all."""
        own = staff_access.visible_to(self.user, Repository.objects.all())
        return list(own.values_list("pk", flat=True))

    def _delete(self, duplicate: Any) -> Deletion | None:
        fields = {self.kept._meta.model_name: self.kept, "value": duplicate.value._asdict()}
        if deletion := super()._delete(duplicate):
            MergedName.objects.bulk_create(
                MergedName(repository_id=key, deletion=deletion, **fields)
                for key in self._repositories()
            )
        return deletion


class RepositoryMerge(Merge):
    def size(self) -> int:
        return len(self._resources())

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


def from_data(user: Any, data: dict[str, Any]) -> Merge:
    kept, *duplicates = _read(user, **data)
    return of(user, kept, duplicates)


def _read(user: Any, model: str, keys: list[int]) -> list[Any]:
    rows = apps.get_model(model).objects.all()
    stored = staff_access.visible_to(user, rows).in_bulk(keys) if user else {}
    if len(stored) < len(keys):
        raise ValidationError("One of them has just been deleted or merged, or is no longer yours.")
    return [stored[key] for key in keys]
