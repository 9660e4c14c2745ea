"""The descriptive fields that need more than one subfield, or more than one indicator."""

import functools
import itertools
import re
from collections.abc import Iterable

from crosswalks.content.markup import collapse
from crosswalks.content.text import plain
from crosswalks.description import DigitalObject, Language, Note, Repository
from crosswalks.extractors import (
    Host,
    Passage,
    StatedDate,
    caption_of,
    name_of,
    passages_of,
    says_bulk,
    with_source,
)
from crosswalks.records.fields import Field, WithText, date_words
from crosswalks.records.files import MANIFEST, THUMBNAIL, is_a_description
from crosswalks.records.inheritance import Resolved
from crosswalks.tables import Addresses, FromFields, FromRecord, Target, each
from crosswalks.values import cataloging
from crosswalks.values.coded_dates import CREATION, PUBLICATION, coded
from crosswalks.values.persistent_identifiers import PersistentIdentifier
from crosswalks.values.reference_codes import FORMER, REFERENCE, Number
from crosswalks.writers.oai_marc import notes
from crosswalks.writers.oai_marc.control import agency_of, number_in
from crosswalks.writers.oai_marc.datafields import SURELY_FITS, Subfields, datafield, field

_SUMMARIES = {"abstract": "3#", "scopecontent": "2#"}
_DETAILS = {"physfacet": "b", "dimensions": "c"}
_EVENTS = {CREATION: "#0", PUBLICATION: "#1"}
_FILE_USES = {THUMBNAIL: "Thumbnail", MANIFEST: "IIIF manifest"}
_ABOUT_THE_MATERIAL = re.compile(r"\Apublications?\Z|\b(?:about|based on|citing|using) th", re.I)
_extent = field("300 ## $a")


def _cataloging_source(record: Resolved, addresses: Addresses) -> Iterable[Subfields]:
    agency, finding_aid = agency_of(record.repository), record.finding_aid
    rules = [("e", code) for code in cataloging.rules_of(finding_aid)]
    if agency:
        yield [("a", agency), ("b", cataloging.language_of(finding_aid)), *rules, ("c", agency)]


def _call_numbers(record: Resolved, addresses: Addresses) -> Iterable[str]:
    if not record.other_numbers:
        return (record.reference_code,)
    others = [number.value for number in record.other_numbers if number.kind == REFERENCE]
    return record.reference_code, *others


def _other_number(number: Number) -> str:
    """A former shelf mark or an accession number would mislead as a call number."""
    if number.kind == REFERENCE:
        return ""
    code = "z" if number.kind == FORMER else "a"
    return datafield("024", "8#", [(code, number.value), ("q", number.label)])


def _production_date(stated: StatedDate) -> str:
    date, source = stated
    if date.event not in _EVENTS:
        return ""
    words = date_words(date)
    part = ": ".join(filter(None, (source, "Bulk" if date.bulk and not says_bulk(words) else "")))
    return datafield("264", _EVENTS[date.event], [("3", part), ("c", words)])


def _other_dates(dates: Field) -> list[Passage]:
    others = [text for date, text in dates.values if coded(date).event not in _EVENTS]
    return [Passage(text, dates.source) for text in others]


def _extents(extents: Field) -> list[Subfields]:
    """The subfields of a 300 for each extent, with the details and dimensions that are its own."""
    groups: list[Subfields] = []
    is_only_extent = sum(extent.kind not in _DETAILS for extent, _ in extents.values) <= 1
    for _, together in itertools.groupby(extents.values, lambda pair: pair[0].group):
        pieces = [(_DETAILS.get(extent.kind, "a"), text) for extent, text in together]
        first = next((place for place, (code, _) in enumerate(pieces) if code == "a"), 0)
        pieces.insert(0, pieces.pop(first))  # a `<physdesc>` may give its extent last
        for place, (code, text) in enumerate(pieces):
            if groups and (place or is_only_extent) and _has_room(groups[-1], code, text):
                groups[-1].append((code, text))
            else:
                groups.append([(code, with_source(text, extents.source))])
    return groups


def _physical_description(subfields: Subfields) -> str:
    if subfields[1:] or subfields[0][0] != "a":
        return datafield("300", "##", sorted(subfields))
    return _extent.write([subfields[0][1]])


def _has_room(subfields: Subfields, code: str, text: str) -> bool:
    taken = dict(subfields)
    return code not in taken and len(text + "".join(taken.values())) < SURELY_FITS


def _language_statements(languages: Field) -> list[Passage]:
    """The language notes, then any languages that those do not name."""
    said = [text for part, text in languages.values if not isinstance(part, Language)]
    names = dict.fromkeys(text for text in languages.texts if not any(text in n for n in said))
    listed = ("; " if any("," in name for name in names) else ", ").join(names)
    return [Passage(text, languages.source) for text in (*said, listed) if text]


