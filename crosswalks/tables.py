"""Crosswalks as tables: each rule sends what an extractor reads to a target in the payload.

A table sees only records that are already public and have already inherited.
"""

import copy
import functools
import re
from collections.abc import Callable, Collection, Hashable, Iterable, Mapping
from dataclasses import dataclass
from typing import Any, NamedTuple, Protocol, Self

from crosswalks.content import xmltext
from crosswalks.content.text import MAX_CHARACTERS, split
from crosswalks.description import Description
from crosswalks.records.fields import FIELDS, Field
from crosswalks.records.inheritance import Resolved


class Addresses(Protocol):
    """Where the site keeps the record with a given local id."""

    def page_url(self, local_id: str, /) -> str: ...

    def identifier(self, local_id: str, /) -> str: ...


Writer = Callable[[Description, Addresses], Callable[[Resolved], bytes]]
"""Called once for each redacted resource; the result is called for each of its records."""


@dataclass(frozen=True)
class FromFields:
    """An extractor that is given each of the named fields in turn, the record's own first.

    A field is read once for a resource, however many records inherit it.
    """

    label: str
    names: tuple[str, ...]
    read: Callable[[Field], Iterable[Any]]

    def __post_init__(self) -> None:
        if unknown := set(self.names) - set(FIELDS):
            raise ValueError(f"No such field: {', '.join(unknown)}. Use {', '.join(FIELDS)}.")


@dataclass(frozen=True)
class FromRecord:
    """An extractor that is given the whole record.

    `shared` promises the same values for every component of a resource, so it is read only once.
    `key` promises the same values for those records of a resource for which it gives the same key.
    """

    label: str
    read: Callable[[Resolved, Addresses], Iterable[Any]]
    shared: bool = False
    key: Callable[[Resolved], Hashable] | None = None


@dataclass(frozen=True)
class Target:
    """A place in the payload. `write` turns an extractor's values into XML, using `xmltext`."""

    label: str
    write: Callable[[Iterable[Any]], str]


def tag(path: str) -> Target:
    """An element for each text, as in `dc:title` or `subject/name type="personal"/namePart`."""
    steps = re.findall(r'([\w:.-]+)((?: [\w:.-]+="[^"]*")*)(?:/|\Z)', path)
    if "/".join(name + attributes for name, attributes in steps) != path or not steps:
        raise ValueError(f'“{path}” is not a path such as: subject/name type="personal"')
    start = "".join(
        xmltext.start_tag(name, dict(re.findall(r' (\S+?)="([^"]*)"', attributes)))
        for name, attributes in steps
    )
    end = "".join(f"</{name}>" for name, _ in reversed(steps))

    def write(texts: Iterable[str]) -> str:
        xml = ""
        for text in texts:
            if len(text) > MAX_CHARACTERS:
                xml += write(split(text))
            elif text:
                xml += f"{start}{xmltext.escape(text)}{end}"
        return xml

    return Target(path, write)


def uri_tag(path: str) -> Target:
    """Like `tag`, for an element that the schema types as a URI."""
    write = tag(path).write
    return Target(path, lambda texts: write(map(xmltext.uri, texts)))


def each(label: str, write: Callable[[Any], str]) -> Target:
    """A target that writes one value at a time, and nothing twice."""
    return Target(label, lambda values: "".join(dict.fromkeys(map(write, values))))


class Rule:
    """One row of a crosswalk. A string as `target` is a path for `tag`."""

    def __init__(self, target: Target | str, source: FromFields | FromRecord) -> None:
        self.target = tag(target) if isinstance(target, str) else target
        self.source = source


class Crosswalk:
    """A `Writer` made of rules. Their order is the order of the payload.

    `namespaces` maps prefixes ("" for the default) to URIs, and must hold that of `root`.
    `by_value` promises that its extractors read only the values of the fields with those names, and
    not their units, so that equal fields are written once.
    """

    def __init__(
        self,
        *rules: Rule,
        root: str,
        namespaces: Mapping[str, str],
        schema: str,
        attributes: Mapping[str, str] | None = None,
        by_value: Collection[str] = (),
    ) -> None:
        self.rules = rules
        self.by_value = by_value
        self.schema = schema
        self.namespace = namespaces[root.rpartition(":")[0]]
        declarations = {
            f"xmlns:{prefix}".rstrip(":"): namespace
            for prefix, namespace in {**namespaces, "xsi": xmltext.XSI}.items()
        }
        location = {"xsi:schemaLocation": f"{self.namespace} {schema}"}
        self.start = xmltext.start_tag(root, {**declarations, **location, **(attributes or {})})
        self.end = f"</{root}>"

    def __call__(
        self, description: Description, addresses: Addresses
    ) -> Callable[[Resolved], bytes]:
        return _Payloads(self, addresses).write

    def with_rules(self, rules: Iterable[Rule]) -> Self:
        """The same kind of payload, made by other rules."""
        other = copy.copy(self)
        other.rules = tuple(rules)
        vars(other).pop("readers", None)
        return other

    @functools.cached_property
    def readers(self) -> dict[str, list["_Reader"]]:
        """For each field, the rules that read it."""
        readers: dict[str, list[_Reader]] = {}
        for slot, rule in enumerate(self.rules, 1):
            if isinstance(rule.source, FromFields):
                for rank, name in enumerate(rule.source.names):
                    reader = _Reader(slot, rank, rule.source.read, rule.target.write)
                    readers.setdefault(name, []).append(reader)
        return readers


