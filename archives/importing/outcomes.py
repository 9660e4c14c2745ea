"""What an import of EAD reports."""

from dataclasses import asdict, dataclass, field

from archives.descriptions.storing import Tally
from archives.models import Resource
from crosswalks.description import Unit


class Refused(Exception):
    """A readable finding aid that may not be stored. The message says what to do."""


@dataclass
class Outcome:
    """What became of one finding aid."""

    resource: Resource
    status: str  # "added", "updated" or "unchanged"
    tally: Tally
    findings: list[str]
    stored: bool  # false when a dry run added `resource`, which then does not exist
    records: int = 0  # the resource and its components
    hidden: int = 0  # of those, by their own marks or those of a level above
    followed: tuple[str, str] | None = None  # a mirror's former address and identifier

    @property
    def not_public(self) -> int:
        return self.records if self.resource.repository.internal else self.hidden

    def __str__(self) -> str:
        counts = ", ".join(f"{n:,} {what}" for what, n in asdict(self.tally).items() if n)
        changes = f" (records: {counts})" if counts else ""
        hidden = f"{self.not_public:,} record{'s' * (self.not_public != 1)} not public"
        return f"{self.status} “{self.resource}”{changes}, {hidden}"


@dataclass
class FileResult:
    """Either an error, and nothing was stored, or an outcome for each finding aid in the file."""

    name: str
    error: str = ""
    outcomes: list[Outcome] = field(default_factory=list)


def count_hidden(unit: Unit) -> int:
    """How many of the units from this one down are hidden."""
    if unit.internal:
        return sum(1 for _ in unit.walk())
    return sum(count_hidden(child) for child in unit.children)
