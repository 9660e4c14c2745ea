"""A request's parameters. Their specifications spell them in more than one letter case."""

from collections.abc import Collection, Iterable

from django.core.exceptions import BadRequest, SuspiciousOperation
from django.http import HttpRequest
from django.http.multipartparser import MultiPartParserError

from crosswalks.content.markup import legal
from harvester.routes.access import Fault

Parameters = dict[str, str]


def of_request(request: HttpRequest) -> Parameters:
    try:
        sources = (request.GET, request.POST)
    except (BadRequest, MultiPartParserError, SuspiciousOperation) as error:
        raise Fault("badRequest", f"The request cannot be read: {error}") from None
    return gather((name, one) for given in sources for name in given for one in given.getlist(name))


def gather(pairs: Iterable[tuple[str, str]]) -> Parameters:
    """The parameters by their names in lower case. An empty one counts as absent."""
    found: Parameters = {}
    for name, value in ((name, value.strip()) for name, value in pairs):
        if legal(value) != value:
            raise Fault("badRequest", f"Invalid {legal(name)}: it holds a control character.")
        if value and found.setdefault(name.lower(), value) != value:
            raise Fault("badRequest", f"Invalid {legal(name)}: it is given twice. Give it once.")
    return found


def required(given: Parameters, name: str) -> str:
    if name not in given:
        raise Fault("badRequest", f"Missing parameter: {name}")
    return given[name]


def one_of(given: Parameters, name: str, values: Collection[str]) -> str:
    """The value as `values` spells it, or "" if there is none."""
    chosen = {value.lower(): value for value in values}.get(given.get(name, "").lower(), "")
    if name in given and not chosen:
        raise Fault("badRequest", f"Invalid {name}: choose from {', '.join(values)}.")
    return chosen


def switch(given: Parameters, name: str) -> bool:
    return one_of(given, name, ("true", "false", "1", "0")) in ("true", "1")
