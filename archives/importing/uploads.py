"""Running the admin's uploads in the background, one at a time and oldest first.

Whoever runs one holds a lock that a killed process lets go of, so the next worker starts it
again. Importing a file twice changes nothing, and the report keeps what the first try said.
"""

import logging
from collections.abc import Callable
from datetime import timedelta
from pathlib import PurePosixPath
from typing import Any

from django.db import InterfaceError, OperationalError, transaction
from django.db.models import F
from django.utils import timezone

from archives.access import staff_access
from archives.database.locks import lock
from archives.descriptions import lookup
from archives.importing import files
from archives.importing.container_lists import import_sheet
from archives.importing.finding_aids import EadImport
from archives.models import (
    ArchivalObject,
    Repository,
    Resource,
    Upload,
    UploadContent,
    UploadResult,
)
from crosswalks.content import markup
from crosswalks.spreadsheets import SheetError

logger = logging.getLogger(__name__)

SHEET_SUFFIXES = (".csv", ".tsv", ".xlsx", ".xlsm")
_ALSO_MEANT_AS_SHEETS = (".txt", ".tab", ".xls", ".ods", ".numbers")
KEEP_DRY_RUNS = timedelta(days=1)
_MOST_ATTEMPTS = 3

Outcomes = list[dict[str, Any]]


class Failed(Exception):
    """A file from which nothing was stored. The message says why."""


def is_sheet(name: str) -> bool:
    return PurePosixPath(name).suffix.lower() in SHEET_SUFFIXES + _ALSO_MEANT_AS_SHEETS


def may_import_finding_aids(user: Any) -> bool:
    """Whether the user may both add and change resources, as a finding aid may do either."""
    return user.has_perms(["archives.add_resource", "archives.change_resource"])


def may_import_sheets(user: Any) -> bool:
    """Whether the user may add and change components, as a sheet may do either."""
    return user.has_perms(["archives.add_archivalobject", "archives.change_archivalobject"])


def find_target(user: Any, local_id: str) -> Resource | ArchivalObject | None:
    """The record of that local id, if it is one of the user's."""
    unit = lookup.by_local_id(markup.legal(local_id))
    rows = unit and staff_access.visible_to(user, type(unit).objects.filter(pk=unit.pk))
    return unit if rows and rows.exists() else None


@transaction.atomic
def submit(data: bytes, **fields: Any) -> Upload:
    upload = Upload.objects.create(**fields)
    UploadContent.objects.create(upload=upload, data=data)
    return upload


def can_run_for_real(upload: Upload) -> bool:
    finished = upload.dry_run and upload.status not in Upload.UNFINISHED
    passed = upload.results.exclude(outcomes=[])
    return finished and UploadContent.objects.filter(pk=upload.pk).exists() and passed.exists()


@transaction.atomic
def run_for_real(upload: Upload) -> bool:
    """Queue a finished dry run again, to be stored. False if it is not one, or its file is gone."""
    locked = Upload.objects.select_for_update().get(pk=upload.pk)
    if not can_run_for_real(locked):
        return False
    locked.results.all().delete()
    locked.dry_run, locked.status, locked.attempts = False, Upload.Status.WAITING, 0
    locked.reviewed = True
    locked.save()
    return True


def work() -> bool:
    """The worker's job."""
    _drop_old_dry_runs()
    due = Upload.objects.filter(status__in=Upload.UNFINISHED).select_related("user")
    if not due.exists():
        return False
    with lock("uploads", wait=False) as held:
        upload = due.order_by("pk").first() if held else None
        if upload:
            _run(upload)
        return bool(upload)


def _drop_old_dry_runs() -> None:
    old = UploadContent.objects.filter(upload__sent_at__lt=timezone.now() - KEEP_DRY_RUNS)
    old = old.exclude(upload__status__in=Upload.UNFINISHED)
    if old.exists():
        old.delete()


