"""Which page of names, subjects, places or genres a record's link belongs on."""

import re
from urllib.parse import urlencode

from django.urls import reverse

from crosswalks.content.text import plain
from crosswalks.description import AgentLink, SubjectLink

_SUBJECT_FACETS = {"geographic": "place", "genre": "genre"}
_DASH = re.compile(r" ?-- ?")
_FINAL_STOP = re.compile(r"(?<=[\w)]{2})(?<!\b(?:Jr|Sr|Co|St))(?<!\b(?:Inc|Ltd|etc))\.\Z")
_SCHEME = re.compile(r"\Ahttps?://", re.I)
_LONGEST_HEADING = 400  # it must fit in an address


def heading_of(part: object, text: str) -> tuple[str, str] | None:
    """The facet and the heading under which a linked name or subject is listed."""
    if isinstance(part, AgentLink):
        facet, text = "name", plain(part.agent.heading)
    elif isinstance(part, SubjectLink):
        facet = _SUBJECT_FACETS.get(part.subject.kind, "subject")
    else:
        return None
    text = _FINAL_STOP.sub("", _DASH.sub("--", " ".join(text.split())).rstrip(" ,;"))
    return (facet, text[:_LONGEST_HEADING].rstrip()) if text else None


def authority_of(link: AgentLink | SubjectLink) -> str:
    """The authority record's number or address, which tells namesakes apart. It may be empty."""
    given = (link.agent if isinstance(link, AgentLink) else link.subject).authority_uri
    return _SCHEME.sub("", " ".join(given.split()))[:_LONGEST_HEADING].rstrip("/ ") if given else ""


def heading_url(link: AgentLink | SubjectLink, text: str) -> str:
    heading = heading_of(link, text)
    return page_url(*heading, authority_of(link)) if heading else ""


def page_url(facet: str, heading: str, authority: str = "") -> str:
    query = {facet: heading} | ({"authority": authority} if authority else {})
    return f"{reverse(f'public:{facet}s')}?{urlencode(query)}"
