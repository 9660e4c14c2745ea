"""The six elements that ISAD(G) calls essential for exchange. For auditing alone."""

from crosswalks.profiles import common_checks as common
from crosswalks.profiles.checks import Check, required
from crosswalks.profiles.common_checks import at_some_level
from crosswalks.profiles.profile import Profile

LEVEL = Check(
    "level",
    "a level",
    "It has no level of description (ISAD(G) 3.1.4). Choose one.",
    test=lambda sent: sent.record.level_name,
)
EXTENT = Check(
    "extent",
    "an extent",
    "It has no extent of its own (ISAD(G) 3.1.5). That of a level above does not count.",
    test=lambda sent: "extents" in sent.record.own,
)

ISADG = Profile(
    "isadg",
    "ISAD(G), essential elements",
    checks=(
        required(common.REFERENCE_CODE),  # 3.1.1
        required(common.REAL_TITLE),  # 3.1.2
        required(at_some_level("date", "a date", "ISAD(G) 3.1.3", "dates")),
        required(LEVEL),
        required(EXTENT),
        required(at_some_level("creator", "a creator", "ISAD(G) 3.2.1", "creators")),
    ),
)
