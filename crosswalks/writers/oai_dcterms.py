"""Qualified Dublin Core.

The wrapper and the choice of terms are ArchivesSpace's, so Primo rules written for it still work.
"""

from crosswalks.extractors import (
    NAMES,
    OFTEN_REPEATED,
    OTHER_DESCRIPTIVE_DATA,
    access_points,
    catalog_records,
    contributors,
    creators,
    dates,
    edtf_dates,
    extents,
    files,
    genres,
    identifiers,
    language_codes,
    media_types,
    notes,
    other_titles,
    page_url,
    path,
    persistent_uris,
    related_titles,
    repository_names,
    rights_uri,
    sources,
    title,
    types,
    uncoded_languages,
)
from crosswalks.records.files import FULL, MANIFEST, THUMBNAIL
from crosswalks.tables import Crosswalk, Rule, uri_tag
from crosswalks.values.coded_dates import CREATION, PUBLICATION
from crosswalks.writers.oai_dc import RELATION

DESCRIPTION = ("scopecontent", *OTHER_DESCRIPTIVE_DATA, "bioghist", "arrangement")

_HAS_FORMAT = uri_tag('dcterms:hasFormat xsi:type="dcterms:URI"')
_IS_REFERENCED_BY = uri_tag('dcterms:isReferencedBy xsi:type="dcterms:URI"')  # as DPLA reads it

OAI_DCTERMS = Crosswalk(
    Rule("dcterms:title", title),
    Rule("dcterms:alternative", other_titles),
    Rule("dcterms:identifier", identifiers),
    Rule(uri_tag('dcterms:identifier xsi:type="dcterms:URI"'), page_url),
    Rule(uri_tag('dcterms:identifier xsi:type="dcterms:URI"'), persistent_uris),
    Rule("dcterms:creator", creators),
    Rule("dcterms:contributor", contributors),
    Rule("dcterms:date", dates),
    Rule("dcterms:created", edtf_dates("Dates of creation, in EDTF", CREATION)),
    Rule("dcterms:issued", edtf_dates("Dates of publication, in EDTF", PUBLICATION)),
    Rule("dcterms:publisher", repository_names),
    Rule("dcterms:extent", extents("extent", "physdesc", "dimensions")),
    Rule("dcterms:medium", extents("physfacet")),
    Rule('dcterms:format xsi:type="dcterms:IMT"', media_types),
    Rule('dcterms:language xsi:type="dcterms:ISO639-2"', language_codes),
    Rule("dcterms:language", uncoded_languages),
    Rule("dcterms:description", notes(*DESCRIPTION)),
    Rule("dcterms:abstract", notes("abstract")),
    Rule("dcterms:subject", access_points("topic", *NAMES, "title", "function", "occupation")),
    Rule("dcterms:coverage", access_points("geographic")),
    Rule('dcterms:type xsi:type="dcterms:DCMIType"', types),
    Rule("dcterms:type", genres),
    Rule("dcterms:accessRights", notes("accessrestrict")),
    Rule("dcterms:rights", notes("userestrict")),
    Rule(uri_tag('dcterms:rights xsi:type="dcterms:URI"'), rights_uri),
    Rule("dcterms:provenance", notes("custodhist", "acqinfo")),
    Rule("dcterms:provenance", sources),
    Rule("dcterms:accrualPolicy", notes("accruals")),
    Rule("dcterms:bibliographicCitation", notes("prefercite")),
    Rule("dcterms:requires", notes("phystech")),
    Rule("dcterms:isPartOf", path),
    Rule("dcterms:relation", notes(*RELATION)),
    Rule("dcterms:relation", related_titles),
    Rule("dcterms:relation", catalog_records),
    Rule(_HAS_FORMAT, files("Digital objects", FULL)),
    Rule(_IS_REFERENCED_BY, files("IIIF manifests", MANIFEST)),
    Rule(_HAS_FORMAT, files("Thumbnails", THUMBNAIL)),
    by_value=OFTEN_REPEATED,
    root="oai_dcterms:dcterms",
    namespaces={
        "oai_dcterms": "http://www.openarchives.org/OAI/2.0/oai_dcterms/",
        "dcterms": "http://purl.org/dc/terms/",
    },
    schema="http://dublincore.org/schemas/xmls/qdc/2008/02/11/dcterms.xsd",
)
