"""The Europeana Data Model: one `edm:ProvidedCHO`, and the `ore:Aggregation` that says where it is.

The table alone does not make a valid record. A profile that offers it needs `essential` checks for
what the schema requires, as `consumers.europeana` has.
"""

import re
from collections.abc import Callable, Iterable

from crosswalks import extractors as read
from crosswalks.content import xmltext
from crosswalks.description import DigitalObject
from crosswalks.formats import Format
from crosswalks.profiles.built_in_tables import (
    DC_ELEMENTS,
    DCTERMS,
    is_web_address,
    link_element,
    text_element,
    text_elements,
)
from crosswalks.profiles.extractors import collection_title
from crosswalks.profiles.qualified_dc import NAMESPACES
from crosswalks.profiles.rows import Element, Row, Source, Table, key_for
from crosswalks.records.files import FULL, MANIFEST, THUMBNAIL
from crosswalks.records.inheritance import Resolved
from crosswalks.tables import Addresses, Crosswalk, FromRecord, Rule, Target, each, tag
from crosswalks.values.coded_dates import CREATION, PUBLICATION
from crosswalks.writers.oai_dc import DESCRIPTION

RDF = "http://www.w3.org/1999/02/22-rdf-syntax-ns#"
SCHEMA = "https://www.europeana.eu/schemas/edm/EDM.xsd"

EDM_TYPES = ("TEXT", "IMAGE", "SOUND", "VIDEO", "3D")
_OF_DCMI_TYPE = {
    "Text": "TEXT",
    "Image": "IMAGE",
    "StillImage": "IMAGE",
    "Sound": "SOUND",
    "MovingImage": "VIDEO",
}

# The Creative Commons versions that Europeana takes, with their ports. "-" is the unported one.
_PORTS = {
    "1.0": "- fi il nl",
    "2.0": "- at au be br ca cl de es fr hr it jp kr nl pl tw uk",
    "2.1": "au es jp",
    "2.5": """- ar au bg br ca ch cn co dk es hr hu il in it mk mt mx my nl pe pl pt scotland se si
        tw za""",
    "3.0": """- at au br ch cl cn cr cz de ec ee eg es fr gr gt hk hr ie igo it lu nl no nz ph pl pr
        pt ro rs sg th tw ug us ve vn za""",
    "4.0": "-",
}
_LICENCE = re.compile(
    r"http://creativecommons\.org/licenses/by(?:-nc)?(?:-sa|-nd)?/(\d\.\d)/(?:([a-z]+)/)?"
)
_OTHER_RIGHTS = re.compile(
    r"http://rightsstatements\.org/vocab/(?:InC|InC-EDU|InC-OW-EU|NoC-NC|NoC-OKLR|CNE)/1\.0/"
    r"|http://creativecommons\.org/(?:publicdomain/(?:zero|mark)/1\.0/"
    r"|licenses/by-nd-nc/1\.0/(?:(?:fi|il|nl)/)?)"
)
_REFINEMENTS = """alternative created issued extent medium spatial temporal isPartOf hasPart
    hasFormat isFormatOf hasVersion isVersionOf isReferencedBy references requires provenance
    tableOfContents""".split()  # noqa: SIM905


def is_accepted_rights(uri: str) -> bool:
    if licence := _LICENCE.fullmatch(uri):
        return (licence[2] or "-") in _PORTS.get(licence[1], "").split()
    return bool(_OTHER_RIGHTS.fullmatch(uri))


def edm_type(record: Resolved) -> str:
    """An image may be a scan of a text, so it decides only for an object that was photographed."""
    kind = record.material.type
    if kind == "PhysicalObject" and any(f.media_type.startswith("image/") for f in _media(record)):
        return "IMAGE"
    return _OF_DCMI_TYPE.get(kind, "")


def _media(record: Resolved) -> list[DigitalObject]:
    """The links that lead to a file itself. Any other may be a page about it."""
    full = (file for file in record.files if file.use == FULL and is_web_address(file.url))
    return [file for file in full if file.media_type not in ("", "text/html")]


def _pages(record: Resolved, addresses: Addresses) -> list[str]:
    media = _media(record)
    return [file.url for file in record.files if file.use == FULL and file not in media]


def _reference(name: str, address: str) -> str:
    return f'<{name} rdf:resource="{xmltext.escape_attribute(xmltext.uri(address))}"/>'


def _about(name: str, address: str) -> str:
    return xmltext.start_tag(name, {"rdf:about": xmltext.any_uri(address)})


def _link(name: str, single: bool = True) -> Element:
    return link_element(name, each(name, lambda address: _reference(name, address)), single)


def _manifest(record: Resolved, addresses: Addresses) -> Iterable[str]:
    media, manifest = _media(record), record.file(MANIFEST)
    if media and manifest and is_web_address(manifest.url):
        yield _about("edm:WebResource", xmltext.uri(media[0].url))
        yield _reference("dcterms:isReferencedBy", manifest.url) + "</edm:WebResource>"


def _open_object(identifier: str) -> str:
    return _about("edm:ProvidedCHO", identifier)


