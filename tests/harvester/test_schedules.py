import re
from datetime import datetime

import pytest
from django.utils import timezone

from harvester import scheduler
from harvester.models import Run
from tests.harvester.servers import Reply, has_token, is_list
from tests.support.factories import HarvestRunFactory


@pytest.fixture
def at(monkeypatch):
    """Sets the site's clock."""

    def move(text):
        monkeypatch.setattr(timezone, "now", lambda: datetime.fromisoformat(text))

    return move


@pytest.mark.parametrize("date", ["2031-05-07T05:20:14Z", "31-05-07T05:20:14Z"])
def test_a_dated_harvest_waits_for_its_time_and_runs_once(service, at, date):
    at("2031-05-07T05:20:13Z")
    service.request(date=date)
    assert (service.status(), scheduler.work()) == ("Scheduled for 2031-05-07T05:20:14Z", False)
    at("2031-05-07T05:20:14Z")
    assert (scheduler.work(), service.status()) == (True, "Harvest h1 not found")


@pytest.mark.parametrize(
    ("frequency", "due"),
    [
        ("hourly", "2031-01-31T10:00:00Z"),
        ("daily", "2031-02-01T09:00:00Z"),
        ("weekly", "2031-02-07T09:00:00Z"),
        ("fortnightly", "2031-02-14T09:00:00Z"),
        ("monthly", "2031-02-28T09:00:00Z"),
    ],
)
def test_a_frequency_counts_from_the_request(service, at, frequency, due):
    at("2031-01-31T09:00:00Z")
    service.request(frequency=frequency)
    at("2031-01-31T09:07:00Z")
    assert (scheduler.work(), scheduler.work()) == (True, False)
    assert service.status() == f"Scheduled for {due}"


def test_missed_runs_are_made_up_once_and_the_day_of_the_month_is_kept(service, at):
    at("2031-12-31T10:00:00Z")
    service.request(frequency="monthly", date="2031-01-31T09:00:00Z")
    assert (scheduler.work(), scheduler.work()) == (True, False)
    assert service.status() == "Scheduled for 2032-01-31T09:00:00Z"


@pytest.mark.parametrize(
    ("dates", "second_from"),
    [
        ({}, "2021-06-01T12:00:00Z"),
        ({"from": "2020-01-01"}, "2021-06-01T12:00:00Z"),
        ({"until": "2020-01-01"}, "2020-01-01T23:59:59Z"),
    ],
)
def test_later_runs_are_incremental(service, source, at, dates, second_from):
    at("2031-01-01T00:00:00Z")
    service.request(frequency="daily", **dates)
    scheduler.work()
    at("2031-01-02T00:00:00Z")
    source.now = "2021-06-02T12:00:00Z"
    scheduler.work()
    second = source.asked("ListRecords")[1]
    assert (second["from"], second["until"]) == (second_from, "2021-06-02T12:00:00Z")


def test_two_harvests_of_one_source_each_get_everything(service, source, target):
    source.fill("a")
    for name in ("h1", "h2"):
        service.request(harvestid=name, frequency="daily")
        scheduler.work()
    assert [b"oai:x:a" in one.body for one in target.requests] == [True, True]


def test_a_failed_harvest_shows_its_error_and_keeps_its_schedule(service, source, at):
    at("2031-01-01T00:00:00Z")
    source.misbehave(*[Reply(status=404)] * 4)
    service.request(frequency="daily")
    scheduler.work()
    assert service.status() == (
        f"Stopped in error: {source.host} answered HTTP 404 Not Found. Gave up after 3 retries. "
        "Scheduled for 2031-01-02T00:00:00Z"
    )
    at("2031-01-02T00:00:00Z")
    scheduler.work()
    assert service.status() == "Scheduled for 2031-01-03T00:00:00Z"


@pytest.mark.parametrize("deleted", [False, True])
def test_a_schedule_ends_with_its_owners_permission(service, source, operator, deleted):
    service.request(frequency="daily")
    operator.delete() if deleted else operator.user_permissions.clear()
    assert scheduler.work()
    assert source.requests == []
    assert "is no longer allowed to harvest" in Run.objects.get().error


@pytest.mark.django_db(transaction=True)
def test_a_worker_closes_a_killed_commands_run_and_not_a_live_one(source, harvest, meanwhile):
    def statuses():
        scheduler.work()
        return list(Run.objects.values_list("status", flat=True))

    HarvestRunFactory(line="killed")
    seen = meanwhile(statuses, when=is_list)
    harvest()
    assert seen == [["running", "interrupted"]]


@pytest.mark.django_db(transaction=True)
def test_a_second_worker_leaves_a_running_harvest_alone(service, source, target, meanwhile):
    source.fill("abc")
    second = meanwhile(scheduler.work, when=has_token)
    service.request()
    assert scheduler.work()
    assert (second, len(target.requests)) == ([False], 2)


def test_after_a_targets_outage_the_next_run_delivers_the_old_and_the_new(
    service, source, target, at
):
    at("2031-01-01T00:00:00Z")
    source.fill("a")
    target.misbehave(*[Reply(status=500)] * 4)
    service.request(frequency="daily")
    scheduler.work()
    at("2031-01-02T00:00:00Z")
    source.now = "2021-06-02T12:00:00Z"
    source.put("b", datestamp="2021-06-02T00:00:00Z")
    scheduler.work()
    assert [re.findall(rb"oai:x:(.)", one.body) for one in target.requests[4:]] == [[b"a"], [b"b"]]
