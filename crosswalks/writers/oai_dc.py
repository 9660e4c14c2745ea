"""Simple Dublin Core."""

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
from crosswalks.tables import Crosswalk, Rule

DESCRIPTION = ("abstract", "scopecontent", *OTHER_DESCRIPTIVE_DATA, "bioghist", "arrangement")

OAI_DC = Crosswalk(
    Rule("dc:title", title),  # DACS 2.3
    Rule("dc:title", other_titles),
    Rule("dc:identifier", identifiers),  # DACS 2.1
    Rule("dc:identifier", page_url),
    Rule("dc:creator", creators),  # DACS 2.6
    Rule("dc:date", dates),  # DACS 2.4
    Rule("dc:publisher", repository_names),  # DACS 2.2
    Rule("dc:format", extents("extent", "physdesc", "physfacet", "dimensions")),  # DACS 2.5
    Rule("dc:language", language_codes),  # DACS 4.5
    Rule("dc:language", language_names),
    Rule("dc:description", notes(*DESCRIPTION)),
    Rule("dc:subject", access_points("topic", *NAMES, "title", "function", "occupation")),
    Rule("dc:coverage", access_points("geographic")),
    Rule("dc:type", access_points("genre")),
    Rule("dc:rights", notes("accessrestrict", "userestrict")),  # DACS 4.1, 4.4
    Rule("dc:rights", rights_uri),
    Rule("dc:relation", collection),
    Rule("dc:relation", notes("altformavail", "relatedmaterial")),  # DACS 6.2, 6.3
    Rule("dc:relation", digital_objects),
    root="oai_dc:dc",
    namespaces={
        "oai_dc": "http://www.openarchives.org/OAI/2.0/oai_dc/",
        "dc": "http://purl.org/dc/elements/1.1/",
    },
    schema="http://www.openarchives.org/OAI/2.0/oai_dc.xsd",
)
