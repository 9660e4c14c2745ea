"""Qualified Dublin Core.

The wrapper and the choice of terms are ArchivesSpace's, so Primo rules written for it still work.
"""

from crosswalks.extractors import (
    NAMES,
    OTHER_DESCRIPTIVE_DATA,
    access_points,
    collection,
    creators,
    dates,
    digital_objects,
    extents,
    identifiers,
    language_codes,
    language_names,
    notes,
    other_titles,
    page_url,
    repository_names,
    rights_uri,
    title,
)
from crosswalks.tables import Crosswalk, Rule, uri_tag

DESCRIPTION = ("scopecontent", *OTHER_DESCRIPTIVE_DATA, "bioghist", "arrangement")
RELATION = ("altformavail", "relatedmaterial", "separatedmaterial", "originalsloc")

OAI_DCTERMS = Crosswalk(
    Rule("dcterms:title", title),
    Rule("dcterms:alternative", other_titles),
    Rule("dcterms:identifier", identifiers),
    Rule(uri_tag('dcterms:identifier xsi:type="dcterms:URI"'), page_url),
    Rule("dcterms:creator", creators),
    Rule("dcterms:date", dates),
    Rule("dcterms:publisher", repository_names),
    Rule("dcterms:extent", extents("extent", "physdesc", "dimensions")),
    Rule("dcterms:medium", extents("physfacet")),
    Rule('dcterms:language xsi:type="dcterms:ISO639-2"', language_codes),
    Rule("dcterms:language", language_names),
    Rule("dcterms:description", notes(*DESCRIPTION)),
    Rule("dcterms:abstract", notes("abstract")),
    Rule("dcterms:subject", access_points("topic", *NAMES, "title", "function", "occupation")),
    Rule("dcterms:coverage", access_points("geographic")),
    Rule("dcterms:type", access_points("genre")),
    Rule("dcterms:accessRights", notes("accessrestrict")),
    Rule("dcterms:rights", notes("userestrict")),
    Rule(uri_tag('dcterms:rights xsi:type="dcterms:URI"'), rights_uri),
    Rule("dcterms:provenance", notes("custodhist", "acqinfo")),
    Rule("dcterms:accrualPolicy", notes("accruals")),
    Rule("dcterms:bibliographicCitation", notes("prefercite")),
    Rule("dcterms:requires", notes("phystech")),
    Rule("dcterms:isPartOf", collection),
    Rule("dcterms:relation", notes(*RELATION)),
    Rule(uri_tag('dcterms:hasFormat xsi:type="dcterms:URI"'), digital_objects),
    root="oai_dcterms:dcterms",
    namespaces={
        "oai_dcterms": "http://www.openarchives.org/OAI/2.0/oai_dcterms/",
        "dcterms": "http://purl.org/dc/terms/",
    },
    schema="http://dublincore.org/schemas/xmls/qdc/2008/02/11/dcterms.xsd",
)
