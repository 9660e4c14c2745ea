"""The background job that runs the harvests that are due."""

import contextlib

from django.db import transaction
from django.utils import timezone

from archives.database.locks import lock
from harvester import engine
from harvester.destinations import Catalog, Destination, Stored, Target
from harvester.errors import Busy, Stopped
from harvester.models import PERMISSION, Harvest, Run

_LOCK_STRIPES = 1024


def work() -> bool:
    """Run one harvest that is due, and return whether there was one.

    A lock keeps other workers from taking it, and is released at once if this worker is killed.
    """
    engine.close_killed_runs()
    due = Harvest.objects.filter(due_at__lte=timezone.now()).order_by("due_at")
    for pk in list(due.values_list("pk", flat=True)):
        with lock(f"harvest-{pk % _LOCK_STRIPES}", wait=False) as held:
            if held and (harvest := due.filter(pk=pk).first()):
                with contextlib.suppress(Busy, Stopped):
                    _schedule_next(harvest, _run(harvest))
                    return True
    return False


def _run(harvest: Harvest) -> Run:
    def claim() -> None:
        still_due = Harvest.objects.filter(pk=harvest.pk, due_at=harvest.due_at)
        if not still_due.update(state=Harvest.State.RUNNING):
            raise Stopped

    destination = _destination(harvest)
    if not (harvest.owner and harvest.owner.has_perm(PERMISSION)):
        claim()
        owner = harvest.owner or "A deleted account"
        return harvest.runs.create(
            url=harvest.url,
            destination=destination.label,
            status=Run.Status.FAILED,
            ended_at=timezone.now(),
            error=f"{owner} set up this harvest, and is no longer allowed to harvest.",
        )
    return engine.harvest(harvest.plan, destination, engine.Caller(harvest.owner, harvest, claim))


def _destination(harvest: Harvest) -> Destination:
    if harvest.destination == Harvest.Destination.TARGET:
        return Target(harvest)
    if harvest.destination == Harvest.Destination.STORED:
        return Stored()
    repository = harvest.repository.short_name if harvest.repository else ""
    return Catalog(repository, harvest.replace_edits, harvest.owner)


@transaction.atomic
def _schedule_next(harvest: Harvest, run: Run) -> None:
    """Schedule the next run, unless someone has stopped, restarted or deleted the harvest."""
    running = Harvest.objects.select_for_update().filter(pk=harvest.pk, state=Harvest.State.RUNNING)
    current = running.first()
    if current is None:
        return
    succeeded = run.status == Run.Status.SUCCEEDED
    if succeeded and current.service_id and not current.frequency:
        current.runs.update(harvest=None)  # staff can still see that it ran
        current.delete()
        return
    if run.status == Run.Status.STOPPED:
        current.stop()
        return
    current.state = Harvest.State.WAITING if succeeded else Harvest.State.FAILED
    current.due_at = current.next_due()
    current.next_in_full &= not succeeded
    current.save()
