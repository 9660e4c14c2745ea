"""A response document as plain values, so that the page shows just what a harvester is sent."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from lxml import etree

from archives.public.links import safe_url
from crosswalks.content.markup import Element, collapse
from oai.browse import holdings
from oai.models import Item

_PARSER = etree.XMLParser(resolve_entities=False, no_network=True, huge_tree=True)
_MOST_LINES = 150
_LONGEST_VALUE = 1200
# The elements of a finding aid whose children are each worth a line.
_OPENED = {"eadheader", "filedesc", "titlestmt", "profiledesc", "archdesc", "did", "descgrp"}
_TITLES = (
    "{*}archdesc/{*}did/{*}unittitle",
    "{*}datafield[@tag='245']",
    "{*}titleInfo",
    "{*}title",
)


class Line(NamedTuple):
    name: str
    value: str

    @property
    def url(self) -> str:
        return "" if " " in self.value else safe_url(self.value)


@dataclass
class Record:
    identifier: str
    datestamp: str
    sets: list[str]
    deleted: bool
    title: str = ""
    lines: list[Line] = field(default_factory=list)
    local_id: str = ""


class Answer(NamedTuple):
    date: str
    errors: list[Line]
    identity: list[Line]
    formats: list[list[str]]
    sets: list[holdings.Tally]
    records: list[Record]
    token: str


def read(document: bytes, feed: str = "") -> Answer:
    root = etree.fromstring(document, _PARSER)
    identify = root.find("{*}Identify")
    return Answer(
        date=root.findtext("{*}responseDate", ""),
        errors=[Line(one.get("code", ""), _text(one)) for one in root.iterfind("{*}error")],
        identity=[] if identify is None else _identity(identify),
        formats=[list(map(_text, one)) for one in root.iterfind("*/{*}metadataFormat")],
        sets=_sets(root, feed),
        records=_records(root),
        token=root.findtext("*/{*}resumptionToken", ""),
    )


def _identity(identify: Element) -> list[Line]:
    return [Line(_name(one), _text(one)) for one in identify.iterdescendants() if not len(one)]


def _sets(root: Element, feed: str) -> list[holdings.Tally]:
    names = {_text(one[0]): _text(one[1]) for one in root.iterfind("{*}ListSets/{*}set")}
    counts = holdings.in_sets(names, feed)
    return [holdings.Tally(spec, name, counts.get(spec, 0)) for spec, name in names.items()]


def _records(root: Element) -> list[Record]:
    headers = (*root.iterfind("*/{*}header"), *root.iterfind("*/{*}record/{*}header"))
    records = {record.identifier: record for record in map(_record, headers)}
    live = [identifier for identifier, record in records.items() if not record.deleted]
    for item in Item.objects.filter(identifier__in=live):
        records[item.identifier].local_id = item.local_id
    return list(records.values())


def _record(header: Element) -> Record:
    identifier, datestamp, *sets = map(_text, header)
    record = Record(identifier, datestamp, sets, header.get("status") == "deleted")
    for metadata in header.itersiblings("{*}metadata"):
        titles = (title for path in _TITLES for title in metadata[0].iterfind(path))
        record.title = next(map(_text, titles), "")
        record.lines = list(_lines(metadata[0]))
        if (more := len(record.lines) - _MOST_LINES) > 0:
            record.lines[_MOST_LINES:] = [Line("…", f"{more:,} more, in the XML")]
    return record


def _lines(parent: Element) -> Iterator[Line]:
    for element in parent:
        name = _name(element)
        if name in _OPENED:
            yield from _lines(element)
        elif name == "dsc":
            yield Line(name, f"Components, in the XML: {sum(1 for _ in element.iter('{*}did')):,}")
        elif name == "datafield":
            indicators = (element.get("ind1", "") + element.get("ind2", "")).replace(" ", "_")
            subfields = " ".join(f"${one.get('code')} {_text(one)}" for one in element)
            yield Line(f"{element.get('tag')} {indicators}", _shortened(subfields))
        elif text := _text(element):
            kind = element.get("type")
            label = element.get("tag") or (f"{name} ({kind})" if kind else name)
            yield Line(label, _shortened(text))


def _name(element: Element) -> str:
    return etree.QName(element).localname


def _text(element: Element) -> str:
    return collapse(" ".join(map(str, element.itertext())))


def _shortened(text: str) -> str:
    return text if len(text) <= _LONGEST_VALUE else text[:_LONGEST_VALUE] + "… (more in the XML)"
