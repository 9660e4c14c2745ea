"""Removes everything internal from a description, before inheritance and before any writer."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any, NamedTuple, TypeVar

from crosswalks.content import links
from crosswalks.content.markup import MarkupError
from crosswalks.content.text import plain, plain_or_raw
from crosswalks.description import (
    PARTS,
    Attributes,
    Container,
    Description,
    DigitalObject,
    FindingAid,
    Markup,
    Note,
    Unit,
)
from crosswalks.records.inline_redaction import (
    contains,
    cut,
    has_links,
    internal_passages,
    redact_markup,
)
from crosswalks.records.parts import LINKED_FIELD, MARKUP_FIELDS, Part, label_of, words_of
from crosswalks.sources import files
from crosswalks.values import locations
from crosswalks.vocabulary import HEADING_KINDS

__all__ = ["Withheld", "redact", "redact_markup", "withheld"]

OnError = Callable[[Unit, MarkupError], None]
P = TypeVar("P", bound=Part)

MARKED = "Marked Internal Only"
UNPUBLISHED = "Unpublished or marked Internal Only, with everything under it"
SHARED_RECORD = "The linked record is marked Internal Only"
PASSAGE = "This passage is marked Internal Only"
PART_OF_HIDDEN = "Part of text that is withheld"
UNREADABLE = "The markup cannot be read"


class Withheld(NamedTuple):
    label: str
    text: str
    reason: str


def redact(description: Description, on_error: OnError | None = None) -> Description | None:
    """A public copy of `description`, or None when none of it is public.

    Its links are all absolute: a relative one is completed by the repository's base address, or
    else loses its address.

    Broken markup raises `MarkupError`. With `on_error`, the unreadable value is withheld instead,
    and reported with its unit (for the finding aid's own data, the root).
    """
    source = description.root
    if description.repository.internal or source.internal:
        return None
    base = description.repository.link_base_url
    root = _Redactor(source, on_error, base).unit()
    stack = [(source, root)]
    while stack:
        original, copy = stack.pop()
        for child in original.children:
            if not child.internal:
                copy.children.append(_Redactor(child, on_error, base).unit())
                if child.children:
                    stack.append((child, copy.children[-1]))
    finding_aid = _Redactor(source, on_error, base).finding_aid(description.finding_aid)
    return replace(description, finding_aid=finding_aid, root=root)


def withheld(unit: Unit) -> list[Withheld]:
    """What `redact` takes from this unit's own description, and why."""
    log = [Withheld("Whole record", plain_or_raw(unit.title), UNPUBLISHED)] if unit.internal else []
    _Redactor(unit, lambda *_: None, log=log).unit()
    return log


class _Redactor:
    """Redacts one unit. Values that lose nothing are shared with the original."""

    __slots__ = ("base", "log", "lost_notes", "on_error", "source")

    def __init__(
        self,
        source: Unit,
        on_error: OnError | None,
        base: str = "",
        log: list[Withheld] | None = None,
    ) -> None:
        self.source = source
        self.on_error = on_error
        self.base = base
        self.log = log
        self.lost_notes = source.withheld_notes

    def unit(self) -> Unit:
        source = self.source
        unit = source.without_children()
        unit.internal = unit.title_internal = False
        unit.title = self.value("Title", source.title, source.title_internal)
        for name in PARTS:
            if parts := getattr(source, name):
                setattr(unit, name, self.parts(parts))
        if unit.digital_objects:
            unit.digital_objects = self.linked(unit.digital_objects)
        if source.title_internal or unit.title != source.title or unit.dates is not source.dates:
            self.reconcile_title(unit)
        if unit.notes is not source.notes or unit.languages is not source.languages:
            self.reconcile_language_notes(unit)
        unit.withheld_notes = self.lost_notes
        return unit

    def linked(self, given: tuple[DigitalObject, ...]) -> tuple[DigitalObject, ...]:
        public = []
        for file in given:
            url = links.absolute(file.url, self.base if files.may_be_relative(file) else "")
            public.append(file if url == file.url else file._replace(url=url))
        return tuple(file for file in public if not _is_left_empty(file))

    def finding_aid(self, source: FindingAid) -> FindingAid:
        if source.internal:
            return FindingAid()
        sponsor = self.value("Sponsor", source.sponsor, source.sponsor_internal)
        attributes = source.attributes
        if source.eadid_internal:
            attributes = _without(attributes, "eadid/")
        if source.sponsor_internal or (source.sponsor and not sponsor):
            attributes = _without(attributes, "sponsor/")
        return replace(
            source,
            eadid="" if source.eadid_internal else source.eadid,
            eadid_internal=False,
            sponsor=sponsor,
            sponsor_internal=False,
            statements=self.parts(source.statements),
            attributes=attributes,
        )

    def value(self, label: str, markup: Markup, internal: bool) -> Markup:
        if internal:
            self.record(label, markup, MARKED)
            return ""
        if "<" not in markup:
            return markup
        try:
            public = self.markup(label, markup)
        except MarkupError as error:
            self.fail(label, markup, error)
            return ""
        return public if public == markup or plain(public) else ""

    def parts(self, parts: tuple[P, ...]) -> tuple[P, ...]:
        if not any(map(_may_hide_something, parts)):
            return parts
        public = tuple(kept for part in parts if (kept := self.part(part)) is not None)
        return parts if public == parts else public

    def part(self, part: P) -> P | None:
        label = label_of(part)
        linked = LINKED_FIELD.get(type(part))
        public = None
        if part.internal or (linked and getattr(part, linked).internal):
            self.record(label, words_of(part), MARKED if part.internal else SHARED_RECORD)
        else:
            try:
                kept = self.trimmed(label, part)
                if kept and linked:
                    plain(words_of(kept))  # a heading's parts must also be readable when joined
                public = kept
            except MarkupError as error:
                self.fail(label, words_of(part), error)
        if isinstance(part, Note) and public != part and not (public and plain(words_of(public))):
            self.lost_notes |= {part.kind}
        elif isinstance(part, Container) and public is None:
            self.lost_notes |= {locations.WITHHELD}
        return public

    def trimmed(self, label: str, part: Any) -> Any:
        """`part` without its internal passages, or None if they were all that it said."""
        changes = {}
        for name in MARKUP_FIELDS[type(part)]:
            markup = getattr(part, name)
            if (public := self.markup(label, markup)) != markup:
                changes[name] = public if plain(public) or has_links(public) else ""
        if linked := LINKED_FIELD.get(type(part)):
            record = self.trimmed(label, getattr(part, linked))
            return record and part._replace(**changes, **{linked: record})
        if not changes:
            return part
        part = part._replace(**changes)
        return None if _is_left_empty(part) else part

    def markup(self, label: str, markup: Markup) -> Markup:
        public = redact_markup(markup)
        if self.log is not None and public != markup:
            self.log += [Withheld(label, text, PASSAGE) for text in internal_passages(markup)]
        return links.only_absolute(public, self.base) if "href" in public else public

    def reconcile_title(self, unit: Unit) -> None:
        """A date in the title is also stored as a date. If either is hidden, hide both."""
        source = self.source
        if source.title_internal or unit.title != source.title:
            for date in unit.dates:
                if date.in_title and not (unit.title and contains(unit.title, date.expression)):
                    self.record(label_of(date), date.expression, PART_OF_HIDDEN)
                    unit.dates = tuple(other for other in unit.dates if other is not date)
        hidden = [date.expression for date in source.dates if date.in_title and date.internal]
        shown = [date.expression for date in unit.dates if date.in_title]
        unit.title = self.without("Title", unit.title, hidden, shown)
        if not unit.title:
            unit.attributes = _without(unit.attributes, "unittitle/")

    def reconcile_language_notes(self, unit: Unit) -> None:
        """A language named in a note is also stored as a language.

        If either is hidden, hide both.
        """
        source = self.source
        before = [note.content for note in source.notes if note.kind == "langmaterial"]
        after = [note.content for note in unit.notes if note.kind == "langmaterial"]
        for language in unit.languages if after != before else ():
            if language.in_note and not any(contains(note, language.name) for note in after):
                self.record(label_of(language), words_of(language), PART_OF_HIDDEN)
                unit.languages = tuple(each for each in unit.languages if each is not language)
        hidden = [each.name for each in source.languages if each.in_note and each.internal]
        if not hidden:
            return
        shown = [each.name for each in unit.languages if each.in_note]
        notes = [
            note._replace(content=self.without(label_of(note), note.content, hidden, shown))
            if note.kind == "langmaterial"
            else note
            for note in unit.notes
        ]
        unit.notes = tuple(note for note in notes if note.content or note.kind != "langmaterial")

    def without(
        self, label: str, markup: Markup, hidden: list[Markup], shown: list[Markup]
    ) -> Markup:
        if not (markup and hidden):
            return markup
        try:
            public = cut(markup, map(redact_markup, hidden), shown)
        except MarkupError as error:
            self.fail(label, markup, error)
            return ""
        return public if any(character.isalnum() for character in plain(public)) else ""

    def record(self, label: str, markup: Markup, reason: str) -> None:
        if self.log is not None and markup:
            self.log.append(Withheld(label, plain_or_raw(markup), reason))

    def fail(self, label: str, markup: Markup, error: MarkupError) -> None:
        error = MarkupError(f"{label}: {error}")
        if self.on_error is None:
            raise error
        self.record(label, markup, UNREADABLE)
        self.on_error(self.source, error)


def _may_hide_something(part: Any) -> bool:
    if part.internal:
        return True
    for name in MARKUP_FIELDS[type(part)]:
        if "<" in getattr(part, name):
            return True
    linked = LINKED_FIELD.get(type(part))
    return linked is not None and _may_hide_something(getattr(part, linked))


def _is_left_empty(part: Any) -> bool:
    if isinstance(part, DigitalObject):
        return not (part.url or part.title or part.description)
    if isinstance(part, Note) and part.kind in HEADING_KINDS:
        return False  # it still opens its group
    return not getattr(part, MARKUP_FIELDS[type(part)][0])


def _without(attributes: Attributes, prefix: str) -> Attributes:
    return tuple(pair for pair in attributes if not pair[0].startswith(prefix))
