"""The /healthz page, for monitors and load balancers."""

import logging
from typing import Any

from django.db import Error
from django.http import HttpRequest, JsonResponse
from django.utils import timezone
from django.views.decorators.cache import never_cache

from archives import backlog
from archives.database import disk_space, outages
from archives.database.deadlines import deadline
from oai.publishing import datestamps

logger = logging.getLogger(__name__)
_BEHIND_AFTER = 600  # seconds that a change has waited to be published
_CLOCK_TOLERANCE = 2  # seconds
_SECONDS_FOR_LOCKS = 5


@never_cache
def healthz(request: HttpRequest) -> JsonResponse:
    """Answer 503 only when the database is unreachable or its disk is full.

    A backlog or a wrong clock is reported with 200, because the feed's answers are still right.
    """
    try:
        with deadline(_SECONDS_FOR_LOCKS):
            report = _report()
            if not disk_space.disk_is_full():
                return JsonResponse(report)
        status = "disk full"
    except (Error, OSError) as error:
        logger.error("The database does not answer: %s", error)
        status = "disk full" if outages.is_full_disk(error) else "no database"
    return JsonResponse({"status": status}, status=503, headers={"Retry-After": "30"})


def _report() -> dict[str, Any]:
    oldest = backlog.oldest_pending()
    age = round(max((timezone.now() - oldest).total_seconds(), 0), 3) if oldest else None
    status = "behind" if age and age > _BEHIND_AFTER else "ok"
    report: dict[str, Any] = {"status": status, "oldest_pending_change_seconds": age}
    if progress := backlog.republish():
        report["republish"] = progress._asdict()
    if (seconds := datestamps.seconds_ahead_of_the_clock()) > _CLOCK_TOLERANCE:
        report |= {"status": "clock set back", "clock_behind_seconds": seconds}
    return report
