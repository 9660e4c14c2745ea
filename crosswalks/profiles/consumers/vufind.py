"""VuFind, through its stylesheet import/xsl/archivesspace.xsl.

It shows only the first title, description and type, and nothing of `dc:relation`. Each identifier
that begins with http is a link. No MARC is offered: docs/consumers.md says why.
"""

from crosswalks.profiles import common_checks as common
from crosswalks.profiles.built_in_tables import DUBLIN_CORE
from crosswalks.profiles.checks import required
from crosswalks.profiles.edits import Add, Drop
from crosswalks.profiles.extractors import full_objects, years_unless_said
from crosswalks.profiles.profile import Offer, Profile

VUFIND = Profile(
    "vufind",
    "VuFind",
    (
        Offer(
            DUBLIN_CORE,
            Add("dc:date", years_unless_said, first=True),  # extractBestDateOrRange takes this form
            Drop("dc:relation/digital-objects"),
            Add("dc:identifier", full_objects),
        ),
    ),
    (
        required(common.TITLE),
        required(common.LINK),
        common.PUBLIC_HOST,
        common.REAL_TITLE,
        common.DATE,
        common.DESCRIPTION,
        common.TYPE,
    ),
    title_pattern="context",
)
