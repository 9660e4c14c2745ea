"""Making each version's PDF once, and keeping it in the database, which all hosts share.

The whole site makes at most one small PDF at a time, in the request that wants it, and one other,
in a worker. So however many are asked for, they occupy one web thread.
"""

import contextlib
import hashlib
import logging
from datetime import timedelta

from django.utils import timezone

from archives.database.deadlines import OutOfTime, deadline
from archives.database.locks import lock
from archives.models import FindingAidPdf
from archives.public.finding_aid import pdf_data, typesetter, versions
from archives.public.finding_aid.versions import Current

logger = logging.getLogger(__name__)

_PAUSE_AFTER_FAILURE = timedelta(hours=1)
_SECONDS_FOR_THE_WRITE_LOCK = 2


def get(now: Current) -> bytes | None:
    """The PDF of this version: None while it has to be waited for, empty if making it failed."""
    key = now.resource.pk
    rows = FindingAidPdf.objects.filter(pk=key)
    if now.version:
        for content, made_at in rows.filter(version=now.version).values_list("content", "made_at"):
            if content or (made_at and timezone.now() - made_at < _PAUSE_AFTER_FAILURE):
                return bytes(content)
    if now.is_small():
        with lock("pdf-in-a-request", wait=False) as held:
            return _make(key, _SECONDS_FOR_THE_WRITE_LOCK) if held else None
    if not rows.exclude(wanted_at=None).exists():
        _store(key, _SECONDS_FOR_THE_WRITE_LOCK, wanted_at=timezone.now())
    return None


def work() -> bool:
    """The worker's job: make the PDF that has been wanted longest."""
    waiting = FindingAidPdf.objects.exclude(wanted_at=None).order_by("wanted_at")
    if not waiting.exists():
        return False
    with lock("pdf-in-a-worker", wait=False) as held:
        key = waiting.values_list("pk", flat=True).first() if held else None
        if key is None:
            return False
        try:
            _make(key, patience=100)
        finally:  # so that one that cannot be made does not hold up the others
            waiting.filter(pk=key).update(wanted_at=None)
    return True


def _make(key: int, patience: float) -> bytes | None:
    rows = FindingAidPdf.objects.filter(pk=key)
    if (found := versions.read(key)) is None:
        return None
    data, version = pdf_data.of(found[0]), found[1]
    del found
    digest = hashlib.sha256(typesetter.LAYOUT.read_bytes() + data).hexdigest()
    if same := rows.filter(digest=digest).values_list("content", flat=True).first():
        if version:
            _store(key, patience, version=version)
        return bytes(same)
    try:
        content = typesetter.typeset(data)
    except typesetter.Failed as error:
        logger.error("The PDF of resource %s could not be made. %s", key, error)
        content = b""
    _store(key, patience, version=version, digest=digest, content=content, made_at=timezone.now())
    return content


def _store(key: int, patience: float, **columns: object) -> None:
    """Gives up after `patience` seconds if the database is busy. A later request tries again."""
    with contextlib.suppress(OutOfTime), deadline(patience):
        FindingAidPdf.objects.bulk_create(
            [FindingAidPdf(pk=key, **columns)],
            update_conflicts=True,
            unique_fields=["resource_id"],
            update_fields=list(columns),
        )
