"""How other systems mark a draft or a hidden record, and their other workflow flags."""

import re
from typing import NamedTuple

from crosswalks.content.text import plain_or_raw
from crosswalks.description import Note
from crosswalks.sources.terms import key, keys

_PUBLICATION = keys(
    """publicationStatus, CatalogueStatus, catalog status, publish, publish to web, web publish,
    publishing status, visibility, statut de publication, Veröffentlichungsstatus,
    Publikationsstatus, Freigabestatus, Sichtbarkeit, publicatiestatus, estado de publicación,
    stato di pubblicazione"""
)
_SUPPRESSION = keys("suppressed, suppress, hidden, unpublished, draft")
_ANY_STATUS = keys("status, record status, workflow status, statut, estado, stato")
# AtoM's statusDescription may say Draft too, but AtoM publishes by publicationStatus alone.
_WORKFLOW = keys(
    """levelOfDetail, statusDescription, descriptionStatus, descriptionIdentifier,
    institutionIdentifier, Bearbeitungsstatus"""
)

_FOR_STAFF = keys(
    """internal, internal note, internal notes, staff note, staff notes, staff only,
    staff only note, nonpublic note, private note, repository processing note, intern,
    interne Bemerkung, interne Bemerkungen, interne notitie, note interne, nota interna"""
)

_YES = keys("yes, y, true, 1, oui, ja, sí")
_NO = keys("no, n, false, 0, non, nein, nee")
# AtoM writes its two values in the language of whoever exports.
_PUBLIC = keys(
    """published, publish, public, external, online, catalogued, cataloged, partially catalogued,
    publié, publiée, veröffentlicht, öffentlich, freigegeben, gepubliceerd, openbaar, publicado,
    publicada, pubblicato, pubblicata, publicat, cyhoeddwyd"""
)
_NOT_PUBLIC = keys(
    """draft, unpublished, not published, private, internal, hidden, suppressed, staff only,
    offline, uncatalogued, uncataloged, brouillon, ébauche, non publié, Entwurf, gesperrt, intern,
    unveröffentlicht, concept, klad, borrador, bozza, rascunho, preliminar, esborrany, drafft"""
)

_OF_THE_MATERIAL = keys("offline, uncatalogued, uncataloged")
_UNFINISHED = re.compile("draft|progress|inprocess|revision|unprocessed|incomplete|encours")

_ACCESS = {
    "open": keys("open, unrestricted, libre, communicable, frei, openbaar"),
    "restricted": keys("restricted, partially restricted, restreint, beperkt openbaar"),
    "closed": keys("closed, non communicable, incommunicable, gesperrt, niet openbaar"),
}

_GENERAL_NOTES = frozenset({"odd", "note", "didnote", "processinfo"})
_LONGEST_FLAG = 60  # more than this under the bare heading "Status" is prose


def is_public(value: str) -> bool | None:
    """What the value of a publication status says, or None if it is not understood."""
    word = key(value)
    if word in _PUBLIC or word in _YES:
        return True
    return False if word in _NOT_PUBLIC or word in _NO else None


def withholds(status: str) -> bool:
    """Whether an attribute with other uses, such as `findaidstatus`, says "not public" outright."""
    return key(status) in _NOT_PUBLIC and key(status) not in _OF_THE_MATERIAL


def is_unfinished(status: str) -> bool:
    """Whether a `findaidstatus` names a stage of work, as "unverified-full-draft" does."""
    return bool(_UNFINISHED.search(key(status)))


def names_publication(name: str) -> bool:
    """Whether a note or column of this name may say if its record is public."""
    return key(name) in _PUBLICATION or key(name) in _ANY_STATUS


def of_access(value: str) -> str:
    """One of `vocabulary.ACCESS_STATUSES`, or "". It is about the material, not its record."""
    return next((status for status, words in _ACCESS.items() if key(value) in words), "")


class Flag(NamedTuple):
    """A note that is about the work on a record, and does not describe the material."""

    name: str
    value: str
    public: bool | None  # whether it lets its record be public; None if it is not understood


def flag_in(note: Note) -> Flag | None:
    if note.kind not in _GENERAL_NOTES:
        name = dict(note.attributes).get("type", "") if note.attributes else ""
        return (
            _publication_flag(name, plain_or_raw(note.content))
            if key(name) in _PUBLICATION
            else None
        )
    return (_named_flag(note) if note.label or note.attributes else None) or _flag_in_words(note)


def _publication_flag(name: str, value: str) -> Flag:
    return Flag(name, value, is_public(value))


def _flag_in_words(note: Note) -> Flag | None:
    """A note that is only "Publication status: Draft". "Status: draft" may describe a novel."""
    if ":" not in note.content or len(note.content) > 2 * _LONGEST_FLAG:
        return None
    name, _, value = plain_or_raw(note.content).partition(":")
    is_status = key(name) in _PUBLICATION and "stat" in key(name)
    return _publication_flag(name, value.strip()) if is_status else None


def _named_flag(note: Note) -> Flag | None:
    attributes = dict(note.attributes)
    coded = [attributes.get(name, "") for name in ("type", "encodinganalog", "altrender")]
    for name in filter(None, (*coded, plain_or_raw(note.label))):
        word = key(name)
        if word in _WORKFLOW or word in _FOR_STAFF:
            return Flag(name, plain_or_raw(note.content), True)
        if word == "published" and key(value := plain_or_raw(note.content)) in _YES | _NO:
            return _publication_flag(name, value)
        if word not in _SUPPRESSION and not names_publication(name):
            continue
        value = plain_or_raw(note.content)
        if word in _SUPPRESSION:  # "Draft" may also head a note about a draft of a novel
            if key(value) in _YES | _NO:
                return Flag(name, value, key(value) in _NO)
        elif word in _PUBLICATION or name in coded or len(value) <= _LONGEST_FLAG:
            return _publication_flag(name, value)
    return None


def attribute_hides(name: str, value: str) -> bool:
    """Whether an attribute that EAD lacks, such as publish="false", holds its element back."""
    if key(name) in _SUPPRESSION:
        return key(value) not in _NO
    if key(name) in _ANY_STATUS:
        return key(value) in _NOT_PUBLIC
    return (key(name) in _PUBLICATION or name == "published") and not is_public(value)
