"""Simple Dublin Core."""

from crosswalks.extractors import (
    NAMES,
    OFTEN_REPEATED,
    OTHER_DESCRIPTIVE_DATA,
    access_points,
    contributors,
    creators,
    dates,
    digital_objects,
    extents,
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
    title,
    types,
    uncoded_languages,
)
from crosswalks.tables import Crosswalk, Rule

DESCRIPTION = ("abstract", "scopecontent", *OTHER_DESCRIPTIVE_DATA, "bioghist", "arrangement")
RELATION = ("altformavail", "relatedmaterial", "separatedmaterial", "originalsloc")

OAI_DC = Crosswalk(
    Rule("dc:title", title),  # DACS 2.3
    Rule("dc:title", other_titles),
    Rule("dc:identifier", identifiers),  # DACS 2.1
    Rule("dc:identifier", page_url),
    Rule("dc:identifier", persistent_uris),
    Rule("dc:creator", creators),  # DACS 2.6
    Rule("dc:contributor", contributors),
    Rule("dc:date", dates),  # DACS 2.4
    Rule("dc:publisher", repository_names),  # DACS 2.2
    Rule("dc:format", extents("extent", "physdesc", "physfacet", "dimensions")),  # DACS 2.5
    Rule("dc:format", media_types),
    Rule("dc:language", language_codes),  # DACS 4.5
    Rule("dc:language", uncoded_languages),
    Rule("dc:description", notes(*DESCRIPTION)),
    Rule("dc:subject", access_points("topic", *NAMES, "title", "function", "occupation")),
    Rule("dc:coverage", access_points("geographic")),
    Rule("dc:type", types),
    Rule("dc:type", genres),
    Rule("dc:rights", notes("accessrestrict", "userestrict")),  # DACS 4.1, 4.4
    Rule("dc:rights", rights_uri),
    Rule("dc:relation", path),
    Rule("dc:relation", notes(*RELATION)),  # DACS 6.1-6.3
    Rule("dc:relation", related_titles),
    Rule("dc:relation", digital_objects),
    by_value=OFTEN_REPEATED,
    root="oai_dc:dc",
    namespaces={
        "oai_dc": "http://www.openarchives.org/OAI/2.0/oai_dc/",
        "dc": "http://purl.org/dc/elements/1.1/",
    },
    schema="http://www.openarchives.org/OAI/2.0/oai_dc.xsd",
)
