"""What a change is about to do to one resource. A preview reports it, and an operation does it."""

from dataclasses import dataclass, field, fields

from archives.editing import outlines
from archives.editing.stored_records import Record, Records
from archives.models.units import label

MOST_NAMED = 200


@dataclass
class Report:
    changed: int = 0
    added: int = 0
    removed: int = 0
    shown: int = 0  # become public
    hidden: int = 0  # stop being public
    unmarked: int = 0  # public records in which something may lose its Internal Only mark
    left: int = 0
    named: list[list[str]] = field(default_factory=list)  # of those left: local id, title, why
    error: str = ""

    def add(self, other: "Report") -> None:
        for one in fields(self):
            setattr(self, one.name, getattr(self, one.name) + getattr(other, one.name))
        del self.named[MOST_NAMED:]

    def leave(self, local_id: str, title: str, why: str) -> None:
        self.left += 1
        if len(self.named) < MOST_NAMED:
            self.named.append([local_id, title[:200], why])

    @property
    def touched(self) -> int:
        return self.changed + self.added + self.removed


@dataclass
class Plan:
    resource_id: int
    old: Records = field(default_factory=dict)
    new: Records = field(default_factory=dict)
    others: list[int] = field(default_factory=list)  # resources that components move to or from
    notes: Report = field(default_factory=Report)

    def leave(self, record: Record, why: str) -> None:
        self.notes.leave(record.own.get("local_id", ""), title_of(record), why)

    def changed(self) -> list[int]:
        return [key for key, new in self.new.items() if self.old.get(key, new) != new]

    def report(self) -> Report:
        """Call this before the plan is carried out."""
        changed = self.changed()
        report = Report(
            changed=len(changed),
            added=len(self.new.keys() - self.old.keys()),
            removed=len(self.old.keys() - self.new.keys()),
        )
        if report.touched:
            before, after = outlines.public_before_and_after(
                self.resource_id, self.others, self.old, self.new
            )
            report.shown, report.hidden = len(after - before), len(before - after)
            report.unmarked = sum(
                key in after and _marks(self.new[key]) < _marks(self.old[key]) for key in changed
            )
        report.add(self.notes)
        return report


def title_of(record: Record) -> str:
    dates = (date.get("expression", "") for date in record.parts.get("dates", ()))
    return label(record.own.get("title", "") or next(dates, "")) or "[Untitled]"


def _marks(record: Record) -> int:
    """How many Internal Only marks there are within a record."""
    parts = [part for kind in record.parts.values() for part in kind]
    texts = [record.own.get("title", ""), *(part.get("content", "") for part in parts)]
    return (
        sum(name.endswith("_internal") for name in record.own)
        + sum("internal" in part for part in parts)
        + sum(text.count("audience=") for text in texts)
    )
