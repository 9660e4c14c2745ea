"""OAIster and WorldCat, through OCLC's Digital Collection Gateway.

The Gateway takes a record for a duplicate if another has its URL, so a record names its
collection and does not link to it.
"""

from crosswalks.profiles import common_checks as common
from crosswalks.profiles.built_in_tables import DUBLIN_CORE, is_web_address
from crosswalks.profiles.checks import SITE, Check, Sent, required
from crosswalks.profiles.edits import Drop, Replace
from crosswalks.profiles.extractors import collection_title, plain_identifiers, years
from crosswalks.profiles.profile import Offer, Profile


def _has_only_its_own_links(sent: Sent) -> bool:
    record = sent.record
    own = {
        sent.addresses.page_url(record.unit.local_id),
        *(file.url for file in record.files),
        *(one.uri for one in record.persistent_identifiers),
    }
    return all(text in own for text in sent.values("dc:identifier") if is_web_address(text))


OWN_LINK = Check(
    "link-shared",
    "a link of its own",
    "One of its identifiers is a link that other records have too. Take it out of the mapping.",
    ("dc:identifier",),
    _has_only_its_own_links,
    place=SITE,
)

OAISTER = Profile(
    "oaister",
    "OAIster and WorldCat",
    (
        Offer(
            DUBLIN_CORE,
            Replace("dc:identifier/reference-code", plain_identifiers),
            Drop("dc:identifier/persistent-identifiers"),
            Replace("dc:date/dates", years),  # one form of date
            Drop("dc:language/languages-that-have-no-code"),  # ISO 639
            Replace("dc:relation/the-title-and-address-of-the-collection", collection_title),
        ),
    ),
    (
        required(common.TITLE),
        required(common.LINK),
        required(OWN_LINK),
        common.PUBLIC_HOST,
        common.REAL_TITLE,
        common.YEAR,
        common.LANGUAGE,
        common.TYPE,
    ),
    digitized_only=True,
    title_pattern="context",
)
