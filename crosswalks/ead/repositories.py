"""The holding repository, as `<repository>` or the header names it."""

import re
from collections import Counter
from copy import deepcopy

from crosswalks.description import Repository
from crosswalks.ead.content import public_text
from crosswalks.ead.marks import marked
from crosswalks.ead.trees import fill, take
from crosswalks.markup import Element, collapse

SHORT_NAME = "short_name:"
"""Starts the `altrender` in which `<corpname>` carries the repository's short name."""

PARENT_ROLE = "parent"

_WORDS = re.compile(r"\w+")
_SEPARATORS = " ,;:-–/"


def stated(element: Element) -> Repository:
    """What a public `<repository>` says in its public words."""
    element = _public_copy(element)
    links = (link.get("href", "") for link in element.iter("extref", "extptr"))
    url = next((collapse(href) for href in links if re.match(r"https?://", href)), "")
    lines = [public_text(line) for line in element.iter("addressline")]
    subareas = [public_text(subarea).strip(_SEPARATORS) for subarea in element.iter("subarea")]
    parent = element.find(f"corpname[@role='{PARENT_ROLE}']")
    parent_name = public_text(parent)
    _blank(element, {*element.iter("address", "subarea"), parent})
    named = next(element.iter("corpname", "name"), None)
    name = public_text(named) or public_text(element).removesuffix(url)
    name, subarea = name.strip(_SEPARATORS), ", ".join(filter(None, subareas))
    altrender = "" if named is None else named.get("altrender", "")
    return Repository(
        name=name or subarea,
        short_name=collapse(altrender[len(SHORT_NAME) :])
        if altrender.startswith(SHORT_NAME)
        else "",
        subarea=subarea if name else "",
        parent_institution=parent_name,
        address="\n".join(filter(None, lines)),
        url=url,
    )


def says_more(element: Element, repository: Repository) -> bool:
    """Whether `element` has words, links or marks that `repository` does not keep."""
    if any(marked(inner) for inner in element.iter()):
        return True
    if any(link.get("href", repository.url) != repository.url for link in element.iter()):
        return True
    kept = (repository.name, repository.subarea, repository.parent_institution, repository.address)
    words = Counter(_WORDS.findall(" ".join(element.itertext())))
    return bool(words - Counter(_WORDS.findall(" ".join((*kept, repository.url)))))


def published_by(header: Element | None) -> Repository:
    """The publisher that a header names in public."""
    path = "filedesc/publicationstmt"
    statement = None if header is None or marked(header) else _public_copy(header).find(path)
    if statement is None:
        return Repository()
    lines = [public_text(line) for line in statement.iterfind("address/addressline")]
    name = public_text(statement.find("publisher")).strip(_SEPARATORS)
    return Repository(name=name, address="\n".join(filter(None, lines)) if name else "")


def _public_copy(element: Element) -> Element:
    element = deepcopy(element)
    _blank(element, {inner for inner in element.iterdescendants() if marked(inner)})
    return element


def _blank(root: Element, unwanted: set[Element] | set[Element | None]) -> None:
    """Leave a space in place of each unwanted element."""
    for parent in [parent for parent in root.iter() if any(c in unwanted for c in parent)]:
        fill(parent, [" " if node in unwanted else node for node in take(parent)])
