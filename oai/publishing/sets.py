"""The stored sets, whose specs are unique in any letter case and never pass to another set."""

from collections.abc import Collection, Iterable

from django.db.models import Exists, OuterRef, Q, QuerySet

from archives.models import Repository
from oai import set_names
from oai.models import Membership, NamedSet, Segment, Set, SetAlias
from oai.publishing.membership import TOPLEVEL, Criteria, Definition, always_listed
from oai.publishing.writing import writing

_ALWAYS_LISTED = Q(key__startswith="standing:") | Q(key__startswith="named:")


def find(spec_or_name: str) -> Set | None:
    return Set.objects.filter(aliases=set_names.alias(spec_or_name)).first()


def listed(named: Iterable[Criteria]) -> QuerySet[Set]:
    """The sets that ListSets gives."""
    existing = ~Q(key__startswith="named:") | Q(key__in=[one.definition.key for one in named])
    return Set.objects.filter(existing, listed=True)


def keep_standing_sets(named: Iterable[Criteria]) -> None:
    """Store the sets that are listed even when empty, and no longer list a deleted named set."""
    wanted = {one.key: one for one in always_listed(named)}
    # A range on the key, since neither database would use its index for a LIKE.
    rows = Set.objects.filter(
        Q(key__in=wanted) | Q(key__gt="named", key__lt="namee", key__startswith="named:"),
        listed=True,
    )
    if {row.key: _is_current(row, wanted.get(row.key)) for row in rows} != dict.fromkeys(
        wanted, True
    ):
        with writing():
            rows.exclude(key__in=wanted).update(listed=False)
            Set.objects.filter(key__in=list(register(wanted.values()))).update(listed=True)


def register(definitions: Iterable[Definition]) -> dict[str, Set]:
    """By key, the stored set for each definition, brought up to date. Call while `writing`."""
    wanted = {one.key: one for one in definitions}
    stored = Set.objects.in_bulk(wanted, field_name="key")
    return {
        key: stored[key] if _is_current(stored.get(key), one) else _store(one, stored.get(key))
        for key, one in wanted.items()
    }


def specs(definitions: Collection[Definition]) -> list[str]:
    """The spec that each definition has, or would ask for. Writes nothing."""
    stored = Set.objects.in_bulk([one.key for one in definitions], field_name="key")
    return [
        stored[one.key].spec if _is_current(stored.get(one.key), one) else one.spec
        for one in definitions
    ]


def relist(set_ids: Collection[int]) -> None:
    """A set with no live record is not listed, for its name may be what was withdrawn."""
    live = Membership.objects.filter(
        set=OuterRef("pk"), format="oai_dc", run__status=Segment.Status.LIVE
    )
    Set.objects.filter(~_ALWAYS_LISTED, pk__in=set_ids).update(listed=Exists(live))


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


def _store(definition: Definition, row: Set | None) -> Set:
    spec, holder = definition.spec, find(definition.spec)
    if row is None and holder and _was_deleted(holder, definition):
        row = holder
    reserved = set_names.is_reserved(spec) and not definition.key.startswith("standing:")
    claimed = definition == TOPLEVEL and NamedSet.objects.filter(spec__iexact=spec).exists()
    if reserved or claimed or holder not in (None, row):
        spec = set_names.kept_apart(spec, definition.key)
    fields = definition._replace(spec=spec)._asdict()
    row = Set(pk=row.pk if row else None, listed=bool(row and row.listed), **fields)
    row.save()
    by_name = (
        definition.key.startswith(("repository:", "sponsor:")) or spec in set_names.LEVEL_NAMES
    )
    for name in (spec, row.name) if by_name and not reserved else (spec,):
        SetAlias.objects.get_or_create(alias=set_names.alias(name), defaults={"set": row})
    return row


def _was_deleted(holder: Set, successor: Definition) -> bool:
    """A repository or named set that is deleted and made again carries on as the same set."""
    kind, _, number = holder.key.partition(":")
    if not successor.key.startswith(f"{kind}:"):
        return False
    if kind == "named":
        return not NamedSet.objects.filter(pk=number).exists()
    return kind == "repository" and not Repository.objects.filter(pk=number).exists()
