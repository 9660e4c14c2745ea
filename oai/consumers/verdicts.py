"""What a feed's checks found in each record, and its sums for each resource."""

import json
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable
from typing import NamedTuple

from archives.database import bulk
from crosswalks.profiles import ANCESTOR, COLLECTION, RECORD, Failure
from oai import models

READY = "ready"  # it has all that is required
SENT = "sent"  # it lacks something required, and the feed sends it all the same
HELD = "held"
STATES = {READY: "Passes", SENT: "Sent, though it fails", HELD: "Held back"}

UNWRITABLE = "!unwritable"  # in place of a check's code
_MOST_ANCESTORS = 5


class Gap(NamedTuple):
    """A check that a record fails, and where one edit would mend that."""

    code: str
    place: str
    local_id: str = ""  # of the level to edit, if it is between the record and its collection

    @classmethod
    def of(cls, failure: Failure) -> "Gap":
        between = failure.local_id if failure.place == ANCESTOR else ""
        return cls(failure.check.code, failure.place, between)

    def unit_to_edit(self, record: str, collection: str) -> str:
        """Its local id, given those of the record and its collection. Empty if it is no unit."""
        return {RECORD: record, COLLECTION: collection}.get(self.place, self.local_id)


class Verdict(NamedTuple):
    """The fields are columns of `models.Verdict`."""

    local_id: str
    title: str
    state: str
    gaps: str  # see `packed`


class Counts(NamedTuple):
    states: dict[str, int]
    gaps: list[tuple[str, str, str, int]]  # a `Gap`, and how many records have it


def packed(gaps: Iterable[Gap]) -> str:
    return "".join(f"\n{code}\t{place}\t{local_id}" for code, place, local_id in gaps)


def unpacked(gaps: str) -> list[Gap]:
    return [Gap(*line.split("\t")) for line in gaps.split("\n")[1:]]


def mark(code: str) -> str:
    """The text that packed gaps contain if that check is among them."""
    return f"\n{code}\t"


def counted(verdicts: Iterable[Verdict]) -> Counts:
    """Of the levels between at which a gap can be mended, only the few that mend most are kept."""
    states: Counter[str] = Counter()
    gaps: Counter[Gap] = Counter()
    for (state, text), count in Counter((one.state, one.gaps) for one in verdicts).items():
        states[state] += count
        for gap in unpacked(text):
            gaps[gap] += count
    kept: Counter[Gap] = Counter()
    ancestors: dict[str, int] = defaultdict(int)
    for gap, count in sorted(gaps.items(), key=lambda pair: (-pair[1], pair[0])):
        ancestors[gap.code] += gap.place == ANCESTOR
        is_minor = gap.place == ANCESTOR and ancestors[gap.code] > _MOST_ANCESTORS
        kept[Gap(gap.code, RECORD) if is_minor else gap] += count
    return Counts(dict(sorted(states.items())), [(*gap, count) for gap, count in kept.items()])


def store(feed: str, resource_id: int, fresh: list[Verdict], covers: Callable[[str], bool]) -> None:
    """Replace the verdicts of the units that were looked at. Call while `writing`."""
    stored, new = _stored(feed, resource_id), set(fresh)
    stale = {one for one in stored if one not in new and covers(one.local_id)}
    added = [one for one in fresh if one not in stored]
    bulk.delete(models.Verdict, "id", [stored[one] for one in stale])
    columns = ("feed", "resource_id", *Verdict._fields)
    bulk.insert(models.Verdict, columns, ((feed, resource_id, *one) for one in added))
    counts = _as_text([*(stored.keys() - stale), *added])
    if counts != _tally(feed, resource_id):
        models.Tally.objects.filter(feed=feed, resource_id=resource_id).delete()
        if counts:
            models.Tally.objects.create(feed=feed, resource_id=resource_id, counts=counts)


def are_stored(feed: str, resource_id: int, verdicts: list[Verdict]) -> bool:
    same = _stored(feed, resource_id).keys() == set(verdicts)
    return same and _tally(feed, resource_id) == _as_text(verdicts)


def of_resource(feed: str, resource_id: int) -> list[Verdict]:
    return list(_stored(feed, resource_id))


def _stored(feed: str, resource_id: int) -> dict[Verdict, int]:
    sql = (
        f"SELECT id, {bulk.quoted(Verdict._fields)} FROM {models.Verdict._meta.db_table} "
        "WHERE feed = %s AND resource_id = %s ORDER BY id"
    )
    return {Verdict._make(row[1:]): row[0] for row in bulk.select(sql, [feed, resource_id])}


def _tally(feed: str, resource_id: int) -> str:
    rows = models.Tally.objects.filter(feed=feed, resource_id=resource_id)
    return rows.values_list("counts", flat=True).first() or ""


def _as_text(verdicts: list[Verdict]) -> str:
    return json.dumps(counted(verdicts), separators=(",", ":")) if verdicts else ""
