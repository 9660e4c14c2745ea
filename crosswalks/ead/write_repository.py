"""Writes the resource's `<repository>`."""

from crosswalks import markup, xmltext
from crosswalks.description import Repository, Unit
from crosswalks.ead import fragments, repositories
from crosswalks.ead.attributes import of_wrapper, uri
from crosswalks.ead.fragments import element, lines


def repository(value: Repository, root: Unit) -> str:
    """The element, or nothing where the finding aid's own wording still says the same."""
    name, subarea = (repositories.trimmed(words) for words in (value.name, value.subarea))
    if not name or _is_worded_in_a_note(value, root):
        return ""
    corpname = " ".join(filter(None, [xmltext.escape(name), _text("subarea", subarea)]))
    address = lines(_text("addressline", line) for line in value.address.splitlines())
    url = uri(markup.collapse(value.url).strip())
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


def _is_worded_in_a_note(value: Repository, root: Unit) -> bool:
    for note in root.notes:
        if note.kind == "repository" and not note.internal:
            worded = fragments.parsed("repository", note.content)
            fragments.content(worded)
            if (stated := repositories.stated(worded)).name:
                is_same = stated == value._replace(
                    short_name="", agency_code="", country_code="", internal=False
                )
                return is_same and repositories.says_more(worded, stated)
    return False
