from datetime import datetime
from typing import Any

from django.conf import settings
from django.core.exceptions import ValidationError
from django.db import models, transaction
from django.utils import timezone

from archives.models import Repository
from harvester import methods, schedules
from harvester.encryption import EncryptedField
from harvester.plans import Plan, check_url

PERMISSION = "harvester.harvest"


class Harvest(models.Model):
    """A source, a destination and a schedule. Workers run the ones that are due."""

    class Destination(models.TextChoices):
        CATALOG = "catalog", "The catalog"
        STORED = "stored", "Stored records"
        TARGET = "target", "A response target"

    class State(models.TextChoices):
        WAITING = "waiting", "Scheduled or finished"
        RUNNING = "running"
        STOPPED = "stopped"
        FAILED = "failed"

    name = models.CharField(max_length=255, help_text="What staff call this source.")
    url = models.CharField(
        "address", max_length=2000, help_text="Its base URL: https://archives.example.org/oai"
    )
    method = models.CharField(
        max_length=50,
        choices=methods.choices,
        default=methods.Pmh.name,
        help_text="One record at a time is slower, but copes with a source whose pages fail.",
    )
    prefix = models.CharField(
        "metadata prefix",
        max_length=100,
        blank=True,
        help_text="Leave it blank for oai_ead into the catalog, and oai_dc otherwise.",
    )
    set_spec = models.CharField(
        "set", max_length=1000, blank=True, help_text="Leave it blank for all of the source."
    )
    contributor = models.CharField(
        max_length=1000,
        blank=True,
        help_text="In place of a set: follow this provider's default set, as POD names it.",
    )
    from_date = models.CharField(
        "from",
        max_length=30,
        blank=True,
        help_text="Leave out what has not changed since this day (YYYY-MM-DD).",
    )
    until_date = models.CharField(
        "until",
        max_length=30,
        blank=True,
        help_text="End the first run at this day. Later runs go on from there.",
    )
    token = EncryptedField("access token", blank=True)
    user_name = models.CharField(
        max_length=255, blank=True, help_text="For the method ARCHIVESSPACE: a read-only account."
    )
    password = EncryptedField(blank=True)

    destination = models.CharField(max_length=10, choices=Destination, default=Destination.CATALOG)
    repository = models.ForeignKey(
        Repository,
        models.PROTECT,
        null=True,
        blank=True,
        related_name="+",
        help_text="Its staff look after this source, and mirrors are filed under it. "
        "Leave it blank to file each finding aid under its own.",
    )
    replace_edits = models.BooleanField(
        "replace staff edits",
        default=False,
        help_text="When the source changes a finding aid that staff have edited here, it wins. "
        "What staff have hidden stays hidden.",
    )

    # For a harvest that another application asked for.
    service_id = models.CharField("harvestid", max_length=255, null=True, blank=True, unique=True)
    target_url = models.CharField("response target", max_length=2000, blank=True)
    posts_form = models.BooleanField("posts a form", default=False)
    test = models.BooleanField("test mode", default=False)

    starts_at = models.DateTimeField(
        "first run", null=True, blank=True, help_text="Leave it blank to begin at once."
    )
    frequency = models.CharField(
        max_length=20,
        choices=schedules.Frequency,
        blank=True,
        help_text="After the first run, each fetches only what has changed.",
    )
    always_in_full = models.BooleanField(
        "fetch everything each time",
        default=False,
        help_text="For a source that does not report deletions: what has vanished is withdrawn.",
    )
    sweep = models.CharField(
        "full sweep",
        max_length=20,
        choices=schedules.Frequency,
        blank=True,
        default=schedules.Frequency.WEEKLY,
        help_text="For the catalog: how often a run fetches everything, to find the changes that "
        "the source gives no new datestamp.",
    )

    owner = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.SET_NULL, null=True, blank=True, related_name="+"
    )
    state = models.CharField(max_length=10, choices=State, default=State.WAITING)
    # It changes only when a run ends, so a harvest whose worker was killed is still due.
    due_at = models.DateTimeField("next run", null=True, blank=True, db_index=True)
    next_in_full = models.BooleanField(default=False)

    class Meta:
        verbose_name = "source"
        ordering = ["name", "pk"]
        default_permissions = ["view"]
        permissions = [("harvest", "Can harvest")]

    def __str__(self) -> str:
        return self.name

    def delete(self, *args: Any, **options: Any) -> tuple[int, dict[str, int]]:
        """A run under way may be adding a fragment, so its checkpoint is locked first."""
        with transaction.atomic():
            list(self.checkpoints.select_for_update())
            return super().delete(*args, **options)

    @property
    def state_label(self) -> str:
        if self.state == self.State.WAITING:
            return "Scheduled" if self.due_at else "Finished"
        return self.get_state_display()

    @property
    def plan(self) -> Plan:
        return Plan(
            self.url,
            self.prefix,
            self.set_spec,
            self.contributor,
            self.from_date,
            self.until_date,
            self.method,
            self.token,
            everything=self.always_in_full or self.next_in_full,
            standing=True,
            closed_range=bool(self.service_id),
            first_page_only=self.test,
            user_name=self.user_name,
            password=self.password,
            sweep=self.sweep if self.destination == self.Destination.CATALOG else "",
        )

    def clean(self) -> None:
        if self.url:
            into_catalog = self.destination == self.Destination.CATALOG
            plan = self.plan.checked("oai_ead" if into_catalog else "oai_dc")
            self.url, self.prefix, self.set_spec = plan.url, plan.prefix, plan.set_spec
        if self.destination == self.Destination.TARGET:
            try:
                check_url(self.target_url)
            except ValidationError as error:
                raise ValidationError({"target_url": error}) from None

    def schedule(self) -> None:
        """Set the first run of a harvest that is about to be saved."""
        self.due_at = self.starts_at = self.starts_at or timezone.now().replace(microsecond=0)

    def reschedule(self) -> None:
        """Follow a changed schedule. A running harvest does so when it ends."""
        self.starts_at = self.starts_at or timezone.now().replace(microsecond=0)
        own = Harvest.objects.filter(pk=self.pk)
        own.update(starts_at=self.starts_at)
        idle = own.filter(state__in=[self.State.WAITING, self.State.FAILED])
        idle.update(due_at=self.next_due() if self.runs.exists() else self.starts_at)

    def next_due(self) -> datetime | None:
        now, first = timezone.now(), self.starts_at
        if first and self.frequency:
            return schedules.next_after(now, first, self.frequency)
        return first if first and first > now else None

    def start(self, in_full: bool = False) -> bool:
        """Make it due now. False if it is running already."""
        idle = Harvest.objects.filter(pk=self.pk).exclude(state=self.State.RUNNING)
        changes = {"next_in_full": True} if in_full else {}
        return bool(idle.update(state=self.State.WAITING, due_at=timezone.now(), **changes))

    def stop(self) -> bool:
        """End the current run and suspend the schedule. False if there is neither."""
        due = Harvest.objects.filter(pk=self.pk).exclude(due_at=None)
        return bool(due.update(state=self.State.STOPPED, due_at=None))
