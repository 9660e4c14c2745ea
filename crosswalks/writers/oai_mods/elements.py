"""The MODS elements that hold more than one text."""

import functools
from collections.abc import Iterable

from crosswalks.content.markup import collapse
from crosswalks.content.text import MAX_CHARACTERS, split
from crosswalks.content.xmltext import element, uri, wrap
from crosswalks.description import DigitalObject, Extent
from crosswalks.extractors import CodeAndName, Host, Passage, caption_of, name_of
from crosswalks.records.fields import WithText
from crosswalks.records.files import FULL, MANIFEST, THUMBNAIL
from crosswalks.records.handing_down import shortened
from crosswalks.records.inheritance import Resolved
from crosswalks.tables import Addresses, FromRecord, Target, each, tag
from crosswalks.values import cataloging
from crosswalks.values.material_types import MAP, MUSIC, SCORE, SOME_MUSIC
from crosswalks.values.persistent_identifiers import PersistentIdentifier
from crosswalks.values.reference_codes import FORMER, Number
from crosswalks.writers.oai_mods import dates
from crosswalks.writers.oai_mods.headings import GENRE, NAME, subject, subject_name

__all__ = ["GENRE", "NAME", "subject", "subject_name"]

_RESOURCE_TYPES = {
    "Text": "text",
    "Image": "still image",
    "StillImage": "still image",
    "MovingImage": "moving image",
    "Sound": "sound recording",
    "PhysicalObject": "three dimensional object",
    "Dataset": "software, multimedia",
    "Software": "software, multimedia",
    "InteractiveResource": "software, multimedia",
    "Collection": "mixed material",
    MAP: "cartographic",
    SCORE: "notated music",
    MUSIC: "sound recording-musical",
    SOME_MUSIC: "sound recording",
}

_extent = tag("extent").write
_form = tag("form").write
_media_types = tag("internetMediaType").write
_description_rights = tag('recordInfoNote type="rights in this description"').write


def note(type: str = "") -> Target:
    return _passages("note", type)


def access_condition(type: str) -> Target:
    return _passages("accessCondition", type)


def _passages(name: str, type: str = "") -> Target:
    """An element for each passage, with the level that it is inherited from and its only link."""

    def one(passage: Passage) -> str:
        text = passage.words
        address = uri(passage.links[0]) if len(passage.links) == 1 else ""
        attributes = {"type": type, "displayLabel": passage.source, "xlink:href": address}
        pieces = split(text) if len(text) > MAX_CHARACTERS else (text,)
        return "".join([element(name, piece, attributes) for piece in pieces])

    return each(f'{name} type="{type}"' if type else name, one)


def _resource_type(record: Resolved, addresses: Addresses) -> Iterable[str]:
    types, material = record.types, record.material
    if types:
        flags = {"collection": "Collection" in types, "manuscript": material.is_manuscript}
        attributes = {name: "yes" for name, is_set in flags.items() if is_set}
        yield element("typeOfResource", _RESOURCE_TYPES[material.form or types[-1]], attributes)


def _language(pair: CodeAndName) -> str:
    code, name = pair
    words = element("languageTerm", shortened(name, MAX_CHARACTERS), {"type": "text"})
    return wrap("language", _language_code(code) + words)


def _language_code(code: str) -> str:
    return element("languageTerm", code, {"type": "code", "authority": "iso639-2b"})


def _physical_description(pairs: Iterable[WithText[Extent]]) -> str:
    pieces = [(_form if part.kind == "physfacet" else _extent)([text]) for part, text in pairs]
    return wrap("physicalDescription", "".join(pieces))


def _number(number: Number) -> str:
    attributes = {"displayLabel": number.label, "invalid": "yes" if number.kind == FORMER else ""}
    return element("identifier", shortened(number.value, MAX_CHARACTERS), attributes)


def _persistent_identifier(identifier: PersistentIdentifier) -> str:
    return element("identifier", identifier.uri, {"type": identifier.scheme})


def _digital_object(pair: WithText[DigitalObject]) -> str:
    file, url = pair
    # Without a media type, the address may as well be that of a page about the object.
    is_raw = file.use == FULL and file.media_type not in ("", "text/html")
    attributes = {
        "displayLabel": caption_of(file),
        "access": "preview" if file.use == THUMBNAIL else "raw object" if is_raw else "",
        "note": "IIIF manifest" if file.use == MANIFEST else "",
    }
    return wrap("location", element("url", uri(url), attributes))


def _rights_uri(address: str) -> str:
    attributes = {"type": "useAndReproduction", "xlink:href": uri(address)}
    return element("accessCondition", address, attributes)


@functools.lru_cache(maxsize=256)
def _host(level: Host) -> str:
    title = wrap("titleInfo", element("title", level.title))
    identifier = element("identifier", level.reference_code)
    location = wrap("location", element("url", uri(level.page_url)))
    attributes = {"type": "host", "displayLabel": level.level_name}
    return wrap("relatedItem", title + identifier + location, attributes)


def _record_info(record: Resolved, addresses: Addresses) -> Iterable[str]:
    """What `recordInfo` says of every record of a resource, as XML."""
    repository, finding_aid = record.repository, record.finding_aid
    yield element("recordContentSource", shortened(name_of(repository)))
    yield wrap("languageOfCataloging", _language_code(cataloging.language_of(finding_aid)))
    for code in cataloging.rules_of(finding_aid):
        yield element("descriptionStandard", code)
    yield _description_rights([collapse(cataloging.rights_of(repository, record.collection.unit))])


resource_type = FromRecord(
    "Type", _resource_type, key=lambda record: (record.material, record.types)
)
record_identifier = FromRecord(
    "The OAI identifier", lambda record, addresses: (addresses.identifier(record.unit.local_id),)
)
record_info = FromRecord(
    "Repository name; the description's language, rules and rights", _record_info, shared=True
)

RESOURCE_TYPE = Target("typeOfResource", "".join)
ORIGIN = Target("originInfo/dateCreated; dateIssued; dateCaptured; dateOther", dates.origin)
ABSTRACT = _passages("abstract")
LANGUAGE = each("language/languageTerm", _language)
PHYSICAL_DESCRIPTION = Target("physicalDescription/extent; extent; form", _physical_description)
MEDIA_TYPE = Target(
    "physicalDescription/internetMediaType",
    lambda types: wrap("physicalDescription", _media_types(types)),
)
OTHER_NUMBER = each("identifier displayLabel", _number)
PERSISTENT_IDENTIFIER = each("identifier type", _persistent_identifier)
DIGITAL_OBJECT = each("location/url", _digital_object)
RIGHTS_URI = each('accessCondition type="useAndReproduction" xlink:href', _rights_uri)
HOST = each('relatedItem type="host"', _host)
# These two rules write one element between them, so that its larger part is written only once.
RECORD_IDENTIFIER = each(
    "recordInfo/recordIdentifier", lambda text: "<recordInfo>" + element("recordIdentifier", text)
)
RECORD_INFO = Target(
    "recordInfo/recordContentSource; languageOfCataloging; descriptionStandard; recordInfoNote",
    lambda pieces: "".join(pieces) + "</recordInfo>",
)
