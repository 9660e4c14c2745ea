"""Portals that take whole finding aids: Archives Portal Europe, ArcLight and EHRI.

`portal_ead` supplies what can be derived, so the checks are of what only staff can know.
"""

from collections.abc import Callable

from crosswalks import ead
from crosswalks.profiles.built_in_tables import DUBLIN_CORE
from crosswalks.profiles.checks import COLLECTION, REPOSITORY, Check, Sent, required
from crosswalks.profiles.portal_ead import PORTAL_EAD
from crosswalks.profiles.profile import Offer, Profile


def _has(path: str) -> Callable[[Sent], object]:
    return lambda sent: sent.root.xpath(path, namespaces={"e": ead.NAMESPACE})


COUNTRY_CODE = Check(
    "country-code",
    "a country code",
    "Its eadid has no country code. Give the repository one of two letters, such as NL.",
    test=_has("e:eadheader/e:eadid/@countrycode"),
    place=REPOSITORY,
)
AGENCY_CODE = Check(
    "agency-code",
    "an agency code",
    "Its eadid has no agency code. Give the repository its ISIL, such as NL-HaNA.",
    test=_has("e:eadheader/e:eadid/@mainagencycode"),
    place=REPOSITORY,
)
TITLES = Check(
    "untitled",
    "a title",
    "It has no title, and ArcLight refuses a level with neither a title nor a date. Give it one.",
    test=_has("not(.//e:did[not(e:unittitle[normalize-space()] or e:unitdate)])"),
    place=COLLECTION,
)
LANGUAGE = Check(
    "description-language",
    "the language of the finding aid",
    "It does not say what language it is written in, which EHRI requires. Add that statement.",
    test=_has("e:eadheader/e:profiledesc/e:langusage/e:language/@langcode"),
    place=COLLECTION,
)
CODED_DATES = Check(
    "coded-dates",
    "a machine-readable form for each date",
    "Some of its dates have figures but no machine-readable form, so a search by date misses "
    "them. Enter a form such as 1920/1929 for each.",
    test=_has("not(.//e:did/e:unitdate[not(@normal)][translate(., '0123456789', '') != .])"),
    place=COLLECTION,
)

EAD_PORTAL = Profile(
    "ead-portal",
    "Archives Portal Europe, ArcLight or EHRI",
    (Offer(PORTAL_EAD, label="EAD 2002, normalized"), Offer(DUBLIN_CORE, checked=False)),
    (required(COUNTRY_CODE), required(AGENCY_CODE), required(TITLES), LANGUAGE, CODED_DATES),
    top_level_only=True,
)
