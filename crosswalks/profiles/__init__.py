"""What each consumer wants of a feed, as data: formats, a selection and checks.

`FeedMapping(profile, changes)` gives the formats to write and checks each record.
"""

from crosswalks.profiles.changes import ACTIONS, InvalidChanges, Problem, read_changes
from crosswalks.profiles.checks import (
    ANCESTOR,
    COLLECTION,
    FEED,
    RECORD,
    REPOSITORY,
    SITE,
    Check,
    Failure,
    Refused,
)
from crosswalks.profiles.consumers.dacs import DACS
from crosswalks.profiles.consumers.dpla import DPLA
from crosswalks.profiles.consumers.ead_portal import EAD_PORTAL
from crosswalks.profiles.consumers.europeana import EUROPEANA
from crosswalks.profiles.consumers.isadg import ISADG
from crosswalks.profiles.consumers.mwdl import MWDL
from crosswalks.profiles.consumers.oaister import OAISTER
from crosswalks.profiles.consumers.primo import PRIMO
from crosswalks.profiles.consumers.vufind import VUFIND
from crosswalks.profiles.mapping import FeedMapping
from crosswalks.profiles.profile import Offer, Profile
from crosswalks.profiles.titles import PATTERNS as TITLE_PATTERNS

__all__ = [
    "ACTIONS",
    "ANCESTOR",
    "BUILT_IN",
    "COLLECTION",
    "FEED",
    "RECORD",
    "REPOSITORY",
    "SITE",
    "TITLE_PATTERNS",
    "Check",
    "Failure",
    "FeedMapping",
    "InvalidChanges",
    "Offer",
    "Problem",
    "Profile",
    "Refused",
    "read_changes",
]

BUILT_IN: tuple[Profile, ...] = (
    PRIMO,
    VUFIND,
    OAISTER,
    DPLA,
    MWDL,
    EUROPEANA,
    EAD_PORTAL,
    DACS,
    ISADG,
)
