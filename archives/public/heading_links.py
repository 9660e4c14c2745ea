"""Which page of names, subjects, places or genres a record's link belongs on."""

import re
from urllib.parse import urlencode

from django.urls import reverse

from crosswalks.content.text import plain
from crosswalks.description import AgentLink, SubjectLink

_SUBJECT_FACETS = {"geographic": "place", "genre": "genre"}
_DASH = re.compile(r" ?-- ?")
_FINAL_STOP = re.compile(r"(?<=[\w)]{2})(?<!\b(?:Jr|Sr|Co|St))(?<!\b(?:Inc|Ltd|etc))\.\Z")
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


def heading_url(part: object, text: str) -> str:
    heading = heading_of(part, text)
    return f"{reverse(f'public:{heading[0]}s')}?{urlencode([heading])}" if heading else ""
