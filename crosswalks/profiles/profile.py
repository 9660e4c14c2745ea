"""What one consumer wants: its formats, its records and its checks."""

import re
from dataclasses import dataclass

from crosswalks.formats import Format
from crosswalks.profiles import titles
from crosswalks.profiles.checks import Check
from crosswalks.profiles.edits import Edit, edited
from crosswalks.profiles.rows import Element, Row, Table

_NAME = re.compile(r"[a-z][a-z0-9-]{0,39}")


class Offer:
    """A format that a profile offers: a table with the profile's edits, or a finished `Format`.

    The profile's checks read each offer that is `checked`.
    """

    def __init__(
        self, base: Table | Format, *edits: Edit, checked: bool = True, label: str = ""
    ) -> None:
        if edits and isinstance(base, Format):
            raise ValueError(f"{base.prefix} is not a table, so it takes no edits.")
        self.table = edited(base, *edits) if isinstance(base, Table) else None
        self.base = base.base if isinstance(base, Table) else base
        self.prefix = self.base.prefix
        self.label = base.label if isinstance(base, Table) else label or base.prefix
        self.checked = checked

    @property
    def rows(self) -> list[Row]:
        """Those that staff may drop. The `movable` ones may also be sent to any of `elements`."""
        return [row for row in self.table.rows if row.key and not row.fixed] if self.table else []

    @property
    def elements(self) -> list[Element]:
        return list(self.table.elements.values()) if self.table else []


@dataclass(frozen=True)
class Profile:
    """Raise `version` whenever its payloads or its checks change."""

    name: str
    label: str
    offers: tuple[Offer, ...] = ()
    """The first is the one that the consumer should harvest. None, if it is for auditing alone."""
    checks: tuple[Check, ...] = ()
    digitized_only: bool = False
    top_level_only: bool = False
    title_pattern: str = titles.OWN
    version: int = 1

    def __post_init__(self) -> None:
        prefixes = [offer.prefix for offer in self.offers]
        codes = [check.code for check in self.checks]
        if not _NAME.fullmatch(self.name):
            raise ValueError(f"“{self.name}” cannot name a profile. Use a-z, digits and hyphens.")
        if prefixes and "oai_dc" not in prefixes:
            raise ValueError(f"{self.name} must offer oai_dc, as OAI-PMH 3.4 requires.")
        if len(set(prefixes)) < len(prefixes) or len(set(codes)) < len(codes):
            raise ValueError(f"{self.name} has two formats or two checks with the same name.")
        if self.title_pattern not in titles.PATTERNS:
            raise ValueError(f"{self.name}: the title patterns are {', '.join(titles.PATTERNS)}.")

    @property
    def audit_only(self) -> bool:
        return not self.offers

    def check(self, code: str) -> Check | None:
        return next((check for check in self.checks if check.code == code), None)