class _Reader(NamedTuple):
    """One rule's way of turning one field into XML."""

    slot: int  # the rule's place in the payload
    rank: int  # the field's place among those that the rule reads
    read: Callable[[Field], Iterable[Any]]
    write: Callable[[Iterable[Any]], str]


# These two are made for every record, so they are plain tuples, which are quicker to build.
_Fragment = tuple[int, int, bytes]
"""A `_Reader`'s slot and rank, and the XML that it gave."""
_InheritedFragment = tuple[int, int, int, bytes]
"""The same, after a number that sorts the nearest ancestor first."""
_KeyedReader = tuple[
    int,
    Callable[[Resolved], Hashable],
    Callable[[Resolved, Addresses], Iterable[Any]],
    Callable[[Iterable[Any]], str],
    dict[Hashable, bytes],
]
"""A rule's slot, its `FromRecord.key`, how it reads and writes, and its XML for each key."""


class _Payloads:
    """Writes one resource's records. A payload is a list of slots, one for each rule."""

    def __init__(self, crosswalk: Crosswalk, addresses: Addresses) -> None:
        self.crosswalk = crosswalk
        self.readers = crosswalk.readers
        self.addresses = addresses
        whole = [
            (slot, rule.source, rule.target.write)
            for slot, rule in enumerate(crosswalk.rules, 1)
            if isinstance(rule.source, FromRecord)
        ]
        self.shared = [(slot, source.read, write) for slot, source, write in whole if source.shared]
        self.unshared = [
            (slot, source.read, write)
            for slot, source, write in whole
            if not (source.shared or source.key)
        ]
        self.keyed: list[_KeyedReader] = [
            (slot, source.key, source.read, write, {})
            for slot, source, write in whole
            if source.key and not source.shared
        ]
        self.component_frame: list[bytes] = []
        self.inherited_slots: dict[tuple[Field, ...], list[bytes]] = {}
        self.inherited_fragments: dict[Field, list[_Fragment]] = {}
        self.own_fragments: dict[tuple[object, ...], list[_Fragment]] = {}

    def write(self, record: Resolved) -> bytes:
        slots = self.inherited(record).copy() if record.parent else self.frame(record)
        for slot, read, write in self.unshared:
            slots[slot] = write(read(record, self.addresses)).encode()
        for slot, key_of, read, write, written in self.keyed:
            key = key_of(record)
            xml = written.get(key)
            if xml is None:
                if len(written) >= _REMEMBERED:
                    written.clear()
                xml = written[key] = write(read(record, self.addresses)).encode()
            slots[slot] = xml
        if record.own:
            own = [each for field in record.own.values() for each in self.own(field)]
            for slot, _, xml in sorted(own, reverse=True):
                slots[slot] = xml + slots[slot]
        return b"".join(slots)

    def own(self, field: Field) -> list[_Fragment]:
        if field.name not in self.crosswalk.by_value:
            return self.fragments(field)
        key = (field.name, *field.values)
        fragments = self.own_fragments.get(key)
        if fragments is None:
            if len(self.own_fragments) >= _REMEMBERED_FIELDS:
                self.own_fragments.clear()
            fragments = self.own_fragments[key] = self.fragments(field)
        return fragments

    def frame(self, record: Resolved) -> list[bytes]:
        crosswalk = self.crosswalk
        slots = [crosswalk.start.encode(), *[b""] * len(crosswalk.rules), crosswalk.end.encode()]
        for slot, read, write in self.shared:
            slots[slot] = write(read(record, self.addresses)).encode()
        return slots

    def inherited(self, record: Resolved) -> list[bytes]:
        slots = self.inherited_slots.get(record.inherited)
        if slots is None:
            if len(self.inherited_slots) >= _REMEMBERED:
                self.inherited_slots.clear()
            self.component_frame = self.component_frame or self.frame(record)
            slots = self.inherited_slots[record.inherited] = self.component_frame.copy()
            for _, slot, _, xml in sorted(self.nearest_first(record.inherited)):
                slots[slot] += xml
        return slots

    def nearest_first(self, fields: tuple[Field, ...]) -> list[_InheritedFragment]:
        distances: dict[int, int] = {}
        fragments = []
        for field in fields:
            if field not in self.inherited_fragments:
                self.inherited_fragments[field] = self.fragments(field)
            distance = distances.setdefault(id(field.unit), len(distances))
            fragments += [(distance, *fragment) for fragment in self.inherited_fragments[field]]
        return fragments

    def fragments(self, field: Field) -> list[_Fragment]:
        return [
            (slot, rank, xml.encode())
            for slot, rank, read, write in self.readers.get(field.name, ())
            if (xml := write(read(field)))
        ]


_REMEMBERED = 256  # combinations of inherited fields; records that share one are mostly siblings
_REMEMBERED_FIELDS = 4096
