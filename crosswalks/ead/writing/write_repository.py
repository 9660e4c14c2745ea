"""Writes the resource's `<repository>`."""

from dataclasses import replace
from typing import NamedTuple

from crosswalks.content import markup, xmltext
from crosswalks.content.markup import Element
from crosswalks.description import Note, Repository, Unit
from crosswalks.ead.conventions import repositories
from crosswalks.ead.schema.attributes import of_wrapper
from crosswalks.ead.writing import fragments
from crosswalks.ead.writing.fragments import element, lines


class RootAndRepository(NamedTuple):
    root: Unit
    repository_xml: str


def with_repository(root: Unit, value: Repository) -> RootAndRepository:
    """The resource and its `<repository>` element.

    If a note states the same repository, only one is written: the note if it has more in it, and
    otherwise the element.
    """
    wording = _wording(root)
    if wording and (stated := repositories.stated(wording.element)) == repositories.in_words(value):
        if repositories.says_more(wording.element, stated):
            return RootAndRepository(root, "")
        root = replace(root, notes=tuple(each for each in root.notes if each is not wording.note))
    return RootAndRepository(root, _repository(value, root))


def _repository(value: Repository, root: Unit) -> str:
    name, subarea = (repositories.trimmed(words) for words in (value.name, value.subarea))
    if not name:
        return ""
    corpname = " ".join(filter(None, [xmltext.escape(name), _text("subarea", subarea)]))
    address = lines(_text("addressline", line) for line in value.address.splitlines())
    url = xmltext.any_uri(markup.collapse(value.url).strip())
    members = [
        element("corpname", corpname, of_wrapper("corpname", root.attributes)),
        _text("corpname", value.parent_institution, role=repositories.PARENT_ROLE),
        address and element("address", address),
        _text("extref", url, href=url) if repositories.is_web_address(url) else "",
    ]
    xml = " ".join(filter(None, members))
    return element("repository", xml, of_wrapper("repository", root.attributes))


def _text(tag: str, words: str, **attributes: str) -> str:
    return fragments.text_element(tag, markup.escape(words), tuple(attributes.items()))


class _Wording(NamedTuple):
    note: Note
    element: Element


def _wording(root: Unit) -> _Wording | None:
    """The first public note that names a repository, and its element."""
    for note in root.notes:
        if note.kind == "repository" and not note.internal:
            worded = fragments.parsed("repository", note.content)
            fragments.content(worded)
            if repositories.stated(worded).name:
                return _Wording(note, worded)
    return None
