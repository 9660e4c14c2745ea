"""Undoing a merge of agents, subjects or repositories."""

from typing import Any

from django.apps import apps

from archives.access import staff_access
from archives.database.bulk import batches
from archives.editing import undeleting
from archives.editing.journal import Journal, Update
from archives.editing.plans import Report
from archives.editing.undoing import EDITED
from archives.models import Deletion, Part, Resource


def reverse_merge(user: Any, journal: Journal, *, preview: bool) -> Report:
    """Bring back what a merge deleted, and point its rows at it again."""
    report = Report()
    marked = _marked_since(journal)
    for deletion in Deletion.objects.filter(pk__in=journal.deletions):
        report.added += 1
        if marked:
            why = f"It comes back Internal Only, since “{marked}” has been marked so."
            report.leave("", deletion.label, why)
        if not preview:
            restored = undeleting.restore(user, deletion)
            if marked:
                restored.internal = True
                restored.save()
    for update in reversed(journal.updates):
        model = apps.get_model(update.model)
        possible = preview or _targets_exist(model, update)
        for batch in batches(update.keys):
            rows = _own(user, model._base_manager.filter(pk__in=batch))
            same = set(rows.filter(**update.after).values_list("pk", flat=True) if possible else ())
            report.changed += len(same)
            if not preview:
                # Where a repository was only emptied, its resources take the mark.
                emptied = model is Resource and not journal.deletions
                hidden = {"internal": True} if marked and emptied else {}
                model._base_manager.filter(pk__in=same).update(**update.before | hidden)
            edited = rows.exclude(pk__in=same).in_bulk()
            for key in set(batch) - same:
                _leave_row(report, model, edited.get(key))
    return report


def _marked_since(journal: Journal) -> Any:
    """What a merge kept, if it has been marked Internal Only since. Undoing must not show it."""
    if not journal.unmarked:
        return None
    model, key = journal.unmarked
    return apps.get_model(model).objects.filter(pk=key, internal=True).first()


def _own(user: Any, rows: Any) -> Any:
    """Leaves out links whose records have moved to a repository that is not the user's."""
    if not issubclass(rows.model, Part):
        return rows
    theirs = rows.filter(staff_access.links_in(staff_access.other_repositories(user)))
    return rows.exclude(pk__in=theirs.values("pk"))


def _leave_row(report: Report, model: Any, row: Any) -> None:
    if row is None:
        report.leave("", f"One {model._meta.verbose_name}", "It has been removed since.")
    else:
        owner = getattr(row, "component", None) or getattr(row, "resource", None) or row
        report.leave(getattr(owner, "local_id", ""), str(owner), EDITED)


def _targets_exist(model: Any, update: Update) -> bool:
    related = {name: model._meta.get_field(name).related_model for name in update.before}
    return all(
        target._base_manager.filter(pk=update.before[name]).exists()
        for name, target in related.items()
        if target
    )
