"""Holding a client to the Retry-After that it was sent, whichever process it comes back to."""

from datetime import timedelta

from django.core.cache.backends.filebased import FileBasedCache
from django.db import connection

from oai.models import Delay
from oai.publishing import datestamps
from oai.serving.clients import Client
from oai.serving.responses import RETRY_SECONDS, Refusal


def impose(client: Client) -> None:
    now = datestamps.system_time()
    until = now + timedelta(seconds=RETRY_SECONDS)
    if files := _files():
        files.set(client.key(), until)
    else:
        Delay.objects.filter(until__lte=now).delete()
        Delay.objects.bulk_create([Delay(client.key(), until)], ignore_conflicts=True)


def enforce(client: Client) -> None:
    """Raises `Refusal` if the client is back too soon. That does not lengthen its wait."""
    if files := _files():
        until = files.get(client.key())
    else:
        until = Delay.objects.filter(pk=client.key()).values_list("until", flat=True).first()
    if until and (seconds := int((until - datestamps.system_time()).total_seconds())) > 0:
        message = f"You came back before Retry-After had passed. Ask again in {seconds} seconds."
        raise Refusal(403, message, {"Retry-After": str(seconds)})


def _files() -> FileBasedCache | None:
    """On SQLite a write would wait behind an import, and every process shares the one disk."""
    if connection.vendor != "sqlite" or connection.is_in_memory_db():  # type: ignore[attr-defined]
        return None
    folder = f"{connection.settings_dict['NAME']}.delays"
    return FileBasedCache(folder, {"OPTIONS": {"MAX_ENTRIES": 1000}})
