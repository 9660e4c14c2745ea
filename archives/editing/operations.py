"""Running bulk changes, merges and undoings: at once if they are small, otherwise in a worker.

Each resource, or each part of a large one, changes in a transaction of its own, which also records
the progress. So other writers get their turns, and the next worker goes on from where a killed one
stopped.
"""

import itertools
import logging
from collections.abc import Iterator
from dataclasses import asdict
from datetime import timedelta
from typing import Any

from django.core.exceptions import ValidationError
from django.db import InterfaceError, OperationalError, transaction
from django.db.models import Exists, F, OuterRef, Q, QuerySet
from django.utils import timezone

from archives.access.staff_access import visible_to
from archives.database.locks import lock, lock_resources
from archives.editing import (
    bulk_changes,
    journal,
    merging,
    selections,
    undeleting,
    undoing,
    unmerging,
)
from archives.editing.journal import Journal
from archives.editing.plans import Plan, Report
from archives.editing.selections import Piece
from archives.editing.stored_records import RESOURCE
from archives.models import ArchivalObject, Operation, OperationStep, Resource

logger = logging.getLogger(__name__)

MOST_AT_ONCE = 1000
"""A change to more records than this runs in the background."""
UNDOABLE_FOR = timedelta(days=180)
"""After this an operation stays in the history, but its journal is dropped."""
_MOST_ATTEMPTS = 3


def seen_by(user: Any) -> QuerySet[Operation]:
    """The operations on the user's resources, or by the user, that touched nobody else's."""
    rows = Operation.objects.select_related("user").defer("request")
    if user.is_superuser:
        return rows
    own = visible_to(user, Resource.objects.all()).values("pk")
    steps = OperationStep.objects.filter(operation=OuterRef("pk"))
    theirs = Resource.objects.exclude(pk__in=own).values("pk")
    return rows.filter(
        Q(user=user) | Exists(steps.filter(resource_id__in=own)),
        ~Exists(steps.filter(resource_id__in=theirs)),
    )


def steps_to_undo(operation: Operation) -> QuerySet[OperationStep]:
    return operation.steps.filter(undone=False).exclude(data=b"").order_by("-pk")


def may_undo(user: Any, operation: Operation) -> bool:
    """Undoing a colleague's work may add and delete records, and so takes those permissions."""
    actions = ("change",) if operation.user_id == user.pk else ("add", "change", "delete")
    needed = [f"archives.{a}_{model}" for a in actions for model in ("resource", "archivalobject")]
    if not user.has_perms(needed):
        return False
    return user.is_superuser or operation.user_id == user.pk or not is_merge(operation)


def is_merge(operation: Operation) -> bool:
    step = operation.steps.exclude(data=b"").first()
    written = Journal.of(step) if step else Journal()
    return bool(written.updates or written.deletions)


def start(user: Any, label: str, change: bulk_changes.BulkChange, pieces: list[Piece]) -> Operation:
    parts = (part for piece in pieces for part in selections.in_parts(piece, change))
    request = {"change": change.as_data(), "pieces": [(one, len(one.keys)) for one in parts]}
    return _start(user, label, request)


def start_merging(merge: merging.Merge) -> Operation:
    """A merge is one transaction, since half of one would leave a name in two forms."""
    request = {"merge": True, "pieces": [(merge.as_data(), 1 + merge.size())]}
    return _start(merge.user, merge.label, request)


def start_undoing(user: Any, operation: Operation) -> Operation:
    pieces = [(step.pk, _size(step)) for step in steps_to_undo(operation)]
    return _start(user, f"Undid: {operation}", {"pieces": pieces}, undoes=operation)


def _size(step: OperationStep) -> int:
    written = Journal.of(step)
    if written.created:
        return 1 + ArchivalObject.objects.filter(resource=step.resource_id or 0).count()
    return 1 + len(written.entries) + sum(len(update.keys) for update in written.updates)


def _start(user: Any, label: str, request: dict[str, Any], **fields: Any) -> Operation:
    total = sum(size for _, size in request["pieces"])
    fields |= {"request": request, "total": total, "status": Operation.Status.WAITING}
    with transaction.atomic():  # so that no worker sees a small one unfinished
        operation = journal.begin(user, label, **fields)
        if total <= MOST_AT_ONCE:
            _run(operation)
    return operation


