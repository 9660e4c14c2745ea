"""The stored sets, whose specs are unique in any letter case and never pass to another set.

`feed` is a consumer feed's name, or empty for /oai.
"""

from collections.abc import Collection, Iterable

from django.db.models import Exists, OuterRef, Q, QuerySet

from archives.models import Repository
from oai import set_names, stored_formats
from oai.models import Membership, NamedSet, Segment, Set, SetAlias
from oai.publishing.membership import RESOURCES, TOPLEVEL, Criteria, Definition, always_listed
from oai.publishing.writing import writing

_ALWAYS_LISTED = Q(key__startswith="standing:") | Q(key__startswith="named:")


def find(spec_or_name: str, feed: str = "") -> Set | None:
    return Set.objects.filter(aliases=set_names.alias(spec_or_name, feed)).first()


def listed(named: Iterable[Criteria], feed: str = "") -> QuerySet[Set]:
    """The sets that ListSets gives."""
    existing = ~Q(key__startswith="named:") | Q(key__in=[one.definition.key for one in named])
    return Set.objects.filter(existing, feed=feed, listed=True)


def keep_standing_sets(named: Iterable[Criteria], feed: str = "") -> None:
    """Store the sets that are listed even when empty, and no longer list a deleted named set."""
    if feed:
        _keep_those_of_a_consumer_feed(named, feed)
        return
    wanted = {one.key: one for one in always_listed(named)}
    # A range on the key, since neither database would use its index for a LIKE.
    rows = Set.objects.filter(
        Q(key__in=wanted) | Q(key__gt="named", key__lt="namee", key__startswith="named:"),
        feed=feed,
        listed=True,
    )
    if {row.key: _is_current(row, wanted.get(row.key)) for row in rows} != dict.fromkeys(
        wanted, True
    ):
        with writing():
            rows.exclude(key__in=wanted).update(listed=False)
            Set.objects.filter(feed=feed, key__in=[*register(wanted.values())]).update(listed=True)


def _keep_those_of_a_consumer_feed(named: Iterable[Criteria], feed: str) -> None:
    """It lists no empty set but the parent of collections, since ListSets needs at least one."""
    wanted = {one.key: one for one in (RESOURCES, *(one.definition for one in named))}
    stored = _stored(wanted, feed)
    stale = [wanted[key] for key, row in stored.items() if not _is_current(row, wanted[key])]
    if stale or not (RESOURCES.key in stored and stored[RESOURCES.key].listed):
        with writing():
            register([RESOURCES, *stale], feed)
            Set.objects.filter(feed=feed, key=RESOURCES.key).update(listed=True)


def register(definitions: Iterable[Definition], feed: str = "") -> dict[str, Set]:
    """By key, the stored set for each definition, brought up to date. Call while `writing`."""
    wanted = {one.key: one for one in definitions}
    stored = _stored(wanted, feed)
    return {
        key: stored[key]
        if _is_current(stored.get(key), one)
        else _store(one, stored.get(key), feed)
        for key, one in wanted.items()
    }


def specs(definitions: Collection[Definition], feed: str = "") -> list[str]:
    """The spec that each definition has, or would ask for. Writes nothing."""
    stored = _stored([one.key for one in definitions], feed)
    return [
        stored[one.key].spec if _is_current(stored.get(one.key), one) else one.spec
        for one in definitions
    ]


def listed_by(feed: str) -> str:
    """The format whose live records get a set listed. Every item has a record in it."""
    return stored_formats.name(feed, "oai_dc")


def relist(set_ids: Collection[int], feed: str = "") -> None:
    """A set with no live record is not listed, for its name may be what was withdrawn."""
    if not set_ids:
        return
    live = Membership.objects.filter(
        set=OuterRef("pk"),
        format=listed_by(feed),
        run__status=Segment.Status.LIVE,
    )
    always = Q(key=RESOURCES.key) if feed else _ALWAYS_LISTED
    Set.objects.filter(~always, pk__in=set_ids).update(listed=Exists(live))


def _stored(keys: Collection[str], feed: str) -> dict[str, Set]:
    return {row.key: row for row in Set.objects.filter(key__in=keys, feed=feed)}


def _is_current(row: Set | None, definition: Definition | None) -> bool:
    if row is None or definition is None:
        return False
    if definition.key.startswith("sponsor:"):  # its first spelling stands
        return True
    same_words = all(
        getattr(row, name) == getattr(definition, name)
        for name in ("name", "description", "contributor")
    )
    return same_words and row.spec in (
        definition.spec,
        set_names.kept_apart(definition.spec, definition.key),
    )


def _store(definition: Definition, row: Set | None, feed: str) -> Set:
    spec, holder = definition.spec, find(definition.spec, feed)
    if row is None and holder and _was_deleted(holder, definition):
        row = holder
    reserved = set_names.is_reserved(spec) and not definition.key.startswith("standing:")
    claimed = definition == TOPLEVEL and NamedSet.objects.filter(spec__iexact=spec).exists()
    if reserved or claimed or holder not in (None, row):
        spec = set_names.kept_apart(spec, definition.key)
    fields = definition._replace(spec=spec)._asdict()
    row = Set(pk=row.pk if row else None, feed=feed, listed=bool(row and row.listed), **fields)
    row.save()
    by_name = (
        definition.key.startswith(("repository:", "sponsor:")) or spec in set_names.LEVEL_NAMES
    )
    for name in (spec, row.name) if by_name and not reserved else (spec,):
        SetAlias.objects.get_or_create(alias=set_names.alias(name, feed), defaults={"set": row})
    return row


def _was_deleted(holder: Set, successor: Definition) -> bool:
    """A repository or named set that is deleted and made again carries on as the same set."""
    kind, _, number = holder.key.partition(":")
    if not successor.key.startswith(f"{kind}:"):
        return False
    if kind == "named":
        return not NamedSet.objects.filter(pk=number).exists()
    return kind == "repository" and not Repository.objects.filter(pk=number).exists()
