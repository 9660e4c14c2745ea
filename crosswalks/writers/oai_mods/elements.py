"""The MODS elements that hold more than one text."""

import functools
from collections.abc import Iterable

from crosswalks.content.markup import collapse
from crosswalks.content.xmltext import element, uri, wrap
from crosswalks.description import (
    Agent,
    AgentLink,
    Date,
    DigitalObject,
    Extent,
    Note,
    Subject,
    SubjectLink,
)
from crosswalks.extractors import CodeAndName, Host, caption_of, relator_of, source_of
from crosswalks.records.fields import WithText
from crosswalks.tables import Target, each, tag
from crosswalks.values import dates

# A family is written as a personal name, as docs/crosswalks.md says.
_NAME_TYPES = {"person": "personal", "family": "personal", "corporate": "corporate"}
_QUALIFIERS = {"approximate": "approximate", "circa": "approximate"}
_QUALIFIERS |= {"inferred": "inferred", "questionable": "questionable"}

_extent = tag("extent").write
_form = tag("form").write


def subject(path: str) -> Target:
    write = tag(path).write

    def one(pair: WithText[SubjectLink]) -> str:
        link, heading = pair
        return wrap("subject", write([heading]), _authority(link.subject))

    return each(f"subject/{path}", one)


def subject_name(name_type: str) -> Target:
    def one(pair: WithText[AgentLink]) -> str:
        link, heading = pair
        name = _name(link, heading, name_type, "")
        return wrap("subject", name, {"authority": source_of(link.agent)})

    typed = f' type="{name_type}"' if name_type else ""
    return each(f"subject/name{typed}/namePart", one)


def _creator(pair: WithText[AgentLink | Note]) -> str:
    link, heading = pair
    if isinstance(link, Note):
        return wrap("name", element("namePart", heading) + _role("creator", ""))
    return _name(link, heading, _NAME_TYPES.get(link.agent.kind, ""), _role("creator", ""))


def _name(link: AgentLink, heading: str, name_type: str, role: str) -> str:
    authority = _authority(link.agent)
    number = "" if authority["valueURI"] else collapse(link.agent.authority_uri)
    content = element("namePart", heading) + element("nameIdentifier", number)
    return wrap("name", content + role + _role(*relator_of(link)), {"type": name_type, **authority})


def _role(term: str, code: str) -> str:
    coded = element("roleTerm", code, {"type": "code", "authority": "marcrelator"})
    return wrap("role", element("roleTerm", term, {"type": "text"}) + coded)


def _authority(record: Agent | Subject) -> dict[str, str]:
    address = uri(record.authority_uri) if ":" in record.authority_uri else ""
    return {"authority": source_of(record), "valueURI": address}


def _origin(pairs: Iterable[WithText[Date]]) -> str:
    return "".join([_date(date, text, not number) for number, (date, text) in enumerate(pairs)])


@functools.lru_cache(maxsize=4096)
def _date(date: Date, expression: str, is_key: bool) -> str:
    """The expression, then the normal form as precise as it was given."""
    start, end = dates.bounds(date.normal)
    certainty = dict(date.attributes).get("certainty", "").lower()
    encoded = {"encoding": "iso8601" if start.startswith("-") else "w3cdtf"}
    encoded["qualifier"] = _QUALIFIERS.get(certainty, "")
    first = {**encoded, "keyDate": "yes" if is_key else ""}
    xml = "" if expression == start == end else element("dateCreated", expression)
    if start == end:
        xml += element("dateCreated", start, first)
    else:
        xml += element("dateCreated", start, {**first, "point": "start"})
        xml += element("dateCreated", end, {**encoded, "point": "end"})
    return wrap("originInfo", xml, {"displayLabel": "Bulk dates" if date.kind == "bulk" else ""})


def _language(pair: CodeAndName) -> str:
    code, name = pair
    coded = element("languageTerm", code, {"type": "code", "authority": "iso639-2b"})
    return wrap("language", coded + element("languageTerm", name, {"type": "text"}))


def _physical_description(pairs: Iterable[WithText[Extent]]) -> str:
    pieces = [(_form if part.kind == "physfacet" else _extent)([text]) for part, text in pairs]
    return wrap("physicalDescription", "".join(pieces))


def _digital_object(pair: WithText[DigitalObject]) -> str:
    file, url = pair
    access = "preview" if "thumb" in file.role.lower() else ""
    attributes = {"displayLabel": caption_of(file), "access": access}
    return wrap("location", element("url", uri(url), attributes))


def _rights_uri(address: str) -> str:
    attributes = {"type": "useAndReproduction", "xlink:href": uri(address)}
    return element("accessCondition", address, attributes)


def _host(collection: Host) -> str:
    title = wrap("titleInfo", element("title", collection.title))
    identifier = element("identifier", collection.reference_code)
    location = wrap("location", element("url", uri(collection.page_url)))
    return wrap("relatedItem", title + identifier + location, {"type": "host"})


NAME = each("name/namePart", _creator)
ORIGIN = Target("originInfo/dateCreated", _origin)
LANGUAGE = each("language/languageTerm", _language)
PHYSICAL_DESCRIPTION = Target("physicalDescription/extent; extent; form", _physical_description)
DIGITAL_OBJECT = each("location/url", _digital_object)
RIGHTS_URI = each('accessCondition type="useAndReproduction" xlink:href', _rights_uri)
HOST = each('relatedItem type="host"', _host)
