"""Names and subjects in MODS."""

from collections.abc import Callable

from crosswalks.content.markup import collapse
from crosswalks.content.text import MAX_CHARACTERS, plain
from crosswalks.content.xmltext import element, uri, wrap
from crosswalks.description import Agent, AgentLink, Note, Subject, SubjectLink
from crosswalks.extractors import StatedGenre, authority_address, relator_of, source_of
from crosswalks.records.fields import WithText
from crosswalks.records.handing_down import shortened
from crosswalks.tables import Target, each, tag
from crosswalks.values import corporate_names, subdivisions
from crosswalks.values.headings import name_and_title
from crosswalks.values.name_roles import CREATOR

# A family is written as a personal name, as docs/crosswalks.md says.
_NAME_TYPES = {"person": "personal", "family": "personal", "corporate": "corporate"}
_SUBDIVISIONS = {
    subdivisions.FORM: tag("genre").write,
    subdivisions.TOPIC: tag("topic").write,
    subdivisions.PERIOD: tag("temporal").write,
    subdivisions.PLACE: tag("geographic").write,
}
_title = tag("titleInfo/title").write


def subject(path: str) -> Target:
    write = tag(path).write
    return each(f"subject/{path}", lambda pair: _subject(write, pair[0].subject))


def _subject(write: Callable[[list[str]], str], term: Subject, inherited_from: str = "") -> str:
    xml = write([plain(term.term).rstrip(" ,;")])
    xml += _subdivisions(term.subdivisions, term.subdivision_codes)
    return wrap("subject", xml, {**_authority(term), "displayLabel": inherited_from})


def _genre(pair: WithText[StatedGenre]) -> str:
    link, source = pair[0]
    return _subject(_SUBDIVISIONS[subdivisions.FORM], link.subject, source)


def subject_name(name_type: str) -> Target:
    def one(pair: WithText[AgentLink]) -> str:
        link = pair[0]
        xml = _name_and_title(link) + _subdivisions(link.subdivisions)
        return wrap("subject", xml, {"authority": source_of(link.agent).lower()})

    typed = f' type="{name_type}"' if name_type else ""
    return each(f"subject/name{typed}/namePart", one)


def _name_and_title(link: AgentLink) -> str:
    author, title = name_and_title(link)
    if title:  # its authority record is the work's
        author = author._replace(agent=author.agent._replace(authority_uri=""))
    return _name(author, plain(author.agent.heading).rstrip(" ,;"), "") + _title([plain(title)])


def _related_work(pair: WithText[AgentLink | SubjectLink]) -> str:
    link, heading = pair
    if isinstance(link, AgentLink) and name_and_title(link)[1]:
        return wrap("relatedItem", _name_and_title(link))
    return wrap("relatedItem", _title([heading]))


def _subdivisions(texts: str, codes: str = "") -> str:
    coded = subdivisions.coded(texts, codes) if texts else ()
    return "".join([_SUBDIVISIONS[code]([text]) for code, text in coded])


def _responsible(pair: WithText[AgentLink | Note]) -> str:
    """A creator is always called one. Others are called by their role if they have no relator."""
    link, heading = pair
    if isinstance(link, Note):
        return wrap("name", _name_part(heading) + _role(CREATOR, ""))
    is_said = link.role != CREATOR and any(relator_of(link))
    return _name(link, heading, "" if is_said else _role(link.role, ""))


def _name(link: AgentLink, heading: str, role: str) -> str:
    agent, authority = link.agent, _authority(link.agent)
    name_type = (
        "conference" if corporate_names.is_meeting(link) else _NAME_TYPES.get(agent.kind, "")
    )
    number = "" if authority["valueURI"] else shortened(collapse(agent.authority_uri))
    xml = _name_part(heading) + element("nameIdentifier", number, {"type": authority["authority"]})
    return wrap("name", xml + role + _role(*relator_of(link)), {"type": name_type, **authority})


def _name_part(heading: str) -> str:
    return element("namePart", shortened(heading, MAX_CHARACTERS))


def _role(term: str, code: str) -> str:
    coded = element("roleTerm", code, {"type": "code", "authority": "marcrelator"})
    return wrap("role", element("roleTerm", shortened(term), {"type": "text"}) + coded)


def _authority(record: Agent | Subject) -> dict[str, str]:
    return {"authority": source_of(record).lower(), "valueURI": uri(authority_address(record))}


GENRE = each("subject/genre", _genre)
RELATED_WORK = each("relatedItem/titleInfo/title", _related_work)
NAME = each("name/namePart", _responsible)
