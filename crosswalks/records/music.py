"""Whether a sound recording is of music, which MARC and MODS tell from other sound."""

import functools
import re
from collections.abc import Iterable

from crosswalks.description import SubjectLink
from crosswalks.records.fields import ABOUT_ITSELF, Field

Level = tuple[str, dict[str, Field]]
"""A level's own title and own fields."""

_MUSIC = re.compile(
    r"\b(?:musi[ck](?:al|ians?)?|m[uú]sica|musique|muziek|(?:folk)?songs?|sung|sing(?:ing|ers?)"
    r"|ballads?|hymns?|anthems?|carols?|lullab(?:y|ies)|spirituals|tunes|lieder|chansons?|jazz"
    r"|blues|operas?|operetta|oratorio|cantatas?|arias?|symphon(?:y|ies)|concertos?|sonatas?"
    r"|overture|waltz(?:es)?|polka|concerts?|konzert|recitals?|orchestra|choir|choral|chorus(?:es)?"
    r"|quartet|(?:brass|marine|military|regiment|'s) band|piano|pianist|organist|violin|viola|cello"
    r"|fiddle|banjo|guitar|dulcimer|flute|clarinet|saxophone|cornet|trumpet|trombone|xylophone"
    r"|chimes|banda|medley|euphonium|mandolin|accordion|soprano|contralto|tenor|baritone)\b",
    re.I,
)
_OTHER_SOUND = re.compile(
    r"\b(?:interview\w*|oral histor\w+|lectures?|speech(?:es)?|speakers?|spoken|talks?|address"
    r"|discussions?|conversations?|debates?|meetings?|conferences?|symposium|seminars?|sermons?"
    r"|readings?|poe(?:try|ms?)|recitations?|dictation|reminiscences?|criticism|about|news"
    r"|department|school|non-?music\w*|birds?|birdsongs?|whales?|animals?|sound effects"
    r"|entretiens?|discours|vortrag|rede|entrevistas?)\b",
    re.I,
)
_MUSICAL_TERMS_FOR_EACH_OTHER = 3


def is_music(levels: Iterable[Level]) -> bool:
    """What the first level to give a sign says, by its title, or else its terms, or its notes.

    The levels go from the record's own up to the collection.
    """
    for title, own in levels:
        for sign in (_of_title(title), _of_terms(own), _of_notes(own)):
            if sign is not None:
                return sign
    return False


def is_mixed(title: str) -> bool:
    """Whether a title lists music and then other sound: "Songs and discussions"."""
    music, other = (pattern.search(title) for pattern in (_MUSIC, _OTHER_SOUND))
    return bool(music and other and title[music.end() : other.start()] in (" and ", ", "))


@functools.lru_cache(maxsize=1024)
def _signs(text: str) -> tuple[bool, bool]:
    """Whether the text speaks of music, and whether of other sound."""
    return bool(_MUSIC.search(text)), bool(_OTHER_SOUND.search(text))


def _of_title(title: str) -> bool | None:
    """An "Interview with a fiddle player" is not music."""
    music, other = _signs(title)
    return False if other else music or None


def _of_terms(own: dict[str, Field]) -> bool | None:
    """A few musical subjects among many, or beside "Interviews", do not make music."""
    signs = [
        _signs(text)
        for link, text in (own["access_points"].values if "access_points" in own else ())
        if isinstance(link, SubjectLink) and link.subject.kind in ("topic", "genre")
    ]
    musical, others = signs.count((True, False)), sum(other for _, other in signs)
    if musical and musical >= max(len(signs) // 2, others * _MUSICAL_TERMS_FOR_EACH_OTHER):
        return True
    return False if others else None


def _of_notes(own: dict[str, Field]) -> bool | None:
    signs = [_signs(text) for name in ABOUT_ITSELF if name in own for text in own[name].texts]
    music, other = any(sign[0] for sign in signs), any(sign[1] for sign in signs)
    return None if music == other else music
