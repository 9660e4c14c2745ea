"""The six verbs (OAI-PMH 4).

A verb runs even when the arguments have faults, to add those that only it can find (3.6).
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from datetime import datetime
from typing import NamedTuple

from archives.site.formats import by_prefix
from oai import listing
from oai.freshness import Freshness
from oai.listing import Page, Position, Selection
from oai.models import Item, Set
from oai.protocol import elements, tokens
from oai.protocol.arguments import TOKEN, Arguments, quoted
from oai.protocol.elements import Body
from oai.protocol.errors import (
    CannotDisseminateFormat,
    IdDoesNotExist,
    NoMetadataFormats,
    NoRecordsMatch,
)
from oai.publishing import datestamps, membership, sets
from oai.publishing.publisher import PUBLISHERS, RecordPublisher, publisher_of

_SETS_PER_PAGE = 250


class Progress(NamedTuple):
    """How far a list has come with this page."""

    selection: Selection
    cursor: int
    size: int
    total: int
    finished: bool


@dataclass
class Answer:
    body: Body
    date: datetime
    progress: Progress | None = None


class Verb(NamedTuple):
    run: Callable[[Arguments], Answer | None]
    """Returns None when `errors` leave nothing to answer."""
    required: Sequence[str] = ()
    optional: Sequence[str] = ()


def identify(arguments: Arguments) -> Answer:
    xml = elements.identify(arguments.settings, arguments.base_url)
    return Answer(Body.of(xml), datestamps.now())


def list_metadata_formats(arguments: Arguments) -> Answer:
    formats = by_prefix()
    if identifier := arguments.values.get("identifier"):
        found = _read_item(Freshness(PUBLISHERS), identifier, None)
        live = {header.format for header in found.headers.values() if not header.deleted}
        formats = {prefix: one for prefix, one in formats.items() if one.prefix in live}
        if not formats:
            raise NoMetadataFormats("The item is deleted. GetRecord gives its deleted header.")
    xml = "".join(elements.metadata_format(*pair) for pair in formats.items())
    return Answer(Body.of(xml), datestamps.now())


def get_record(arguments: Arguments) -> Answer | None:
    identifier, wanted = arguments.values.get("identifier"), arguments.format
    if not identifier:
        return None
    freshness = Freshness([publisher_of(wanted)] if wanted else PUBLISHERS, arguments.settings)
    found = _read_item(freshness, identifier, wanted.prefix if wanted else None)
    if wanted and not found.rows:
        _read_item(Freshness([RecordPublisher]), identifier, None)
        raise CannotDisseminateFormat(
            f"This item has no {wanted.prefix} record. ListMetadataFormats with its identifier "
            "gives the formats that it has."
        )
    return Answer(elements.records(found), freshness.read_at) if wanted else None


def list_identifiers(arguments: Arguments) -> Answer | None:
    return _list(arguments, payloads=False)


def list_records(arguments: Arguments) -> Answer | None:
    return _list(arguments, payloads=True)


def list_sets(arguments: Arguments) -> Answer | None:
    if arguments.errors:
        return None
    freshness = Freshness(PUBLISHERS)
    freshness.require()
    sets.keep_standing_sets(membership.named_sets())
    size = arguments.page_size
    size = size if arguments.settings.strict else min(size, _SETS_PER_PAGE)
    token, listed = arguments.token, Set.objects.filter(listed=True).order_by("pk")
    rows = list(listed.filter(pk__gt=token.after.item_id if token else 0)[: size + 1])
    # A list may not be empty. If the rest has been withdrawn, the first set is harmless to repeat.
    shown = rows[:size] or list(listed[:1])
    cursor, total = (token.cursor, token.total) if token else (0, listed.count())
    progress = Progress(Selection(""), cursor, len(shown), total, len(rows) <= size)
    body = Body.of("".join(map(elements.set_, shown)))
    return _paged(arguments, body, progress, Position(0, shown[-1].pk), freshness.read_at)


def _read_item(freshness: Freshness, identifier: str, prefix: str | None) -> Page:
    """A hidden item and one that never was take the same path, to the same answer."""

    def read() -> Page:
        return freshness.read(lambda: listing.of_item(identifier, prefix), Page.resource_ids)

    found = read()
    if not found.rows:
        resources = Item.objects.filter(identifier=identifier).values_list("resource_id", flat=True)
        if not freshness.require(list(resources)):
            freshness.try_for_everything()
        found = read()
    if not found.rows and prefix is None:
        raise IdDoesNotExist
    return found


def _list(arguments: Arguments, payloads: bool) -> Answer | None:
    token, wanted = arguments.token, arguments.format
    freshness = Freshness([publisher_of(wanted) if wanted else RecordPublisher], arguments.settings)
    if not token and not arguments.errors:
        freshness.try_for_everything()
    set_id = _set_id(arguments)
    if arguments.errors or wanted is None:
        return None
    selection = Selection(wanted.prefix, set_id, arguments.start, arguments.end)
    selection = token.selection if token else selection
    settings = arguments.settings
    byte_limit = None if settings.strict else settings.page_megabytes * 2**20

    def read() -> tuple[int, Page]:
        total, after = (token.total, token.after) if token else listing.survey(selection)
        if not total:
            return 0, Page()
        return total, listing.page(selection, after, arguments.page_size, byte_limit, payloads)

    total, page = freshness.read(read, lambda result: result[1].resource_ids())
    if not page.rows:
        raise NoRecordsMatch(
            "The rest of the list has changed and is now outside its set or dates."
            if token
            else "No record has that format, set and range of dates."
        )
    cursor = token.cursor if token else 0
    progress = Progress(selection, cursor, len(page.rows), total, not page.more)
    body = elements.records(page, headers_only=not payloads)
    return _paged(arguments, body, progress, page.end, freshness.read_at)


def _set_id(arguments: Arguments) -> int | None:
    name = arguments.values.get("set")
    if name is None:
        return None
    found = sets.find(name)
    if found is None:  # it may be one that has had no record yet
        sets.keep_standing_sets(membership.named_sets())
        found = sets.find(name)
    if found is None:
        raise NoRecordsMatch(f"There is no set {quoted(name)} with records. Try ListSets.")
    arguments.values["set"] = found.spec
    return found.pk


def _paged(
    arguments: Arguments, body: Body, progress: Progress, end: Position, date: datetime
) -> Answer:
    """Adds the token: none on a list of one page, an empty one on the last of several."""
    sent = progress.cursor + progress.size
    if not progress.finished:
        total, expires = max(progress.total, sent + 1), date + tokens.LIFETIME
        token = tokens.Token(progress.selection, end, sent, total, expires)
        text = tokens.encode(token, arguments.verb, arguments.settings.signing_key)
        body = body.between("", elements.resumption_token(text, progress.cursor, total, expires))
    elif arguments.token:
        body = body.between("", elements.resumption_token("", progress.cursor, sent, None))
    return Answer(body, date, progress)


_SELECTIVE = ("from", "until", "set", TOKEN)
VERBS = {
    "Identify": Verb(identify),
    "ListMetadataFormats": Verb(list_metadata_formats, optional=("identifier",)),
    "ListSets": Verb(list_sets, optional=(TOKEN,)),
    "ListIdentifiers": Verb(list_identifiers, ("metadataPrefix",), _SELECTIVE),
    "ListRecords": Verb(list_records, ("metadataPrefix",), _SELECTIVE),
    "GetRecord": Verb(get_record, ("identifier", "metadataPrefix")),
}
