"""Making each version's PDF once, and keeping it in the database, which all hosts share.

The request that first wants a PDF makes it, so a link checker or `curl` gets one as a browser does.
The whole site makes one small and one large PDF at a time. In each process one more request may
wait for its turn, and the rest are turned away, so that they leave threads for the other pages.
"""

import contextlib
import hashlib
import logging
import threading
from collections.abc import Iterator
from datetime import timedelta

from django.utils import timezone

from archives.database import packing
from archives.database.deadlines import OutOfTime, deadline
from archives.database.locks import lock
from archives.models import FindingAidPdf
from archives.public.finding_aid import pdf_data, typesetter, versions
from archives.public.finding_aid.versions import Busy, Current

logger = logging.getLogger(__name__)

_PAUSE_AFTER_FAILURE = timedelta(hours=1)
_SECONDS_FOR_THE_WRITE_LOCK = 2
_SECONDS_FOR_A_TURN = 10

_waiting_for_a_turn = threading.Lock()


def get(now: Current) -> bytes | None:
    """The PDF: empty if making it failed, None if the resource has been withdrawn meanwhile.

    Raises `Busy` if it cannot be had yet.
    """
    if (content := _kept(now)) is not None:
        return content
    with _turn("small-pdf" if now.is_small() else "large-pdf"):
        return _make(now.resource.pk)


def _kept(now: Current) -> bytes | None:
    rows = FindingAidPdf.objects.filter(pk=now.resource.pk, version=now.version).exclude(version="")
    for content, made_at in rows.values_list("content", "made_at"):
        if content or (made_at and timezone.now() - made_at < _PAUSE_AFTER_FAILURE):
            return _unpacked(content)
    return None


@contextlib.contextmanager
def _turn(name: str) -> Iterator[None]:
    with contextlib.ExitStack() as locks:
        if not locks.enter_context(lock(name, wait=False)):
            if not _waiting_for_a_turn.acquire(blocking=False):
                raise Busy
            try:
                with deadline(_SECONDS_FOR_A_TURN):
                    locks.enter_context(lock(name))
            except OutOfTime:
                raise Busy from None
            finally:
                _waiting_for_a_turn.release()
        yield


def _make(key: int) -> bytes | None:
    if (found := _read(key)) is None:
        return None
    data, version = found
    digest = hashlib.sha256(typesetter.LAYOUT.read_bytes() + data).hexdigest()
    rows = FindingAidPdf.objects.filter(pk=key, digest=digest)
    if same := rows.values_list("content", flat=True).first():
        if version:
            _store(key, version=version)
        return _unpacked(same)
    try:
        content = typesetter.typeset(data)
    except typesetter.Failed as error:
        logger.error("The PDF of resource %s could not be made. %s", key, error)
        content = b""
    # That took a while, and an edit made meanwhile may have withdrawn something.
    now = versions.current(pk=key)
    if not (version and now and now.version == version):
        if (found := _read(key)) is None:
            return None
        if found[0] != data:
            raise Busy
        version = found[1]
    _store(key, version=version, digest=digest, content=_packed(content), made_at=timezone.now())
    return content


def _packed(pdf: bytes) -> bytes:
    """A tagged PDF shrinks to a sixth, and so do the copies that a database driver makes of it."""
    return pdf and packing.packer()(pdf)


def _unpacked(stored: bytes | memoryview) -> bytes:
    """An empty value, or a PDF that was stored uncompressed, is returned as it is."""
    content = bytes(stored)
    return packing.unpacker()(content) if content and not content.startswith(b"%PDF") else content


def _read(key: int) -> tuple[bytes, str] | None:
    """The data for Typst, and the version that it is of."""
    found = versions.read(key)
    return found and (pdf_data.of(found[0]), found[1])


def _store(key: int, **columns: object) -> None:
    """Gives up if the database is busy. A later request tries again."""
    with contextlib.suppress(OutOfTime), deadline(_SECONDS_FOR_THE_WRITE_LOCK):
        FindingAidPdf.objects.bulk_create(
            [FindingAidPdf(pk=key, **columns)],
            update_conflicts=True,
            unique_fields=["resource_id"],
            update_fields=list(columns),
        )
