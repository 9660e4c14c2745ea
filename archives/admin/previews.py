"""What a change will do, or has done, in an archivist's words."""

from collections.abc import Iterable, Iterator
from typing import Any, NamedTuple

from django.utils.text import capfirst

from archives.admin.pages import counted
from archives.editing import snapshots
from archives.editing.plans import Plan, Report, title_of
from archives.editing.stored_records import PLACE, Cells, Record
from archives.models import Resource
from archives.models.units import label

MOST_EXAMINED = 30_000
"""A preview stops at the end of the resource in which it has read this many records."""
_EXAMPLES, _BEFORE, _LENGTH = 40, 40, 160


class Example(NamedTuple):
    title: str
    name: str
    before: str
    after: str


class Preview:
    def __init__(self, plans: Iterable[tuple[Plan, Report]]) -> None:
        self.report, self.examined, self.partial = Report(), 0, False
        self.examples: list[Example] = []
        for plan, report in plans:
            if self.examined >= MOST_EXAMINED:
                self.partial = True
                break
            self.examined += len(plan.old)
            self.report.add(report)
            for example in _examples(plan):
                if len(self.examples) == _EXAMPLES:
                    break
                self.examples.append(example)

    @property
    def sentences(self) -> list[str]:
        return sentences(self.report, done=False)

    @property
    def has_more(self) -> bool:
        return len(self.examples) == _EXAMPLES


def sentences(report: Report, *, done: bool) -> list[str]:
    """The first says how much changes, and the others what the public gains or loses."""
    verbs = ("changed", "added", "removed") if done else ("change", "add", "remove")
    counts = zip(verbs, (report.changed, report.added, report.removed), strict=True)
    amounts = " and ".join(f"{verb} {counted(number)}" for verb, number in counts if number)
    if done:
        found = [f"{capfirst(amounts)}." if amounts else "Nothing changed."]
    else:
        found = [f"This will {amounts or 'change nothing'}."]
    if report.shown:
        found.append(f"{counted(report.shown)} {'became' if done else 'will become'} public.")
    if report.hidden:
        found.append(f"{counted(report.hidden)} {'stopped' if done else 'will stop'} being public.")
    if report.unmarked:
        verb = "was" if done else "will be"
        where = counted(report.unmarked, "public record")
        found.append(f"In {where}, something Internal Only {verb} unmarked or removed.")
    return found


def _examples(plan: Plan) -> Iterator[Example]:
    changed = sorted(plan.changed(), key=lambda key: plan.new[key].place)
    for key in changed:
        for name, before, after in _differences(plan.old[key], plan.new[key]):
            yield Example(title_of(plan.old[key]), name, *_around_the_difference(before, after))
    for key in sorted(plan.old.keys() - plan.new.keys()):
        yield Example(title_of(plan.old[key]), "Record", "In the catalog", "Removed")
    for key in sorted(plan.new.keys() - plan.old.keys()):
        yield Example(title_of(plan.new[key]), "Record", "Removed", "In the catalog")


def _differences(old: Record, new: Record) -> Iterator[tuple[str, str, str]]:
    if not old.place.is_beside(new.place):
        yield "Place", "Where it is", "Where it was"
    elif old.place != new.place:
        yield "Position", str(old.place.position + 1), str(new.place.position + 1)
    for name in old.own | new.own:
        if name not in PLACE and old.own.get(name) != new.own.get(name):
            field: Any = Resource._meta.get_field(name)
            before, after = (_said(field, one.own.get(name)) for one in (old, new))
            yield capfirst(field.verbose_name), before, after
    for name, model in snapshots.part_models(Resource).items():
        was, now = old.parts.get(name, []), new.parts.get(name, [])
        if was != now:
            lost = "; ".join(_part(model, part) for part in was if part not in now)
            gained = "; ".join(_part(model, part) for part in now if part not in was)
            yield capfirst(name.replace("_", " ")), lost, gained


def _said(field: Any, value: Any) -> str:
    if field.get_internal_type() == "BooleanField":
        return "Yes" if value else "No"
    return str(dict(field.flatchoices).get(value) or label(value or ""))


def _part(model: Any, cells: Cells) -> str:
    texts = [cells[name] for name in ("label", "content", "url") if name in cells]
    is_text = hasattr(model, "content") or "url" in cells
    words = " ".join(map(label, texts)) if is_text else str(model(**cells))
    return f"{words} (Internal Only)" if cells.get("internal") else words


def _around_the_difference(before: str, after: str) -> tuple[str, str]:
    differing = (n for n, (a, b) in enumerate(zip(before, after, strict=False)) if a != b)
    start = max(0, next(differing, min(len(before), len(after))) - _BEFORE)

    def cut(text: str) -> str:
        end = start + _LENGTH
        return "…" * bool(start) + text[start:end] + "…" * (len(text) > end)

    return cut(before), cut(after)
