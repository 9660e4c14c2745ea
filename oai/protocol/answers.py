"""What a verb returns, and the flow control that ends a page of a list (OAI-PMH 3.5)."""

from dataclasses import dataclass
from datetime import datetime
from typing import NamedTuple

from oai.listing import Position, Selection
from oai.protocol import elements, tokens
from oai.protocol.arguments import Arguments
from oai.protocol.elements import Body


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


def paged(arguments: Arguments, body: Body, progress: Progress, end: Position) -> Answer:
    """Adds the token: none on a list of one page, an empty one on the last of several."""
    date, sent = arguments.feed.read_at, progress.cursor + progress.size
    if not progress.finished:
        total, expires = max(progress.total, sent + 1), date + tokens.LIFETIME
        token = tokens.Token(progress.selection, end, sent, total, expires)
        text = tokens.encode(token, arguments.verb, arguments.feed.signing_key)
        body = body.between("", elements.resumption_token(text, progress.cursor, total, expires))
    elif arguments.token:
        body = body.between("", elements.resumption_token("", progress.cursor, sent, None))
    return Answer(body, date, progress)
