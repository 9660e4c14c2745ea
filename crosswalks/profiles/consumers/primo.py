"""Ex Libris Primo, through an import profile. It publishes no list of required fields.

It shows the first title and the first date, and takes its resource type from the first type.
"""

from crosswalks.profiles import common_checks as common
from crosswalks.profiles.built_in_tables import DCTERMS, DUBLIN_CORE, MARC
from crosswalks.profiles.checks import required
from crosswalks.profiles.profile import Offer, Profile

PRIMO = Profile(
    "primo",
    "Ex Libris Primo",
    (Offer(DCTERMS), Offer(DUBLIN_CORE), Offer(MARC, checked=False)),
    (
        required(common.TITLE),
        required(common.LINK),
        common.PUBLIC_HOST,
        common.REAL_TITLE,
        common.DATE,
        common.TYPE,
    ),
    title_pattern="context",
)
