"""The base of every catalog model: each way of writing logs what it touched, atomically."""

import contextlib
import contextvars
from collections import Counter
from collections.abc import Iterable, Iterator
from typing import Any, ClassVar, NamedTuple, Self

from django.apps import apps
from django.db import models, transaction
from django.db.models.signals import post_save, pre_save
from django.dispatch import receiver

from archives.database.bulk import batches
from archives.database.locks import lock_resources
from archives.models.changes import Change

_importing = contextvars.ContextVar("importing", default=False)
_MOST_COMPONENTS = 200  # past this, one change to the whole resource is cheaper


class Touch(NamedTuple):
    kind: Change.Kind
    target_id: int
    resource_id: int | None = None


@contextlib.contextmanager
def importing() -> Iterator[None]:
    """Writes made in here are a finding aid's own, and do not count as edits by staff."""
    token = _importing.set(True)
    try:
        yield
    finally:
        _importing.reset(token)


def log(touches: Iterable[Touch]) -> None:
    """Add to the change log. Code that writes with raw SQL calls this in the same transaction."""
    located = _locate(set(touches))
    counts = Counter(touch.resource_id for touch in located if touch.resource_id)
    whole = {pk for pk, count in counts.items() if count > _MOST_COMPONENTS}
    kept = {touch for touch in located if touch.resource_id not in whole}
    kept.update(Touch(Change.Kind.RESOURCE, pk, pk) for pk in whole)
    lock_resources(counts, alone=False)
    Change.objects.bulk_create(Change(**t._asdict(), imported=_importing.get()) for t in kept)


def _locate(touches: set[Touch]) -> set[Touch]:
    """Fill in the resource of each component known only by its id."""
    lost = {t for t in touches if t.kind == Change.Kind.COMPONENT and t.resource_id is None}
    components = apps.get_model("archives", "ArchivalObject").objects
    return (touches - lost) | {
        Touch(Change.Kind.COMPONENT, pk, resource_id)
        for batch in batches(touch.target_id for touch in lost)
        for pk, resource_id in components.filter(pk__in=batch).values_list("pk", "resource_id")
    }


class TrackedQuerySet(models.QuerySet[Any]):
    """Logs bulk writes. `bulk_update` and the related managers write through these methods too."""

    def update(self, **values: Any) -> int:
        with transaction.atomic():
            rows = self._log()
            count = super().update(**values)
            if {self.model._meta.get_field(name).attname for name in values} & {*self.model.PLACE}:
                for batch in batches(pk for pk, *_ in rows):
                    self.model.objects.filter(pk__in=batch)._log()
            return count

    def delete(self) -> tuple[int, dict[str, int]]:
        with transaction.atomic():
            self._log()
            self.model.before_delete(self)
            return super().delete()

    delete.queryset_only = True  # type: ignore[attr-defined]

    def bulk_create(self, objs: Iterable[Any], *args: Any, **options: Any) -> list[Any]:
        with transaction.atomic():
            created = list(objs)
            for batch in batches(row.pk for row in created if row.pk):  # rows about to be upserted
                self.model.objects.filter(pk__in=batch)._log()
            super().bulk_create(created, *args, **options)
            log(touch for row in created for touch in row.touches())
            return created

    def _log(self) -> list[tuple[Any, ...]]:
        rows = list(self.values_list("pk", *self.model.PLACE))
        log(touch for row in rows for touch in self.model.touched(*row))
        return rows


class Tracked(models.Model):
    PLACE: ClassVar[tuple[str, ...]] = ()
    """The columns that say where a row belongs. `touched` takes the key, then these."""

    objects = TrackedQuerySet.as_manager()

    class Meta:
        abstract = True
        base_manager_name = "objects"

    def save_base(self, *args: Any, **options: Any) -> None:
        with transaction.atomic():
            stored = None if self.pk is None else self._stored().values().first()
            if stored and self._equals(stored):  # check again under lock: the save will write
                stored = self._stored().select_for_update().values().first()
            before = [self.pk, *(stored[name] for name in self.PLACE)] if stored else None
            if before and not self._equals(stored):
                log({*self.touched(*before), *self.touches()})
            super().save_base(*args, **options)
            if not before:
                log(self.touches())

    def delete(self, *args: Any, **options: Any) -> tuple[int, dict[str, int]]:
        with transaction.atomic():
            self._stored()._log()
            self.before_delete(self._stored())
            return super().delete(*args, **options)

    @classmethod
    def touched(cls, pk: int, *place: Any) -> Iterable[Touch]:
        raise NotImplementedError

    @classmethod
    def before_delete(cls, rows: models.QuerySet[Self]) -> None:
        """Log the rows that a cascading delete will remove, where `touched` does not cover them."""

    def touches(self) -> Iterable[Touch]:
        return self.touched(self.pk, *(getattr(self, name) for name in self.PLACE))

    def _equals(self, row: Any) -> bool:
        return all(getattr(self, name) == value for name, value in row.items())

    def _stored(self) -> Any:
        return type(self).objects.filter(pk=self.pk)


@receiver([pre_save, post_save])
def _log_raw_save(instance: models.Model, raw: bool, **_: Any) -> None:
    """Log "raw" saves, by fixtures and reverts. They bypass our methods, so it takes a signal."""
    if raw and isinstance(instance, Tracked):
        instance._stored()._log()
