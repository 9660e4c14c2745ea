"""The log of harvests. A request only leaves a note in memory, so it never waits for a write.

Each page is a row. Harvests are put together when they are read, so resumption tokens need no
state, and it does not matter which process served a page or in what order they are written.
"""

import logging
import threading
import time
from collections import deque
from collections.abc import Iterator
from datetime import datetime, timedelta
from typing import NamedTuple

from django.db import connection, transaction
from django.utils import timezone

from oai.listing import Selection
from oai.models import ServedPage
from oai.protocol import Reply
from oai.protocol.answers import Progress
from oai.protocol.elements import Body
from oai.protocol.errors import NoRecordsMatch
from oai.serving.clients import Client

logger = logging.getLogger(__name__)

KEPT_FOR = timedelta(days=30)
MOST_PAGES = 100_000
ABANDONED_AFTER = timedelta(minutes=15)
_SECONDS_BETWEEN_WRITES = 1.0

_unwritten: deque[ServedPage] = deque(maxlen=10_000)
_writing = threading.Lock()


class Harvest(NamedTuple):
    start: ServedPage
    end: ServedPage
    state: str  # "finished", "running" or "abandoned"


def watched(client: Client, reply: Reply) -> Body:
    """The reply's body. A list's last page is logged only once all of it has gone out."""
    progress = _progress(reply)
    if progress is None:
        return reply.body
    page = _page(client, reply, progress)
    if not page.finished:
        _note(page)
        return reply.body

    def chunks() -> Iterator[bytes]:
        yield from reply.body.chunks
        _note(page)

    return Body(chunks(), reply.body.length)


def recent(count: int, feed: str = "") -> list[Harvest]:
    """The latest harvests of /oai or of a consumer feed, newest first."""
    found, now = [], timezone.now()
    restarted: dict[str, datetime] = {}
    starts = ServedPage.objects.filter(first=True, feed=feed, served_at__gte=now - KEPT_FOR)
    for start in starts.order_by("-served_at")[:count]:
        end = start
        if not start.finished:
            pages = ServedPage.objects.filter(key=start.key, served_at__gte=start.served_at)
            if start.key in restarted:
                pages = pages.filter(served_at__lt=restarted[start.key])
            end = pages.order_by("served_at").last() or start
        given_up = start.key in restarted or now - end.served_at > ABANDONED_AFTER
        state = "finished" if end.finished else "abandoned" if given_up else "running"
        found.append(Harvest(start, end, state))
        restarted[start.key] = start.served_at
    return found


def _progress(reply: Reply) -> Progress | None:
    """None unless the reply is to a list of records. `noRecordsMatch` counts as its last page."""
    arguments, token = reply.arguments, reply.arguments.token
    if arguments.verb not in ("ListRecords", "ListIdentifiers"):
        return None
    if [type(error) for error in arguments.errors] != [NoRecordsMatch]:
        return reply.progress
    if token:
        return Progress(token.selection, token.cursor, 0, token.cursor, True)
    return Progress(Selection(""), 0, 0, 0, True)


def _page(client: Client, reply: Reply, progress: Progress) -> ServedPage:
    arguments, sent = reply.arguments, progress.cursor + progress.size
    page = ServedPage(
        key=client.key(arguments.feed.name, arguments.verb, *progress.selection),
        served_at=timezone.now(),
        first=arguments.token is None,
        finished=progress.finished,
        sent=sent,
        total=max(progress.total, sent),
    )
    if page.first:
        page.feed = arguments.feed.name
        page.client = " · ".join(filter(None, (client.token_name, client.agent)))
        page.contact, page.address, page.verb = client.contact, client.address, arguments.verb
        page.arguments = {name: value[:200] for name, value in arguments.values.items()}
    return page


def _note(page: ServedPage) -> None:
    def hand_over() -> None:
        _unwritten.append(page)
        if _writing.acquire(blocking=False):
            threading.Thread(target=_keep_writing, name="harvest log", daemon=True).start()

    # At once, unless the caller has a transaction open, which the writer would be stuck behind.
    transaction.on_commit(hand_over, robust=True)


def _keep_writing() -> None:
    """Write pages until none is left, looking once more after `_writing` has been released."""
    while True:
        while _unwritten:
            _write([_unwritten.popleft() for _ in range(len(_unwritten))])
            time.sleep(_SECONDS_BETWEEN_WRITES)
        _writing.release()
        if not (_unwritten and _writing.acquire(blocking=False)):
            return


def _write(pages: list[ServedPage]) -> None:
    try:
        newest = ServedPage.objects.bulk_create(pages)[-1].pk
        ServedPage.objects.filter(served_at__lt=timezone.now() - KEPT_FOR).delete()
        ServedPage.objects.filter(pk__lte=newest - MOST_PAGES).delete()
    except Exception as error:  # the log is a convenience, and its thread must go on
        logger.warning("%d pages were left out of the log of harvests: %s", len(pages), error)
    finally:
        connection.close()
