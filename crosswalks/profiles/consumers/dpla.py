"""The Digital Public Library of America, through one of its hubs.

What is required and what is recommended follow Mapper.scala in dpla/ingestion3. The elements are
those that its hub mappings read, such as OhioMapping.scala.
"""

from crosswalks import extractors
from crosswalks.profiles import common_checks as common
from crosswalks.profiles.built_in_tables import DUBLIN_CORE, MODS
from crosswalks.profiles.checks import Check, required
from crosswalks.profiles.edits import Add, Drop, Move, Replace
from crosswalks.profiles.extractors import collection_title
from crosswalks.profiles.profile import Offer, Profile
from crosswalks.profiles.qualified_dc import QUALIFIED_DC, STANDARD_RIGHTS
from crosswalks.profiles.rows import MEDIA_TYPE
from crosswalks.tables import FromRecord

other_rights_uri = FromRecord(
    "A rights URI that is not a standard one",
    lambda record, _: [] if STANDARD_RIGHTS.fullmatch(record.rights_uri) else [record.rights_uri],
)

IDENTIFIER = Check(
    "identifier",
    "an identifier",
    "It is sent without an identifier. Restore one of those rows in the feed's mapping.",
    ("dc:identifier",),
)
FORMAT = Check(
    "format",
    "a genre or form",
    "It does not say what form it has. Add a genre or form, such as Photographs.",
    ("dc:format",),
    lambda sent: not all(map(MEDIA_TYPE.fullmatch, sent.values("dc:format"))),  # DPLA drops those
    field="access_points",
)

DPLA = Profile(
    "dpla",
    "Digital Public Library of America",
    (
        Offer(
            QUALIFIED_DC,
            Move("dc:publisher/repository-name", "edm:dataProvider"),
            Add("edm:isShownAt", extractors.page_url),
            Move("dcterms:hasFormat/thumbnails", "edm:preview"),
            Move("dc:rights/rights-uri", "edm:rights"),
            Add("dc:rights", other_rights_uri),
            Move("dc:type/genre-or-form", "dc:format"),  # a type is a DCMI type alone
            # DPLA takes each isPartOf for the name of a collection.
            Replace("dcterms:isPartOf/the-title-and-address-of-the-collection", collection_title),
        ),
        Offer(
            DUBLIN_CORE,
            Drop("dc:identifier/persistent-identifiers"),  # the last identifier is the link
            Replace("dc:relation/the-title-and-address-of-the-collection", collection_title),
            checked=False,
        ),
        Offer(MODS, checked=False),
    ),
    (
        required(common.TITLE),
        required(common.DATA_PROVIDER),
        required(common.SHOWN_AT),
        required(common.NAMED_HOST),
        required(IDENTIFIER),
        required(common.RIGHTS),
        common.PUBLIC_HOST,
        common.RIGHTS_URI,  # Ohio's hub requires it
        common.PREVIEW,
        common.REAL_TITLE,
        common.CREATOR,
        common.DATE,
        common.DESCRIPTION,
        FORMAT,
        common.LANGUAGE,
        common.PLACE,
        common.SUBJECT,
        common.TYPE,
    ),
    digitized_only=True,
    title_pattern="context",
)
