"""The six verbs (OAI-PMH 4).

A verb runs even when the arguments have faults, to add those that only it can find (3.6).
It returns None when those faults leave it nothing to answer.
"""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from oai.listing import Position, Selection
from oai.protocol import elements
from oai.protocol.answers import Answer, Progress, paged
from oai.protocol.arguments import TOKEN, Arguments, quoted
from oai.protocol.elements import Body
from oai.protocol.errors import (
    CannotDisseminateFormat,
    IdDoesNotExist,
    NoMetadataFormats,
    NoRecordsMatch,
)

Handler = Callable[[Arguments], Answer | None]

_SELECTIVE = ("from", "until", "set", TOKEN)
_SETS_PER_PAGE = 250


class Verb(NamedTuple):
    run: Handler
    required: Sequence[str] = ()
    optional: Sequence[str] = ()


VERBS: dict[str, Verb] = {}


def verb(
    name: str, required: Sequence[str] = (), optional: Sequence[str] = ()
) -> Callable[[Handler], Handler]:
    def register(handler: Handler) -> Handler:
        VERBS[name] = Verb(handler, required, optional)
        return handler

    return register


@verb("Identify")
def identify(arguments: Arguments) -> Answer:
    feed = arguments.feed
    xml = elements.identify(feed.settings, arguments.base_url, feed.title, feed.admin_email)
    return Answer(Body.of(xml), feed.read_at)


@verb("ListMetadataFormats", optional=["identifier"])
def list_metadata_formats(arguments: Arguments) -> Answer:
    feed, identifier = arguments.feed, arguments.values.get("identifier")
    formats = feed.formats_of(identifier) if identifier else feed.formats
    if formats is None:
        raise IdDoesNotExist
    if not formats:
        raise NoMetadataFormats("The item is deleted. GetRecord gives its deleted header.")
    xml = "".join(elements.metadata_format(prefix, one) for prefix, one in formats.items())
    return Answer(Body.of(xml), feed.read_at)


@verb("ListSets", optional=[TOKEN])
def list_sets(arguments: Arguments) -> Answer | None:
    if arguments.errors:
        return None
    feed, token, size = arguments.feed, arguments.token, arguments.page_size
    size = size if feed.settings.strict else min(size, _SETS_PER_PAGE)
    sets, more = feed.sets(token.after.item_id if token else 0, size)
    cursor, total = (token.cursor, token.total) if token else (0, feed.set_count())
    progress = Progress(Selection(""), cursor, len(sets), total, finished=not more)
    body = Body.of("".join(map(elements.set_, sets)))
    return paged(arguments, body, progress, Position(item_id=sets[-1].pk))


@verb("ListIdentifiers", required=["metadataPrefix"], optional=_SELECTIVE)
def list_identifiers(arguments: Arguments) -> Answer | None:
    return _list(arguments, payloads=False)


@verb("ListRecords", required=["metadataPrefix"], optional=_SELECTIVE)
def list_records(arguments: Arguments) -> Answer | None:
    return _list(arguments, payloads=True)


@verb("GetRecord", required=["identifier", "metadataPrefix"])
def get_record(arguments: Arguments) -> Answer | None:
    feed, wanted, identifier = arguments.feed, arguments.format, arguments.values.get("identifier")
    if not identifier:
        return None
    if wanted and (found := feed.record(identifier, wanted)).rows:
        return Answer(elements.records(found), feed.read_at)
    if not feed.has_item(identifier):
        raise IdDoesNotExist
    if wanted:
        raise CannotDisseminateFormat(
            f"This item has no {wanted.prefix} record. ListMetadataFormats with its identifier "
            "gives the formats that it has."
        )
    return None


def _list(arguments: Arguments, payloads: bool) -> Answer | None:
    feed, token, wanted = arguments.feed, arguments.token, arguments.format
    if wanted and not token and not arguments.errors:
        feed.catch_up(wanted)
    set_id = _set_id(arguments)
    if arguments.errors or wanted is None:
        return None
    asked = Selection(wanted.prefix, set_id, arguments.start, arguments.end)
    selection, after = (token.selection, token.after) if token else (asked, None)
    byte_limit = None if feed.settings.strict else feed.settings.page_megabytes * 2**20
    total, page = feed.records(selection, after, arguments.page_size, byte_limit, payloads)
    if not page.rows:
        raise NoRecordsMatch(
            "The rest of the list has changed and is now outside its set or dates."
            if token
            else "No record has that format, set and range of dates."
        )
    cursor, total = (token.cursor, token.total) if token else (0, total)
    progress = Progress(selection, cursor, len(page.rows), total, finished=not page.more)
    return paged(arguments, elements.records(page, headers_only=not payloads), progress, page.end)


def _set_id(arguments: Arguments) -> int | None:
    name = arguments.values.get("set")
    if name is None:
        return None
    found = arguments.feed.find_set(name)
    if found is None:
        raise NoRecordsMatch(f"There is no set {quoted(name)} with records. Try ListSets.")
    arguments.values["set"] = found.spec
    return found.pk
