"""`add_feed` and `audit`."""

import csv
import dataclasses
import errno

import pytest
from django.core.management import CommandError, call_command

from archives.descriptions import public_view
from archives.models import ArchivalObject, Repository, Resource
from crosswalks.profiles.consumers.dpla import DPLA
from oai.consumers import spreadsheet
from oai.models import ConsumerFeed, Verdict
from tests.support.consumers import RIGHTS, make_feed, photographs
from tests.support.ead import load

pytestmark = pytest.mark.django_db
LENIENT = dataclasses.replace(DPLA, name="lenient", checks=())


def test_a_site_can_add_a_profile(hub, settings):
    settings.MUNIMENT_PROFILES = [f"{__name__}.LENIENT"]
    load(photographs())
    call_command("add_feed", "hub", profile="lenient")
    assert len(hub.records()) == 3


def test_add_feed_fills_a_feed_with_the_profiles_defaults(hub, capsys):
    load(photographs(rights=True))
    call_command("add_feed", "hub", profile="dpla")
    assert "Records sent: 3. Held back: 0." in capsys.readouterr().out
    assert len(hub.records("oai_qdc")) == 3


def test_add_feed_shows_no_progress_when_nothing_is_left_to_do(capsys):
    call_command("add_feed", "hub", profile="dpla")
    assert "Filling" not in capsys.readouterr().err


@pytest.mark.parametrize(
    ("name", "profile", "message"),
    [
        ("hub", "primo", "of that name already"),
        ("A/b", "primo", "Use small letters"),
        ("new", "dacs", "auditing alone"),
        ("new", "dlpa", "Give one of: primo"),
    ],
)
def test_add_feed_says_what_is_wrong(name, profile, message):
    make_feed()
    with pytest.raises(CommandError, match=message):
        call_command("add_feed", name, profile=profile)
    assert ConsumerFeed.objects.count() == 1


def test_a_profile_can_be_tried_without_a_feed_and_gives_the_same_report(capsys):
    load(photographs())

    def audit(**which):
        with pytest.raises(CommandError, match="required: 3") as failure:
            call_command("audit", **which)
        assert failure.value.returncode == 1
        return capsys.readouterr().out

    tried = audit(profile="dpla")
    assert not (ConsumerFeed.objects.exists() or Verdict.objects.exists())
    assert "0 of 3 records pass" in tried
    assert "on the collection “Harbor Pilots records” fixes 3." in tried
    make_feed(fill=False)
    assert audit(feed="hub") == tried
    Resource.objects.update(rights_uri=RIGHTS)
    call_command("audit", feed="hub")
    assert "3 of 3 records pass" in capsys.readouterr().out


def test_the_csv_keeps_text_as_text_and_holds_nothing_hidden(tmp_path, capsys):
    load(photographs(title='@Harbor <emph audience="internal">SECRET</emph>'))
    ArchivalObject.objects.filter(title="Quay").update(title='=HYPERLINK("x")')
    ArchivalObject.objects.filter(title="Lighthouse").update(internal=True)
    with pytest.raises(CommandError):
        call_command("audit", profile="dpla", csv=tmp_path / "report.csv")
    assert "SECRET" not in capsys.readouterr().out
    with (tmp_path / "report.csv").open(encoding="utf-8-sig", newline="") as file:
        rows = [row for row in csv.DictReader(file) if row["Importance"] == "Required"]
    assert {row["Record"] for row in rows} == {'\'=HYPERLINK("x")', "Pilot boat"}
    assert {(row["Collection"], row["Id to edit"]) for row in rows} == {
        ("'@Harbor", Resource.objects.get().local_id)
    }


@pytest.mark.parametrize(
    "which", [{"feed": "x"}, {"profile": "x"}, {"profile": "dacs", "csv": "."}]
)
def test_a_mistake_is_not_taken_for_a_failing_record(which):
    arguments = [f"--{name}={value}" for name, value in which.items()]
    with pytest.raises(CommandError) as failure:
        call_command("audit", *arguments)
    assert failure.value.returncode == 2


def test_a_full_disk_is_not_taken_for_a_failing_record(tmp_path, monkeypatch):
    def fail(*_):
        raise OSError(errno.ENOSPC, "No space left on device")

    load(photographs(rights=True))
    monkeypatch.setattr(spreadsheet, "rows", fail)
    with pytest.raises(CommandError, match="The disk is full") as failure:
        call_command("audit", profile="dpla", csv=tmp_path / "report.csv")
    assert failure.value.returncode == 2


def test_a_collection_that_cannot_be_loaded_does_not_pass(monkeypatch):
    load(photographs(rights=True))
    make_feed(fill=False)
    monkeypatch.setattr(public_view, "load", None)
    for which in ({"feed": "hub"}, {"profile": "dpla"}):
        with pytest.raises(CommandError, match="could not be") as failure:
            call_command("audit", **which)
        assert failure.value.returncode == 2


def test_a_standard_of_description_applies_to_what_is_kept_from_harvesters():
    load(photographs())
    Repository.objects.update(feed_enabled=False)
    call_command("audit", profile="dpla")
    with pytest.raises(CommandError, match="required: 6"):
        call_command("audit", profile="dacs")