def _open_aggregation(identifier: str) -> str:
    start = _about("ore:Aggregation", f"{identifier}#aggregation")
    address = xmltext.escape_attribute(xmltext.any_uri(identifier))
    return f'</edm:ProvidedCHO>{start}<edm:aggregatedCHO rdf:resource="{address}"/>'


# The schema fixes the order of these, which follow the object's other elements.
_IN_ORDER: tuple[Element | str, ...] = (
    text_element("edm:hasType"),
    Element(
        "edm:type",
        "edm:type",
        tag("edm:type"),
        single=True,
        accepts=EDM_TYPES.__contains__,
        expects=f"one of {', '.join(EDM_TYPES)}",
    ),
    "ore:Aggregation",
    text_element("edm:dataProvider", single=True),
    _link("edm:hasView", single=False),
    _link("edm:isShownAt"),
    _link("edm:isShownBy"),
    _link("edm:object"),
    text_element("edm:provider", single=True),
    Element(
        "edm:rights",
        "edm:rights",
        _link("edm:rights").target,
        single=True,
        accepts=is_accepted_rights,
        expects="a rights URI on Europeana's list",
    ),
    text_element("edm:intermediateProvider"),
    "/ore:Aggregation",
    "edm:WebResource",
)
_ORDER = {"edm:ProvidedCHO": -1} | {
    one if isinstance(one, str) else one.name: place for place, one in enumerate(_IN_ORDER, 1)
}
_ELEMENTS = {
    **text_elements("dc", DC_ELEMENTS),
    **text_elements("dcterms", _REFINEMENTS),
    **{one.name: one for one in _IN_ORDER if isinstance(one, Element)},
}


def _row(name: str, source: Source) -> Row:
    return Row(
        key_for(name, source), name, Rule(Target(name, _ELEMENTS[name].write), source), source
    )


def _frame(name: str, write: Callable[[str], str]) -> Row:
    """Opens or closes one of the record's parts, given the record's OAI identifier."""
    source = FromRecord(name, lambda record, site: [site.identifier(record.unit.local_id)])
    return Row("", name, Rule(each(name, write), source), fixed=True)


_media_file = FromRecord("The first file", lambda record, _: [f.url for f in _media(record)[:1]])
_other_files = FromRecord("The other files", lambda record, _: [f.url for f in _media(record)[1:]])
_iiif = FromRecord("IIIF manifest, of the first file", _manifest)

_ROOT = Crosswalk(
    by_value=read.OFTEN_REPEATED,
    root="rdf:RDF",
    namespaces={"rdf": RDF, **NAMESPACES, "ore": "http://www.openarchives.org/ore/terms/"},
    schema=SCHEMA,
)

EDM = Table(
    Format("edm", SCHEMA, RDF, _ROOT, version=DCTERMS.base.version),  # it shares the extractors
    "Europeana Data Model",
    _ROOT,
    (
        _frame("edm:ProvidedCHO", _open_object),
        _row("dc:title", read.title),
        _row("dcterms:alternative", read.other_titles),
        _row("dc:identifier", read.identifiers),
        _row("dc:identifier", read.persistent_uris),
        _row("dc:creator", read.creators),
        _row("dc:contributor", read.contributors),
        _row("dc:date", read.dates),
        _row("dcterms:created", read.edtf_dates("Dates of creation, in EDTF", CREATION)),
        _row("dcterms:issued", read.edtf_dates("Dates of publication, in EDTF", PUBLICATION)),
        _row("dcterms:extent", read.extents("extent", "physdesc", "dimensions")),
        _row("dcterms:medium", read.extents("physfacet")),
        _row("dc:language", read.language_codes),
        _row("dc:description", read.notes(*DESCRIPTION)),
        _row(
            "dc:subject",
            read.access_points("topic", *read.NAMES, "title", "function", "occupation"),
        ),
        _row("dcterms:spatial", read.access_points("geographic")),
        _row("dc:type", read.genres),
        _row("dc:type", read.types),
        _row("dc:rights", read.notes("userestrict")),
        _row("dcterms:provenance", read.notes("custodhist", "acqinfo")),
        _row("dcterms:isPartOf", collection_title),
        _row("dcterms:hasFormat", FromRecord("Digital objects that may be pages", _pages)),
        _row("edm:type", FromRecord("Type", lambda record, _: [edm_type(record)])),
        _frame("ore:Aggregation", _open_aggregation),
        _row("edm:dataProvider", read.repository_name),
        _row("edm:hasView", _other_files),
        _row("edm:isShownAt", read.page_url),
        _row("edm:isShownBy", _media_file),
        _row("edm:object", read.files("Thumbnails", THUMBNAIL)),
        _row("edm:provider", read.repository_name),
        _row("edm:rights", read.rights_uri),
        _frame("/ore:Aggregation", lambda _: "</ore:Aggregation>"),
        Row(
            key_for("edm:WebResource", _iiif),
            "edm:WebResource",
            Rule(Target("edm:WebResource", "".join), _iiif),
        ),
    ),
    _ELEMENTS,
    order=lambda element: _ORDER.get(element, 0),
)
