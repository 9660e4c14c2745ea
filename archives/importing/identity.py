"""Whether a finding aid is a new collection or another version of one in the catalog.

Real files share or lack both eadid and unitid, so no one of them decides: each sign scores for
or against, and several must agree. In doubt the answer is "new", since a duplicate can be
deleted and an overwrite cannot.
"""

import hashlib
import re
from collections.abc import Collection
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from django.db.models import Q

from archives.models import ImportSource, Repository, Resource
from archives.models.units import label
from crosswalks.description import Description
from crosswalks.vocabulary import ARCHIVESSPACE_URI

_ENOUGH = 2
_MOST_LOOKALIKES = 3
_STOCK_WORDS = {"papers", "records", "collection", "fonds", "archives", "family", "of", "the"}


def digest(data: str | bytes) -> str:
    data = data.encode(errors="replace") if isinstance(data, str) else data
    return hashlib.sha256(data).hexdigest()[:32] if data else ""


def words(markup: str) -> list[str]:
    return re.findall(r"\w+", label(markup).casefold())


def _key(markup: str) -> str:
    return digest(" ".join(words(markup)))


def _code_key(code: str) -> str:
    """A code in a form for comparing. Punctuation is kept: 1.10 and 1-10 may be different."""
    return digest("".join(label(code).casefold().split()))


@dataclass(frozen=True)
class Signs:
    """What identifies a finding aid, named as `ImportSource` stores it."""

    name: str
    file_key: str
    eadid_key: str
    unitid_key: str
    title_key: str

    @classmethod
    def of(cls, description: Description, name: str, file_key: str) -> "Signs":
        numbers = (i.value for i in description.root.identifiers if i.type != ARCHIVESSPACE_URI)
        return cls(
            name,
            file_key,
            _code_key(description.finding_aid.eadid),
            _code_key(next(numbers, "")),
            _key(description.root.title),
        )


@dataclass
class Comparison:
    """Compares a finding aid with a resource, both as last imported and as edited since."""

    resource: Resource
    description: Description
    signs: Signs
    repository: Repository | None

    @cached_property
    def source(self) -> ImportSource:
        return getattr(self.resource, "import_source", None) or ImportSource(edited=True)

    @property
    def same_file(self) -> bool:
        return self.source.file_key == self.signs.file_key

    @property
    def same_title(self) -> bool:
        known = (self.source.title_key, _key(self.resource.title))
        return bool(self.signs.title_key) and self.signs.title_key in known

    @property
    def eadids(self) -> int:
        return _codes(self.signs.eadid_key, {self.source.eadid_key, _code_key(self.resource.eadid)})

    @cached_property
    def score(self) -> int:
        if self.same_file:
            return 100
        resource: Any = self.resource
        numbers = resource.identifiers.exclude(type=ARCHIVESSPACE_URI) if self.source.edited else ()
        unitids = {self.source.unitid_key, *(_code_key(one.value) for one in numbers)}
        score = self.eadids + _codes(self.signs.unitid_key, unitids)
        score += self.source.name == self.signs.name
        score += 1 if self.same_title else -bool(self.signs.title_key and resource.title)
        # A resource whose repository was chosen for it says nothing about the file's.
        if self.source.repository_key or not self.source.name:
            score -= 2 * (resource.repository != self.repository)
        return score + self.components + self._creators() if score > 0 else score

    @cached_property
    def components(self) -> int:
        rows = self.resource.components.values_list("title", "ead_id")
        units = [unit for top in self.description.root.children for unit in top.walk()]
        old, new = {title for title, _ in rows} - {""}, {unit.title for unit in units} - {""}
        fewer, more = sorted((len(old), len(new)))
        # Many collections share series titles, so with unrelated titles nearly all must match.
        titles = (self.resource.title, self.description.root.title)
        related = self.same_title or set(words(titles[0])) & set(words(titles[1])) - _STOCK_WORDS
        if fewer and len(old & new) >= more * (0.6 if related else 0.9):
            return 1
        if len(old & new) >= fewer / 10:
            return 0
        if not self.same_title:
            return -1
        if fewer < 3 or {ead_id for _, ead_id in rows if ead_id} & {unit.ead_id for unit in units}:
            return 0
        return -1 if self.source.name == self.signs.name else -2  # perhaps another part of it

    def _creators(self) -> int:
        """Different creators count against, unless the eadid and the title both agree."""
        links: Any = self.resource.agents
        old = links.filter(role="creator").values_list("agent__primary_name", flat=True)
        new = [
            one.agent.primary_name for one in self.description.root.agents if one.role == "creator"
        ]
        differ = old and new and set(map(_key, old)).isdisjoint(map(_key, new))
        return -2 if differ and not (self.same_title and self.eadids > 0) else 0


def agreement(source: ImportSource, signs: Signs) -> int:
    """How many of the eadid, the unitid and the title are the same, and not blank."""
    names = ("eadid_key", "unitid_key", "title_key")
    return sum(getattr(source, name) == getattr(signs, name) != "" for name in names)


def compare(
    description: Description,
    signs: Signs,
    repository: Repository | None,
    taken: Collection[int],
) -> list[Comparison]:
    """Compare with each resource that shares a sign, except those from this run's other files."""
    alike = Q(import_source__name=signs.name) | Q(import_source__file_key=signs.file_key)
    for name in ("eadid_key", "unitid_key", "title_key"):
        if value := getattr(signs, name):
            alike |= Q(**{f"import_source__{name}": value})
    for name, value in (
        ("eadid", description.finding_aid.eadid),
        ("title", description.root.title),
    ):
        if value:
            alike |= Q(**{name: value})
    found = Resource.objects.filter(alike, import_source__origin_key=None).order_by("pk")
    keys = found.values_list("pk", "import_source__file_key")
    free = [pk for pk, file_key in keys if pk not in taken or file_key == signs.file_key]
    resources = Resource.objects.select_related("import_source", "repository").in_bulk(free)
    return [Comparison(resources[pk], description, signs, repository) for pk in free]


def earlier_version(comparisons: list[Comparison]) -> Resource | None:
    best = max(comparisons, key=lambda one: one.score, default=None)
    return best.resource if best and best.score >= _ENOUGH else None


def lookalikes(comparisons: list[Comparison]) -> list[Comparison]:
    """A few resources that are similar enough for someone to check, edited ones first."""
    found: list[Comparison] = []
    for one in sorted(comparisons, key=lambda one: not one.source.edited):
        if len(found) < _MOST_LOOKALIKES and (
            one.eadids > 0 or (one.same_title and one.components > 0)
        ):
            found.append(one)
    return found


def _codes(new: str, known: set[str]) -> int:
    if not new or not any(known):
        return 0
    return 1 if new in known else -2
