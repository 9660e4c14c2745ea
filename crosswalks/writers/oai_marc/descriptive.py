"""The descriptive fields that need more than one subfield, or more than one indicator."""

from collections.abc import Iterable

from crosswalks.content.markup import collapse
from crosswalks.description import Date, DigitalObject, Extent, Language, Repository
from crosswalks.extractors import Host, caption_of, name_of
from crosswalks.records.fields import Field, WithText
from crosswalks.tables import FromFields, FromRecord, Target, each
from crosswalks.writers.oai_marc.control import agency_of, number_in
from crosswalks.writers.oai_marc.datafields import SURELY_FITS, Subfields, datafield, field

_SUMMARIES = {"abstract": field("520 3# $a"), "scopecontent": field("520 2# $a")}
_DETAILS = {"physfacet": "b", "dimensions": "c"}
_date = field("264 #0 $c")
_extent = field("300 ## $a")


def _production_date(pair: WithText[Date]) -> str:
    date, expression = pair
    if date.kind == "bulk" and "bulk" not in expression.lower():
        return datafield("264", "#0", [("3", "Bulk"), ("c", expression)])
    return _date.write([expression])


def _physical_description(pairs: Iterable[WithText[Extent]]) -> str:
    """A 300 for each extent, with the details and dimensions that follow it."""
    groups: list[Subfields] = []
    for extent, text in pairs:
        code = _DETAILS.get(extent.kind, "a")
        if groups and _has_room(groups[-1], code, text):
            groups[-1].append((code, text))
        else:
            groups.append([("a", text)])
    return "".join(
        datafield("300", "##", sorted(group)) if group[1:] else _extent.write([group[0][1]])
        for group in groups
    )


def _has_room(subfields: Subfields, code: str, text: str) -> bool:
    taken = dict(subfields)
    return code not in taken and len(text + "".join(taken.values())) < SURELY_FITS


def _language_statements(languages: Field) -> list[str]:
    """The language notes, then any languages that those do not name."""
    notes = [text for part, text in languages.values if not isinstance(part, Language)]
    names = dict.fromkeys(text for text in languages.texts if not any(text in n for n in notes))
    return [*notes, ", ".join(names)]


def _host_item(host: Host) -> str:
    number = f"({agency_of(host.repository)}){number_in(host.identifier)}".removeprefix("()")
    subfields = [("t", host.title), ("w", number), ("o", host.page_url)]
    return datafield("773", "0#", subfields)


def _location(repository: Repository) -> str:
    address = ", ".join(filter(None, map(collapse, repository.address.splitlines())))
    subfields = [("a", name_of(repository)), ("b", collapse(repository.subarea)), ("e", address)]
    return datafield("852", "##", subfields)


def _digital_object(pair: WithText[DigitalObject]) -> str:
    file, url = pair
    method = "4" if url.lower().startswith("http") else "#"
    return datafield("856", f"{method}1", [("u", url), ("y", caption_of(file))])


summaries = FromFields(
    "Abstract; Scope and content",
    tuple(_SUMMARIES),
    lambda notes: [(notes.name, text) for text in dict.fromkeys(notes.texts)],
)
language_statements = FromFields("Language note; Languages", ("languages",), _language_statements)
repository = FromRecord(
    "Repository name; subarea name; address", lambda record, _: (record.repository,), shared=True
)

CATALOGING_SOURCE = each(
    "040 ## $a $c", lambda code: datafield("040", "##", [("a", code), ("c", code)])
)
LANGUAGE_CODES = Target(
    "041 ## $a", lambda codes: datafield("041", "##", [("a", code) for code in codes])
)
PRODUCTION_DATE = each(_date.label, _production_date)
PHYSICAL_DESCRIPTION = Target("300 ## $a; $c; $b", _physical_description)
SUMMARY = each("520 3# $a; 520 2# $a", lambda pair: _SUMMARIES[pair[0]].write([pair[1]]))
RIGHTS_URI = each("540 ## $a $u", lambda uri: datafield("540", "##", [("a", uri), ("u", uri)]))
HOST_ITEM = each("773 0# $t $w $o", _host_item)
LOCATION = each("852 ## $a; $b; $e", _location)
DIGITAL_OBJECT = each("856 41 $u $y", _digital_object)
