"""The changes that can be made to many records at once. Each turns records into new records."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterator
from dataclasses import asdict, dataclass
from typing import Any

from anyascii import anyascii
from django.db.models import Exists, OuterRef, Q

from archives.editing import snapshots
from archives.editing.plans import title_of
from archives.editing.stored_records import RESOURCE, Cells, Record, Records
from archives.models import PART_MODELS, Agent, Subject
from archives.models.units import label
from crosswalks.content import markup
from crosswalks.values import dates

PLACES = {
    "title": ("Titles", ()),
    "notes": ("Notes", ("content", "label")),
    "identifiers": ("Identifiers", ("value",)),
    "extents": ("Extents", ("value",)),
    "containers": ("Container numbers", ("indicator",)),
    "digital_objects": ("Addresses of digital objects", ("url",)),
}
"""Where text can be replaced: the title, or a kind of part with the columns that are searched."""

ORDERS = {"title": "Title", "date": "Date", "container": "Container"}


@dataclass
class BulkChange:
    def apply(self, records: Records) -> Records:
        return {key: self.apply_to(record) for key, record in records.items()}

    def apply_to(self, record: Record) -> Record:
        raise NotImplementedError

    def candidates(self, model: Any) -> Q:
        """Selects at least the records that might change, so that the others need not be read."""
        return Q()

    def as_data(self) -> dict[str, Any]:
        return {"kind": type(self).__name__, **asdict(self)}


@dataclass
class SetFields(BulkChange):
    cells: Cells

    def candidates(self, model: Any) -> Q:
        return ~Q(**self.cells)

    def apply_to(self, record: Record) -> Record:
        return record.with_cells(**self.cells)


@dataclass
class AddLink(BulkChange):
    kind_of_link: str  # "agent" or "subject"
    key: int
    role: str = "creator"
    relator: str = ""

    def apply(self, records: Records) -> Records:
        model = Agent if self.kind_of_link == "agent" else Subject
        return super().apply(records) if model.objects.filter(pk=self.key).exists() else records

    def apply_to(self, record: Record) -> Record:
        """A record that has the link keeps it as it is, so an internal one stays internal."""
        name, column = f"{self.kind_of_link}s", f"{self.kind_of_link}_id"
        for link in record.parts.get(name, ()):
            if (link[column], link.get("role", "creator")) == (self.key, self.role):
                return record
        details = {"role": self.role, "relator": self.relator} if name == "agents" else {}
        return record.with_new_part(name, {column: self.key, **details})


@dataclass
class Replace(BulkChange):
    """Only words change, never tags or their attributes, so no Internal Only mark is lost."""

    find: str
    replacement: str
    places: list[str]
    match_case: bool = True
    whole_words: bool = False

    def __post_init__(self) -> None:
        pattern = re.escape(self.find)
        pattern = rf"(?<!\w){pattern}(?!\w)" if self.whole_words else pattern
        self._pattern = re.compile(pattern, 0 if self.match_case else re.IGNORECASE)

    def candidates(self, model: Any) -> Q:
        word = max(re.findall(r"[A-Za-z0-9]+", self.find), key=len, default="")
        if not word:
            return Q()
        found = Q(title__icontains=word) if "title" in self.places else Q()
        owner = {snapshots.owner_field(model): OuterRef("pk")}
        for name in self.places:
            for column in PLACES[name][1]:
                parts = PART_MODELS[name].objects.filter(**owner, **{f"{column}__icontains": word})
                found |= Q(Exists(parts))
        return found

    def apply_to(self, record: Record) -> Record:
        for name in self.places:
            if name == "title":
                record = record.with_cells(title=self._in_markup(record.own.get("title", "")))
            elif name in record.parts:
                columns = PLACES[name][1]
                replace = self._in_text if name == "digital_objects" else self._in_markup
                parts = [
                    part | {column: replace(part[column]) for column in columns if column in part}
                    for part in record.parts[name]
                ]
                record = record.with_parts(name, parts)
        return record

    def _in_text(self, text: str) -> str:
        return self._pattern.sub(lambda _: self.replacement, text)

    def _in_markup(self, stored: str) -> str:
        if "<" not in stored and "&" not in stored:
            new = self._in_text(stored)
            return stored if new == stored else markup.escape(new)
        try:
            root = markup.parse(stored)
        except markup.MarkupError:
            return stored
        before = markup.serialize(root)
        for element in root.iter():
            element.text = element.text and self._in_text(element.text)
            element.tail = element.tail and self._in_text(element.tail)
        after = markup.serialize(root)
        return stored if after == before else after


@dataclass
class Sort(BulkChange):
    """Sorts siblings. Those with nothing to be sorted by come last, in their present order."""

    by: str
    descending: bool = False

    def apply(self, records: Records) -> Records:
        families = defaultdict(list)
        for key, record in records.items():
            if key != RESOURCE:
                families[record.place.parent_id].append(key)
        result = dict(records)
        for keys in families.values():
            values = {key: _SORT_KEYS[self.by](records[key]) for key in keys}
            known = sorted(
                filter(values.get, keys), key=values.__getitem__, reverse=self.descending
            )
            order = known + [key for key in keys if not values[key]]
            for position, key in enumerate(order if order != keys else ()):
                result[key] = records[key].with_cells(position=position)
        return result


def _natural(text: str) -> list[tuple[int, int, str]]:
    """A key by which "Folder 2" comes before "folder 10"."""
    words = re.findall(r"\d{1,18}|[a-z]+", anyascii(text).lower())
    return [(0, int(word), "") if word.isdigit() else (1, 0, word) for word in words]


def _periods(record: Record) -> Iterator[list[list[int]]]:
    for date in record.parts.get("dates", ()):
        period = dates.read_normal(date.get("normal", ""))
        if not (period.start or period.end):
            period = dates.read_words(label(date.get("expression", ""))).period
        bounds = (period.start or period.end, period.end or period.start)
        if bounds[0]:
            yield [[int(n) for n in re.findall(r"^-\d+|\d+", bound)] for bound in bounds]


_SORT_KEYS: dict[str, Callable[[Record], Any]] = {
    "title": lambda record: _natural(title_of(record)) if "title" in record.own else [],
    "date": lambda record: min(_periods(record), default=[]),
    "container": lambda record: [
        (part.get("type", "").casefold(), _natural(label(part.get("indicator", ""))))
        for part in record.parts.get("containers", ())
    ],
}


def from_data(data: dict[str, Any]) -> BulkChange:
    kinds = {kind.__name__: kind for kind in BulkChange.__subclasses__()}
    return kinds[data["kind"]](**{name: value for name, value in data.items() if name != "kind"})
