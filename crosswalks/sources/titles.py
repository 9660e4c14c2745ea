"""Which of several `<unittitle>`s is the title, and which are not titles of the material."""

import re
from collections.abc import Mapping

from crosswalks.content import markup
from crosswalks.content.text import plain
from crosswalks.description import Attributes, FindingAid, Markup, Note
from crosswalks.sources.terms import key, keys

# AtoM writes these parts of RAD's title area as titles, its publisher's series first of all.
_NOT_TITLES = keys("statRep, editionStat, série")
_NOT_TITLE_TAGS = ("bibseries", "edition")
_OWN_TITLE_TAGS = re.compile(r"\D*24[2567]")  # MARC's translated, main, varying and former title
_SUBTITLES = keys("subtitle, sous_titre, Untertitel")
_VARIANTS = keys(
    """parallel, otherInfo, alternative, alternate, alt, variant, former, translated, translation,
    short, abbreviated, uniform, transliterated, filing, sort, traduction, Paralleltitel, Alttitel,
    Originaltitel"""
)
_SECONDARY = _NOT_TITLES | _SUBTITLES | _VARIANTS


def is_secondary(title: markup.Element) -> bool:
    """Whether another title of the same unit should come first."""
    return _is_named(dict(title.attrib), _SECONDARY) or _is_only_a_statement(title)


def is_a_title(note: Note) -> bool:
    """Whether an "Other title" names the material, and not its edition, series or authors."""
    if _is_named(_said_of(note), _NOT_TITLES):
        return False
    return "<" not in note.content or not _is_only_a_statement(markup.parse(note.content))


def is_of_no_stated_kind(note: Note) -> bool:
    """Whether an "Other title" does not say how it stands to the title."""
    return not _is_named(_said_of(note), _SECONDARY)


def names_the_unit(attributes: Attributes) -> bool:
    """Whether a title among the access points is the unit's own, in another form."""
    return bool(_OWN_TITLE_TAGS.match(dict(attributes).get("encodinganalog", "")))


def of_finding_aid(aid: FindingAid) -> Markup:
    """The public title of the finding aid, which EAD(DDB) gives in place of the collection's."""
    for statement in () if aid.internal else aid.statements:
        is_main = not _is_named(dict(statement.attributes), _SECONDARY)
        if statement.kind == "titleproper" and is_main and not statement.internal:
            words = markup.parse(statement.content)
            for inner in list(words.iter()):
                if markup.is_internal(inner):
                    inner.clear(keep_tail=True)
                    inner.text = " "
            return markup.escape(plain(markup.serialize(words)))
    return ""


def with_telling_subtitle(title: str, notes: tuple[Note, ...], aid: FindingAid) -> str:
    """A collection's title, with its subtitle if that is what the finding aid is named after.

    The title is then only that of the class that the collection is filed in.
    """
    for note in notes:
        if note.kind == "unittitle" and _is_named(_said_of(note), _SUBTITLES):
            subtitle, name = plain(note.content), key(plain(of_finding_aid(aid)))
            if key(subtitle) and key(subtitle) in name and key(title) not in name:
                return f"{title} : {subtitle}"
    return title


def _said_of(note: Note) -> dict[str, str]:
    return dict(note.attributes, label=note.label)


def _is_named(attributes: Mapping[str, str], names: frozenset[str]) -> bool:
    return any(key(attributes.get(name, "")) in names for name in ("type", "label"))


def _is_only_a_statement(title: markup.Element) -> bool:
    if len(title) != 1 or title[0].tag not in _NOT_TITLE_TAGS:
        return False
    return not f"{title.text or ''}{title[0].tail or ''}".strip()