def preview_of_undoing(user: Any, operation: Operation) -> Iterator[tuple[Plan, Report]]:
    """The parts of one resource are taken together, or what becomes public would be miscounted."""
    steps = steps_to_undo(operation).iterator(chunk_size=20)
    for _, parts in itertools.groupby(steps, lambda step: step.resource_id):
        step, *rest = parts
        written = Journal.of(step)
        written.entries += (entry for other in rest for entry in Journal.of(other).entries)
        plan = undoing.plan(step, written)
        plan.notes.add(unmerging.reverse_merge(user, written, preview=True))
        yield plan, plan.report()


def work() -> bool:
    """The worker's job."""
    due = Operation.objects.filter(status__in=Operation.UNFINISHED).order_by("pk")
    if not due.exists():
        return False
    with lock("operations", wait=False) as held:
        operation = due.first() if held else None
        if operation:
            due.filter(pk=operation.pk).update(
                status=Operation.Status.RUNNING, attempts=F("attempts") + 1
            )
            _run(operation)
        return bool(operation)


def drop_old_journals() -> bool:
    """A worker's job. It spares an operation that is being done or undone."""
    old = Operation.objects.filter(made_at__lt=timezone.now() - UNDOABLE_FOR)
    old = old.exclude(status__in=Operation.UNFINISHED)
    old = old.exclude(undoings__status__in=Operation.UNFINISHED)
    steps = OperationStep.objects.filter(operation__in=old).exclude(data=b"")
    keys = list(steps.values_list("pk", flat=True)[:200])
    return bool(keys and OperationStep.objects.filter(pk__in=keys).update(data=b""))


def _run(operation: Operation) -> None:
    report, reached = Report(**operation.report), 0
    request = operation.request
    take_step = _change if "change" in request else _merge if "merge" in request else _undo
    try:
        if operation.attempts >= _MOST_ATTEMPTS:
            raise ValidationError("The worker stopped each time it got this far. See the log.")
        for piece, size in request["pieces"]:
            reached += size
            if reached > operation.done:
                with transaction.atomic():
                    report.add(take_step(operation, piece))
                    operation.done, operation.attempts = reached, 1
                    operation.report = asdict(report)
                    operation.save(update_fields=["done", "report", "attempts"])
    except ValidationError as error:
        report.error = " ".join(error.messages)
    except (InterfaceError, OperationalError):
        raise  # the database is unreachable or busy, and this will be tried again
    except Exception:
        logger.exception("Operation %s failed", operation.pk)
        report.error = "An unexpected fault stopped it. The server's log has it."
    operation.status = Operation.Status.FAILED if report.error else Operation.Status.DONE
    operation.report, operation.request = asdict(report), {}
    operation.save()


def _hold(user: Any, resource_ids: list[int]) -> None:
    lock_resources(resource_ids, alone=True)
    resources = Resource.objects.filter(pk__in=resource_ids)
    if user is None or resources.count() != visible_to(user, resources).count():
        raise ValidationError("A collection is no longer in one of your repositories.")


def _change(operation: Operation, piece: Any) -> Report:
    _hold(operation.user, [piece[0]])
    change = bulk_changes.from_data(operation.request["change"])
    return carry_out(operation, selections.plan(Piece(*piece), change))


def _merge(operation: Operation, piece: Any) -> Report:
    return merging.from_data(operation.user, piece).perform(operation)


def _undo(operation: Operation, step_key: int) -> Report:
    step = OperationStep.objects.get(pk=step_key)
    written = Journal.of(step)
    _hold(operation.user, [step.resource_id or 0, *written.others])
    if not OperationStep.objects.filter(pk=step_key, undone=False).update(undone=True):
        return Report()  # someone else has just undone it
    plan = undoing.plan(step, written)
    plan.notes.add(unmerging.reverse_merge(operation.user, written, preview=False))
    if RESOURCE in plan.old and RESOURCE not in plan.new:
        report = plan.report()
        undeleting.delete(operation.user, Resource.objects.get(pk=plan.resource_id))
        return report
    return carry_out(operation, plan)


def carry_out(operation: Operation, plan: Plan) -> Report:
    """Do what is planned, as a step of the operation. The caller holds the resources."""
    report = plan.report()
    if written := journal.write(plan.resource_id, plan.old, plan.new, plan.others):
        written.save(operation, plan.resource_id)
    return report