def _run(upload: Upload) -> None:
    row = Upload.objects.filter(pk=upload.pk)
    if upload.attempts >= _MOST_ATTEMPTS:
        why = "The worker stopped each time it got this far. Split the file, or see the log."
        upload.results.create(number=upload.results.count(), name=upload.name, errors=[why])
    else:
        row.update(status=Upload.Status.RUNNING, attempts=F("attempts") + 1)
        if not (upload.dry_run or upload.reviewed) and _changes_what_is_published(upload):
            upload.dry_run = True
            row.update(dry_run=True)
        _import_files(upload)
    failed = upload.results.exclude(errors=[]).exists()
    with transaction.atomic():
        row.update(status=Upload.Status.FAILED if failed else Upload.Status.DONE)
        if not (upload.dry_run and upload.results.exclude(outcomes=[]).exists()):
            UploadContent.objects.filter(pk=upload.pk).delete()


def _files(upload: Upload) -> list[files.InputFile]:
    data = bytes(UploadContent.objects.get(pk=upload.pk).data)
    suffixes = SHEET_SUFFIXES if upload.target else files.EAD_SUFFIXES
    return files.in_upload(upload.name, data, suffixes)


def _changes_what_is_published(upload: Upload) -> bool:
    """Then staff must see its report first. For finding aids, only a trial can tell."""
    published = staff_access.visible_to(upload.user, Resource.objects.filter(published=True))
    if upload.target:
        target = find_target(upload.user, upload.target)
        return bool(target and getattr(target, "resource", target).published)
    if upload.results.exists() or not published.exists():  # begun already, or nothing at stake
        return False
    trial = _finding_aids(upload, dry_run=True)
    return any(
        outcome["updates"] and published.filter(local_id=outcome["local_id"]).exists()
        for file in _files(upload)
        for outcome in _attempt(file, trial).get("outcomes", ())
    )


def _import_files(upload: Upload) -> None:
    found = _files(upload)
    row = Upload.objects.filter(pk=upload.pk)
    row.update(total=len(found))
    importer = _sheets(upload) if upload.target else _finding_aids(upload, upload.dry_run)
    for number, file in enumerate(found):
        result = _attempt(file, importer) | {"name": markup.legal(file.name)}
        _, new = UploadResult.objects.get_or_create(upload=upload, number=number, defaults=result)
        if new:
            row.update(attempts=1)
    if not any(file.read for file in found):
        wanted = "container lists (.csv, .xlsx)" if upload.target else "finding aids (.xml)"
        why = f"It holds no {wanted}. Container lists need a collection chosen; EAD needs none."
        upload.results.get_or_create(number=len(found), name=upload.name, errors=[why])


def _attempt(file: files.InputFile, importer: Callable[[str, bytes], Outcomes]) -> dict[str, Any]:
    try:
        return {"outcomes": importer(file.name, file.read()) if file.read else []}
    except (Failed, SheetError, files.Unreadable) as error:
        return {"errors": markup.legal(str(error)).splitlines()}
    except (InterfaceError, OperationalError):
        raise  # the database is unreachable, and the upload will be tried again
    except Exception:
        logger.exception("%s could not be imported", file.name)
        return {"errors": ["An unexpected fault stopped the import. The server's log has it."]}


def _finding_aids(upload: Upload, dry_run: bool) -> Callable[[str, bytes], Outcomes]:
    run = EadImport(upload.repository, dry_run, upload.force, user=upload.user)

    def importer(name: str, data: bytes) -> Outcomes:
        if not may_import_finding_aids(upload.user):
            raise Failed("You may no longer add and change resources. Ask an administrator.")
        if run.repository and not Repository.objects.filter(short_name=run.repository).exists():
            raise Failed(f"{run.repository} has been renamed or deleted. Upload the file again.")
        result = run.file(name, data)
        if result.error:
            raise Failed(result.error)
        return [
            _outcome(one, one.resource.local_id if one.stored else "")
            | {"updates": one.status == "updated"}
            for one in result.outcomes
        ]

    return importer


def _sheets(upload: Upload) -> Callable[[str, bytes], Outcomes]:
    def importer(name: str, data: bytes) -> Outcomes:
        target = find_target(upload.user, upload.target)
        if not (target and may_import_sheets(upload.user)):
            raise Failed("The chosen record is gone, or you may no longer add to it.")
        outcome = import_sheet(
            data, target, dry_run=upload.dry_run, force=upload.force, user=upload.user, name=name
        )
        return [_outcome(outcome, target.local_id)]

    return importer


def _outcome(outcome: Any, local_id: str) -> dict[str, Any]:
    findings = [markup.legal(finding) for finding in outcome.findings]
    return {"summary": str(outcome), "local_id": local_id, "findings": findings}
