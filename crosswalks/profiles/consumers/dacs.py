"""The required elements of DACS, chapter 1. For auditing alone.

A lower level needs only what differs from the levels above it.
"""

from crosswalks.profiles import common_checks as common
from crosswalks.profiles.checks import REPOSITORY, Check, Sent, required
from crosswalks.profiles.common_checks import at_some_level
from crosswalks.profiles.profile import Profile


def _states_description_rights(sent: Sent) -> bool:
    notes = sent.record.collection.unit.notes
    stated = any(note.kind == "description_rights" for note in notes)
    return stated or bool(sent.record.repository.description_rights.strip())


REPOSITORY_NAME = Check(
    "repository-name",
    "a name",
    "Its repository has no name (DACS 2.2). Give it one.",
    test=lambda sent: sent.record.repository.name.strip(),
    place=REPOSITORY,
)
REPOSITORY_LOCATION = Check(
    "repository-location",
    "an address",
    "Its repository has no address (DACS 2.2). Give it one.",
    test=lambda sent: sent.record.repository.address.strip(),
    place=REPOSITORY,
)
DESCRIPTION_RIGHTS = Check(
    "description-rights",
    "a statement of the terms for reusing descriptions",
    "Nothing says how the description itself may be reused (DACS 8.2). Say so on the repository.",
    test=_states_description_rights,
    place=REPOSITORY,
)

DACS = Profile(
    "dacs",
    "DACS, required elements",
    checks=(
        required(common.REFERENCE_CODE),  # 2.1
        required(REPOSITORY_NAME),
        required(REPOSITORY_LOCATION),
        required(common.REAL_TITLE),  # 2.3
        required(at_some_level("date", "a date", "DACS 2.4", "dates")),
        required(at_some_level("extent", "an extent", "DACS 2.5", "extents")),
        at_some_level("creator", "a creator", "DACS 2.6, if one is known", "creators"),
        required(at_some_level("scope", "a scope note", "DACS 3.1", "scopecontent", "abstract")),
        required(at_some_level("access", "a note on access", "DACS 4.1", "accessrestrict")),
        required(at_some_level("language", "a language", "DACS 4.5", "languages")),
        required(DESCRIPTION_RIGHTS),
    ),
)
