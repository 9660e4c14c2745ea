"""The profiles that this site has: the built-in ones, and those in `MUNIMENT_PROFILES`."""

import functools
import json

from archives.site import additions
from crosswalks.profiles import BUILT_IN, FeedMapping, InvalidChanges, Profile


class Unusable(Exception):
    """There is no such profile, or the changes do not fit it. The message says what to do."""


def by_name() -> dict[str, Profile]:
    """A site's own replaces the built-in one that has the same name."""
    added = additions.named_in("MUNIMENT_PROFILES", Profile)
    return {one.name: one for one in (*BUILT_IN, *added)}


def named(name: str) -> Profile:
    found = by_name()
    if name not in found:
        raise Unusable(f"There is no profile “{name}”. Give one of: {', '.join(found)}.")
    return found[name]


def mapping(name: str, changes: object = None) -> FeedMapping:
    try:
        return _mapping(named(name), json.dumps(changes))
    except InvalidChanges as error:
        raise Unusable(f"The changes to the mapping do not fit {name}. {error}") from None


@functools.lru_cache(maxsize=64)
def _mapping(profile: Profile, changes: str) -> FeedMapping:
    return FeedMapping(profile, json.loads(changes))
