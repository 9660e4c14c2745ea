"""Resumption tokens (OAI-PMH 3.5): the whole state of a list, signed, so the server keeps none."""

from datetime import UTC, datetime, timedelta
from typing import NamedTuple

from django.core.signing import BadSignature, Signer

from crosswalks.values.datestamps import as_text
from oai.listing import Position, Selection
from oai.protocol.errors import BadResumptionToken

LIFETIME = timedelta(hours=48)
_EPOCH = datetime(1, 1, 1, tzinfo=UTC)
_SECOND = timedelta(seconds=1)


class Token(NamedTuple):
    selection: Selection
    after: Position
    cursor: int
    total: int
    expires: datetime


def encode(token: Token, verb: str, key: str) -> str:
    prefix, set_id, start, end = token.selection
    times = (moment and (moment - _EPOCH) // _SECOND for moment in (start, end, token.expires))
    numbers = (set_id, *token.after, token.cursor, token.total, *times)
    fields = ("" if number is None else f"{number:x}" for number in numbers)
    return _signer(verb, key).sign("-".join([*fields, prefix]))


def decode(text: str, verb: str, key: str, now: datetime) -> Token:
    try:
        *fields, prefix = _signer(verb, key).unsign(text).split("-", 8)
    except (BadSignature, UnicodeError):
        raise BadResumptionToken(
            f"This repository gave no such resumptionToken for {verb}. Send it exactly as you "
            "received it, or start the list again."
        ) from None
    set_id, segment_id, item_id, cursor, total = (int(field or "0", 16) for field in fields[:5])
    start, end, expires = (_EPOCH + int(f, 16) * _SECOND if f else None for f in fields[5:])
    if expires is None or expires < now:
        raise BadResumptionToken(
            f"The resumptionToken expired at {as_text(expires or now)}. Start the list again."
        )
    selection = Selection(prefix, set_id or None, start, end)
    return Token(selection, Position(segment_id, item_id), cursor, total, expires)


def _signer(verb: str, key: str) -> Signer:
    return Signer(key=key, sep=".", salt=verb, algorithm="sha256", fallback_keys=[])
