"""Why a record, or a part of one, does not reach harvesters, in an archivist's words."""

from collections.abc import Iterator
from typing import Any, NamedTuple

from archives import visibility
from archives.models import ArchivalObject, Resource
from archives.models.units import label
from crosswalks import vocabulary
from crosswalks.content.markup import MarkupError
from crosswalks.description import Description, FindingAid, Inheritance
from crosswalks.records import redaction
from crosswalks.records.inheritance import Resolved
from crosswalks.records.inline_redaction import internal_passages
from crosswalks.records.redaction import Withheld
from oai import exporting
from oai.exporting import Unit

_HEADER = "The finding aid data is marked Internal Only"


class Obstacle(NamedTuple):
    """Reads as a sentence: what it is, its name, and what is the matter."""

    kind: str
    row: Any
    reason: str


def obstacles(unit: Unit, level: str) -> list[Obstacle]:
    """Everything that keeps the whole record out of the feed."""
    repository = exporting.resource_of(unit).repository

    def obstacle(row: object, reason: str) -> Obstacle:
        if row == unit:
            return Obstacle("This record", None, reason)
        return Obstacle("The repository" if row == repository else "The higher level", row, reason)

    found = [obstacle(row, f"is {how}") for row, how in exporting.hidden_by(unit)]
    if not repository.feed_enabled:
        found.append(obstacle(repository, "is not offered to harvesters"))
    elif not repository.offers(level):
        found.append(obstacle(repository, f"does not offer the level {vocabulary.LEVELS[level]}"))
    return found


def withheld(unit: Unit, source: Description) -> list[Withheld]:
    """The parts of the unit's own description that are kept back."""
    found = redaction.withheld(next(u for u in source.root.walk() if u.local_id == unit.local_id))
    if isinstance(unit, Resource):
        found += _finding_aid(source.finding_aid)
        children = ArchivalObject.objects.filter(resource=unit, parent=None)
    else:
        children = ArchivalObject.objects.filter(parent=unit)
    if count := children.exclude(visibility.not_hidden_itself(ArchivalObject)).count():
        found.append(Withheld("Components", f"{count:,} directly below", redaction.UNPUBLISHED))
    return found


def not_inherited(record: Resolved, inheritance: Inheritance) -> dict[str, list[str]]:
    """For each reason, the fields that a level above has and that do not reach this record."""
    found: dict[str, list[str]] = {}
    above = {name for ancestor in record.ancestors for name in ancestor.own}
    for name, title in vocabulary.INHERITED_FIELDS.items():
        if name in above and not record.field(name):
            found.setdefault(_stopped_by(name, record, inheritance), []).append(title)
    return found


def _stopped_by(name: str, record: Resolved, inheritance: Inheritance) -> str:
    rule = inheritance.rule(name)
    if not inheritance.enabled:
        return "Inheritance is off in this repository"
    if rule == vocabulary.NEVER:
        return "Never inherited"
    hidden = {kind for level in (*record.ancestors, record) for kind in level.unit.withheld_notes}
    components = (level for level in (*record.ancestors, record) if level.parent)
    if name == "rights_uri" and any("userestrict" in level.own for level in components):
        return "A nearer level has its own conditions of use"
    if rule == vocabulary.ALWAYS or name in hidden & {"accessrestrict", "userestrict"}:
        return "A nearer restriction is Internal Only, so one from above would mislead"
    return "Not inherited by a file or item"


def _finding_aid(aid: FindingAid) -> Iterator[Withheld]:
    kinds = vocabulary.STATEMENT_KINDS
    values = [
        ("Finding aid identifier", aid.eadid, aid.eadid_internal),
        ("Sponsor, and its set", aid.sponsor, aid.sponsor_internal),
        *(
            (f"Finding aid: {kinds.get(one.kind, one.kind)}", one.content, one.internal)
            for one in aid.statements
        ),
    ]
    for name, markup, internal in values:
        if markup and (internal or aid.internal):
            yield Withheld(name, label(markup), redaction.MARKED if internal else _HEADER)
        elif markup:
            try:
                yield from (Withheld(name, t, redaction.PASSAGE) for t in internal_passages(markup))
            except MarkupError:
                yield Withheld(name, markup, redaction.UNREADABLE)
