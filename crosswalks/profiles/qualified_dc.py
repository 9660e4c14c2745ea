"""Qualified Dublin Core in CONTENTdm's wrapper, which is the one that DPLA's hubs know.

The fifteen elements take `dc:` and only the refinements take `dcterms:`, since some hubs tell
`dc:rights` from `edm:rights` by the prefix. OCLC's schema for the wrapper has no place for `edm:`
elements, so a site serves `SCHEMA_FILE` in its stead.
"""

import re
from pathlib import Path

from crosswalks.formats import Format
from crosswalks.profiles.built_in_tables import (
    DC_ELEMENTS,
    DCTERMS,
    REFINEMENTS,
    link_element,
    text_element,
    text_elements,
)
from crosswalks.profiles.rows import Element, Row, Table, key_for
from crosswalks.tables import Crosswalk, Rule, tag, uri_tag

NAMESPACE = "http://worldcat.org/xmlschemas/qdc-1.0/"
SCHEMA = "http://worldcat.org/xmlschemas/qdc/1.0/qdc-1.0.xsd"
SCHEMA_FILE = Path(__file__).parent / "static" / "oai_qdc.xsd"

NAMESPACES = {
    "dc": "http://purl.org/dc/elements/1.1/",
    "dcterms": "http://purl.org/dc/terms/",
    "edm": "http://www.europeana.eu/schemas/edm/",
}

STANDARD_RIGHTS = re.compile(
    r"http://(?:rightsstatements\.org/vocab/[A-Za-z-]+/1\.0/"
    r"|creativecommons\.org/(?:licenses|publicdomain)/[a-z+-]+/\d\.\d/(?:[a-z]+/)?)"
)

_WRAPPER = Crosswalk(
    by_value=DCTERMS.crosswalk.by_value,
    root="oai_qdc:qualifieddc",
    namespaces={"oai_qdc": NAMESPACE, **NAMESPACES},
    schema=SCHEMA,
)


def _renamed(row: Row) -> Row:
    name = row.element.removeprefix("dcterms:")
    element = f"dc:{name}" if name in DC_ELEMENTS else row.element
    element = element.replace("dc:coverage", "dcterms:spatial")  # the row holds only places
    write = uri_tag if "dcterms:URI" in row.rule.target.label else tag
    source = row.rule.source
    return Row(key_for(element, source), element, Rule(write(element), source), source)


QUALIFIED_DC = Table(
    Format("oai_qdc", SCHEMA, NAMESPACE, _WRAPPER, version=DCTERMS.base.version),
    "Qualified Dublin Core",
    _WRAPPER,
    tuple(map(_renamed, DCTERMS.rows)),
    {
        **text_elements("dc", DC_ELEMENTS),
        **text_elements("dcterms", REFINEMENTS),
        **text_elements("edm", ["hasType"]),
        "edm:dataProvider": text_element("edm:dataProvider", single=True),
        **{name: link_element(name) for name in ("edm:isShownAt", "edm:preview")},
        "edm:rights": Element(
            "edm:rights",
            "edm:rights",
            tag("edm:rights"),
            single=True,
            accepts=STANDARD_RIGHTS.fullmatch,
            expects="a URI from RightsStatements.org or Creative Commons",
        ),
    },
    order=lambda element: element.startswith("edm:"),
)
