"""The /healthz page, for monitors and load balancers."""

import logging

from django.db import Error
from django.http import HttpRequest, JsonResponse
from django.utils import timezone
from django.views.decorators.cache import never_cache

from archives import backlog

logger = logging.getLogger(__name__)
_BEHIND_AFTER = 600  # seconds that a change has waited to be published


@never_cache
def healthz(request: HttpRequest) -> JsonResponse:
    """Answer 503 only when the database is unreachable.

    A backlog is reported with 200, because feed requests publish pending changes themselves.
    """
    try:
        oldest = backlog.oldest_pending()
    except Error as error:
        logger.error("The database does not answer: %s", error)
        return JsonResponse({"status": "no database"}, status=503)
    age = round(max((timezone.now() - oldest).total_seconds(), 0), 3) if oldest else None
    status = "behind" if age and age > _BEHIND_AFTER else "ok"
    return JsonResponse({"status": status, "oldest_pending_change_seconds": age})
