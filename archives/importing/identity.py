"""Whether a finding aid is a new collection or another version of one in the catalog.

Real files share or lack both eadid and unitid, so no one of them decides: several signs must
agree. In doubt the answer is "new", since a duplicate can be deleted and an overwrite cannot.
"""

import difflib
import hashlib
import re
from collections.abc import Collection
from dataclasses import dataclass

from django.db.models import Q, QuerySet

from archives.models import ImportSource, Repository, Resource
from archives.models.units import label
from crosswalks.description import Description
from crosswalks.vocabulary import ARCHIVESSPACE_URI

_ENOUGH = 2


def digest(data: str | bytes) -> str:
    data = data.encode(errors="replace") if isinstance(data, str) else data
    return hashlib.sha256(data).hexdigest()[:32] if data else ""


def words(markup: str) -> list[str]:
    return re.findall(r"\w+", label(markup).casefold())


def _key(markup: str) -> str:
    return digest(" ".join(words(markup)))


def _code_key(code: str) -> str:
    """Punctuation counts in a code: 1.10 and 1-10 may be two collections."""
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


def find_earlier(
    description: Description,
    signs: Signs,
    among: QuerySet[Resource],
    repository: Repository | None,
    taken: Collection[int],
) -> tuple[Resource | None, list[Resource]]:
    """The resource that this finding aid continues, or else those that it merely resembles.

    `taken` holds what other files of the same run have become: two files are two collections.
    """
    among = among.filter(import_source__origin_key=None).select_related("import_source")
    if same_file := among.filter(import_source__file_key=signs.file_key).first():
        return same_file, []
    alike = Q(import_source__name=signs.name)
    for name in ("eadid_key", "unitid_key", "title_key"):
        if getattr(signs, name):
            alike |= Q(**{f"import_source__{name}": getattr(signs, name)})
    for name, value in (
        ("eadid", description.finding_aid.eadid),
        ("title", description.root.title),
    ):
        if value:
            alike |= Q(**{name: value})
    candidates = list(among.filter(alike).order_by("pk"))
    scores = {
        candidate: _score(candidate, description, signs, repository)
        for candidate in candidates
        if candidate.pk not in taken
    }
    best = max(scores, key=scores.__getitem__, default=None)
    if best and scores[best] >= _ENOUGH:
        return best, []
    return None, [
        one for one in candidates if one.eadid and _code_key(one.eadid) == signs.eadid_key
    ]


def _score(
    resource: Resource, description: Description, signs: Signs, repository: Repository | None
) -> int:
    """Compares with the file last imported and with the resource now, as staff may have edited."""
    source = getattr(resource, "import_source", None) or ImportSource()
    score = _codes(signs.eadid_key, {source.eadid_key, _code_key(resource.eadid)})
    score += source.name == signs.name
    if score < -1:
        return score
    numbers = resource.identifiers.exclude(type=ARCHIVESSPACE_URI)
    score += _codes(signs.unitid_key, {source.unitid_key, *(_code_key(n.value) for n in numbers)})
    if signs.title_key and signs.title_key in (source.title_key, _key(resource.title)):
        score += 1
    elif not _similar(words(resource.title), words(description.root.title)):
        score -= 1
    score -= resource.repository_id != (repository and repository.pk)
    return score + _shared_components(resource, description) if score > 0 else score


def _codes(new: str, known: set[str]) -> int:
    if not new or not any(known):
        return 0
    return 1 if new in known else -2


def _similar(one: list[str], other: list[str]) -> bool:
    """One title extends the other, or they differ by a slip of the pen."""
    shorter, longer = sorted((one, other), key=len)
    if set(shorter) <= set(longer):
        return True
    if len(one) != len(other):
        return False
    return all(
        a == b or (not a.isdigit() and difflib.SequenceMatcher(None, a, b).ratio() >= 0.8)
        for a, b in zip(one, other, strict=True)
    )


def _shared_components(resource: Resource, description: Description) -> int:
    old = set(resource.components.values_list("title", flat=True)) - {""}
    new = {unit.title for child in description.root.children for unit in child.walk()} - {""}
    fewer = min(len(old), len(new))
    if fewer and len(old & new) >= fewer / 2:
        return 1
    return -1 if fewer >= 3 and len(old & new) < fewer / 10 else 0