def _bibliography(notes: Field, is_about_it: bool) -> list[Passage]:
    """581 is for publications about the material. Under another heading, a list may be of any."""
    found = []
    for passage in passages_of(notes):
        note = passage.note or Note("bibliography")
        label = plain(note.label).rstrip(" :")
        is_581 = dict(note.attributes).get("encodinganalog", "").startswith("581")
        if is_about_it == bool(is_581 or not label or _ABOUT_THE_MATERIAL.search(label)):
            found.append(
                passage if is_about_it else passage._replace(text=f"{label}: {passage.text}")
            )
    return found


def _description_rights(record: Resolved, addresses: Addresses) -> Iterable[str]:
    if terms := collapse(cataloging.rights_of(record.repository, record.collection.unit)):
        yield f"Terms for reusing this description: {terms}"


@functools.lru_cache(maxsize=256)
def _host_item(host: Host) -> str:
    number = ""
    if host.identifier:
        number = f"({agency_of(host.repository)}){number_in(host.identifier)}".removeprefix("()")
    return datafield("773", "0#", [("t", host.title), ("w", number), ("o", host.page_url)])


def _location(repository: Repository) -> str:
    address = ", ".join(filter(None, map(collapse, repository.address.splitlines())))
    subfields = [("a", name_of(repository)), ("b", collapse(repository.subarea)), ("e", address)]
    return datafield("852", "##", subfields)


def _digital_object(pair: WithText[DigitalObject]) -> str:
    file, url = pair
    method = "4" if url.lower().startswith("http") else "#"
    subfields = [("3", _FILE_USES.get(file.use, "")), ("u", url), ("q", file.media_type)]
    relation = "2" if is_a_description(file) else "1"
    return datafield("856", method + relation, [*subfields, ("y", caption_of(file))])


def _finding_aid_address(record: Resolved, addresses: Addresses) -> Iterable[str]:
    address = "" if record.parent else cataloging.address_of(record.finding_aid)
    if address and address != addresses.page_url(record.unit.local_id):
        yield address


def _persistent_link(identifier: PersistentIdentifier) -> str:
    """It may lead to the object or to a description of it, so the second indicator is blank."""
    return datafield("856", "4#", [("u", identifier.url)])


cataloging_source = FromRecord(
    "Agency code or short name; the description's language and rules",
    _cataloging_source,
    shared=True,
)
call_numbers = FromRecord("Reference code, with containers; other call numbers", _call_numbers)
resource_number = FromRecord(
    "A resource's reference code",
    lambda record, _: () if record.parent else (record.reference_code,),
    shared=True,
)
extents = FromFields("Extent; Dimensions; Physical details", ("extents",), _extents)
publications = FromFields(
    "Bibliography", ("bibliography",), lambda notes: _bibliography(notes, True)
)
other_works = FromFields(
    "Bibliography of other works, by its heading",
    ("bibliography",),
    lambda notes: _bibliography(notes, False),
)
other_dates = FromFields("Dates of other events, such as digitization", ("dates",), _other_dates)
summaries = FromFields(
    "Abstract; Scope and content",
    tuple(_SUMMARIES),
    lambda summary: [(_SUMMARIES[summary.name], passage) for passage in passages_of(summary)],
)
description_rights = FromRecord(
    "The repository's terms for reusing its descriptions", _description_rights, shared=True
)
finding_aid_address = FromRecord("A resource's EAD location", _finding_aid_address, shared=True)
language_statements = FromFields("Language note; Languages", ("languages",), _language_statements)
repository = FromRecord(
    "Repository name; subarea name; address",
    lambda record, _: (record.repository,) if record.is_held else (),
    key=lambda record: record.is_held,
)

PERSISTENT_IDENTIFIER = each(
    "024 7# $a $2", lambda one: datafield("024", "7#", [("a", one.value), ("2", one.scheme)])
)
OTHER_NUMBER = each("024 8# $a, or $z if former", _other_number)
CATALOGING_SOURCE = each("040 ## $a $b $e $c", lambda subfields: datafield("040", "##", subfields))
LANGUAGE_CODES = Target(
    "041 ## $a", lambda codes: datafield("041", "##", [("a", code) for code in codes])
)
PRODUCTION_DATE = each("264 #0 $c, or #1 if of publication", _production_date)
OTHER_DATE = notes.note("500 ## $a")
PHYSICAL_DESCRIPTION = each("300 ## $a; $c; $b", _physical_description)
SUMMARY = each("520 3# $a; 520 2# $a", lambda pair: notes.fields("520", pair[0], "a", pair[1]))
RIGHTS_URI = each("540 ## $a $u", lambda uri: datafield("540", "##", [("a", uri), ("u", uri)]))
HOST_ITEM = each("773 0# $t $w $o", _host_item)
LOCATION = each("852 ## $a; $b; $e", _location)
DIGITAL_OBJECT = each("856 41 $3 $u $q $y", _digital_object)
FINDING_AID_LINK = each(
    "856 42 $z $u", lambda url: datafield("856", "42", [("z", "Finding aid online"), ("u", url)])
)
PERSISTENT_LINK = each("856 4# $u", _persistent_link)
