"""Notes and links where portals look for them."""

from collections.abc import Iterator

from crosswalks.content import markup
from crosswalks.content.text import plain
from crosswalks.description import DigitalObject, Note
from crosswalks.ead import trees
from crosswalks.note_kinds import KINDS
from crosswalks.profiles.edm import edm_type
from crosswalks.profiles.portal_ead.dates import untagged
from crosswalks.records.files import MANIFEST, THUMBNAIL
from crosswalks.records.inheritance import Resolved

_PROCESSINFO = {kind.code for kind in KINDS if kind.element == "processinfo"}


def notes(record: Resolved) -> Iterator[Note]:
    """Without its heading, the members of a `<descgrp>` or `<daogrp>` are written on their own."""
    for note in record.unit.notes:
        if note.kind == "daogrp":
            continue
        if note.kind == "descgrp":
            if not plain(note.content):
                continue
            note = Note("odd", note.content, note.label)
        if note.kind == "unittitle":
            note = note._replace(content=untagged(note.content)[0])
        if "<note" in note.content or "<dao" in note.content:
            note = note._replace(content=_flattened(note, {file.url for file in record.files}))
        yield note


def _flattened(note: Note, lifted: set[str]) -> str:
    root = markup.parse(note.content)
    for holder in [root] if note.kind in _PROCESSINFO else list(root.iter("processinfo")):
        for inner in list(holder.iter("note")):
            label = inner.get("label", "")
            labels = [trees.build("p", [label])] if label else []
            trees.replace(inner, [" ", *labels, *trees.take(inner), " "])
    for link in root.iter("daoloc"):
        link.tag = "dao"
    for group in list(root.iter("daogrp")):
        trees.replace(group, [*group.iterchildren("dao")])
    for link in list(root.iter("dao")):
        if link.get("href", "") in {"", *lifted}:
            trees.replace(link, [" "])
    return markup.serialize(root)


def digital_objects(record: Resolved) -> Iterator[DigitalObject]:
    """Each with the role, and a thumbnail with the title, that Archives Portal Europe reads."""
    captions = {note.group: note for note in record.unit.notes if note.kind == "daogrp"}
    role = edm_type(record) or "UNSPECIFIED"
    for file in record.files:
        caption = captions.get(file.group) if file.group and file.use != THUMBNAIL else None
        words = plain(caption.content) or plain(caption.label) if caption else ""
        yield DigitalObject(
            file.url,
            "thumbnail" if file.use == THUMBNAIL else file.title,
            "MANIFEST" if file.use == MANIFEST else role,
            file.description or markup.escape(words),
        )
