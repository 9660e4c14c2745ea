"""What the `dacs` profile finds in every record, drafts included, for a filter in the admin.

Nothing is checked or stored until someone first uses the filter. An edit to a few components only
marks their collection as unchecked, so that it does not make the worker load the whole of it.
"""

from django.db import transaction
from django.db.models import QuerySet

from archives import backlog
from archives.descriptions import public_view
from archives.descriptions.public_view import PublicView
from archives.models import Resource, Task
from archives.site import addresses
from crosswalks.profiles import REPOSITORY, Check
from oai.consumers import auditing, profiles, verdicts
from oai.consumers.checking import Examiner, Rules
from oai.models import Tally, Verdict

PROFILE = "dacs"
STORED_AS = "(dacs)"  # which is no feed's name


class DacsGaps(backlog.Updater):
    name = "dacs-gaps"

    def fingerprint(self) -> str:
        return profiles.mapping(PROFILE).fingerprint

    def update(self, view: PublicView) -> None:
        if view.wanted is not None:
            Tally.objects.filter(feed=STORED_AS, resource_id=view.resource_id).delete()
            return
        found = _verdicts(view.resource) if view.resource and not view.fault else []
        with transaction.atomic():
            verdicts.store(STORED_AS, view.resource_id, found, covers=lambda _: True)


def updaters() -> list[type[backlog.Updater]]:
    return [] if backlog.planned_fingerprint(DacsGaps.name) is None else [DacsGaps]


def checks() -> list[Check]:
    """A repository's own gaps are left out, since all its records would have them."""
    return [check for check in profiles.named(PROFILE).checks if check.place != REPOSITORY]


def bring_up_to_date(resources: QuerySet[Resource], seconds: float) -> int:
    """Returns how many of these are left for a worker to check."""
    backlog.plan([DacsGaps()])
    keys = set(resources.values_list("pk", flat=True))
    checked = Tally.objects.filter(feed=STORED_AS).values_list("resource_id", flat=True)
    for _ in range(2):  # since a task that is waiting may only mark its collection as unchecked
        queued = Task.objects.filter(follower=DacsGaps.name).values_list("resource_id", flat=True)
        Task.objects.bulk_create(
            Task(follower=DacsGaps.name, resource_id=key, background=True)
            for key in keys.difference(queued, checked.all())
        )
        tasks = {key: ids for key, ids in backlog.pending([DacsGaps]).items() if key in keys}
        if not backlog.finish(tasks, [DacsGaps], seconds):
            break
    return len(tasks)


def local_ids_without(codes: list[str]) -> QuerySet[Verdict, dict[str, str]]:
    """Those of the records that fail any of these checks, as a subquery."""
    stored = Verdict.objects.filter(feed=STORED_AS)
    found = stored.none()
    for code in codes:
        found |= stored.filter(gaps__contains=verdicts.mark(code))
    return found.values("local_id")  # type: ignore[return-value]


def _verdicts(resource: Resource) -> list[verdicts.Verdict]:
    """Only the records that have a gap are kept, and the collection's own."""
    view = public_view.with_drafts(resource)
    rules = Rules.of(auditing.with_defaults(profiles.named(PROFILE)))
    examine, wanted = Examiner(rules, view, addresses.page_urls(), {}), {*checks()}
    return [
        one.verdict
        for one in map(examine, view.records())
        if one.record.parent is None or any(failure.check in wanted for failure in one.failures)
    ]
