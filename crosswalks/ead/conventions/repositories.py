"""The holding repository, as `<repository>` or the header names it."""

import re
from collections import Counter
from copy import deepcopy

from crosswalks.content.markup import Element, collapse
from crosswalks.description import Attributes, Repository
from crosswalks.ead.conventions.carried import take_fields, with_fields
from crosswalks.ead.conventions.marks import marked
from crosswalks.ead.reading.content import public_text
from crosswalks.ead.trees import fill, take

PARENT_ROLE = "parent"

RIGHTS_PARAGRAPH = "description-rights"
"""The `altrender` of the header's paragraph that shows the repository's rights statement."""

# Fields that EAD cannot hold exactly are stored in the `altrender` attribute of `<ead>`.
_CODES = ("short_name", "agency_code", "country_code")
_DEFAULTS = ("default_rights_uri", "link_base_url", "description_rights")
_AS_STATED = "as_stated"  # the file leaves nothing, such as a box, for its reader to work out
_WORDS = re.compile(r"\w+")
_SEPARATORS = " ,;:-–/"
_LINE_END = "\u2028"


def stated(element: Element) -> Repository:
    """The repository that a public `<repository>` names, ignoring any internal words in it."""
    element = _public_copy(element)
    links = (link.get("href", "") for link in element.iter("extref", "extptr"))
    url = next((collapse(href) for href in links if is_web_address(href)), "")
    lines = [public_text(line) for line in element.iter("addressline")]
    subareas = [trimmed(public_text(subarea)) for subarea in element.iter("subarea")]
    parent = element.find(f"corpname[@role='{PARENT_ROLE}']")
    parent_name = public_text(parent)
    _blank(element, {*element.iter("address", "subarea"), parent})
    named = next(element.iter("corpname", "name"), None)
    name = _in_one_line(named) or trimmed(_in_one_line(element).removesuffix(url))
    subarea = ", ".join(filter(None, subareas))
    if not (name or subarea) and any(lines):  # an address begins with its addressee
        name, *lines = filter(None, lines)
        name = trimmed(name)
    return Repository(
        name=name or subarea,
        subarea=subarea if name else "",
        parent_institution=parent_name,
        address="\n".join(filter(None, lines)),
        url=url,
    )


def says_more(element: Element, repository: Repository) -> bool:
    """Whether `element` has words, links or marks that `repository` does not keep."""
    if any(map(marked, element.iter())):
        return True
    if any(link.get("href", repository.url) != repository.url for link in element.iter()):
        return True
    kept = (repository.name, repository.subarea, repository.parent_institution, repository.address)
    words = Counter(_WORDS.findall(" ".join(element.itertext())))
    return bool(words - Counter(_WORDS.findall(" ".join((*kept, repository.url)))))


def published_by(header: Element | None) -> Repository:
    """The header's publisher as a repository, unless it is marked internal."""
    path = "filedesc/publicationstmt"
    statement = None if header is None or marked(header) else _public_copy(header).find(path)
    if statement is None:
        return Repository()
    lines = [public_text(line) for line in statement.iterfind("address/addressline")]
    name = trimmed(public_text(statement.find("publisher")))
    return Repository(name=name, address="\n".join(filter(None, lines)) if name else "")


def trimmed(name: str) -> str:
    """A name without the punctuation that joined it to the next."""
    return collapse(name).strip().strip(_SEPARATORS).strip()


def is_web_address(url: str) -> bool:
    return url.startswith(("http://", "https://"))


def with_codes(pairs: Attributes, repository: Repository) -> Attributes:
    """The attributes of `<ead>`, with the repository's codes and defaults among them."""
    fields = {name: collapse(getattr(repository, name)) for name in _CODES}
    fields |= {name: text for name in _DEFAULTS if (text := collapse(getattr(repository, name)))}
    return with_fields(pairs, fields | {_AS_STATED: "yes"})


def is_as_stated(ead: Element) -> bool:
    """Whether `with_codes` wrote the attributes of this `<ead>`."""
    return f"{_AS_STATED}=yes" in ead.get("altrender", "")


def in_words(repository: Repository) -> Repository:
    """What `<repository>` can say of it."""
    unstated = dict.fromkeys((*_CODES, *_DEFAULTS), "")
    return repository._replace(internal=False, **unstated)


def take_codes(ead: Element) -> dict[str, str]:
    """Remove and return the codes that `with_codes` stored. Empty for EAD from elsewhere."""
    fields = take_fields(ead)
    return fields and {name: collapse(fields.get(name, "")) for name in (*_CODES, *_DEFAULTS)}


def _in_one_line(element: Element | None) -> str:
    """Joins with commas the lines of a name that is broken by `<lb/>`."""
    if element is None:
        return ""
    for line_break in element.iter("lb"):
        line_break.text = _LINE_END
    return ", ".join(filter(None, map(trimmed, public_text(element).split(_LINE_END))))


def _public_copy(element: Element) -> Element:
    element = deepcopy(element)
    _blank(element, {inner for inner in element.iterdescendants() if marked(inner)})
    return element


def _blank(root: Element, unwanted: set[Element] | set[Element | None]) -> None:
    """Leave a space in place of each unwanted element."""
    for parent in [parent for parent in root.iter() if any(c in unwanted for c in parent)]:
        fill(parent, [" " if node in unwanted else node for node in take(parent)])
