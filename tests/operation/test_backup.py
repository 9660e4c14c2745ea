"""A backup, restored to either database, is the same feed."""

import errno
import os
import re

import pytest
from django.core.management import CommandError, call_command

from archives.models import ArchivalObject
from muniment import backups
from oai.models import Item, Membership, Record, Segment
from tests.support.ead import finding_aid, load, pilots
from tests.support.site import Site

SERVER = os.environ.get("DATABASE_URL", "")
HISTORY = """
from tests.support.factories import SuperuserFactory
ArchivalObject.objects.filter(title="Charts").delete()
Resource.objects.get(eadid="tugs").delete()
SuperuserFactory(username="keeper")
FeedSettings.objects.update(page_size=4)
"""


def undated(raw):
    return re.sub(rb"<responseDate>.*?</request>|<resumptionToken.*?Token>", b"", raw)


@pytest.mark.parametrize(
    ("source", "target"),
    [("", SERVER), (SERVER, SERVER)][: 2 if SERVER else 1],
    ids=lambda server: "postgresql" if server else "sqlite",
)
def test_a_restored_backup_keeps_identifiers_datestamps_and_deleted_records(
    tmp_path, source, target
):
    (tmp_path / "pilots.xml").write_text(pilots())
    (tmp_path / "tugs.xml").write_text(finding_aid(eadid="tugs", unitid="MS 2", title="Tugs"))
    backup = tmp_path / "backup.sqlite3"
    with Site(tmp_path / "old", source, migrated=True) as old:
        old.run("import_ead", tmp_path / "pilots.xml", tmp_path / "tugs.xml")
        old.python(HISTORY)
        old.serve()
        before = old.feed.everything()
        token = old.feed.ask("ListRecords", metadataPrefix="oai_dc").token
        old.run("backup", backup)
        assert "exists already" in old.run("backup", backup, check=False).stderr
        assert "--replace" in old.run("restore", backup, check=False).stderr
    with Site(tmp_path / "new", target, MUNIMENT_BASE_URL=old.url) as new:
        refusal = new.run("restore", tmp_path / "tugs.xml", check=False)
        assert "not a whole Muniment backup" in refusal.stderr
        new.run("restore", backup)
        new.serve()
        assert undated(new.feed.everything()) == undated(before)
        assert sum(one.deleted for one in new.feed.records()) == 3
        assert len(new.feed.ask("ListRecords", resumptionToken=token).records) == 3
        assert "Winter log" in new.http.get("/search/?q=winter").text
        new.run("import_ead", tmp_path / "tugs.xml")
        facts = "print(User.objects.get(), Resource.objects.get(eadid='tugs').pk > 2)"
        assert new.python(facts).split() == ["keeper", "True"]
        new.run("publish", "--verify")


@pytest.fixture
def any_database(transactional_db, django_db_blocker):
    """Lets a test open a backup file, which Django takes for a second database."""
    with django_db_blocker.unblock():
        yield


def test_restoring_over_the_same_site_tells_harvesters_what_differs(
    any_database, feed, clock, tmp_path, capsys
):
    older, newer = tmp_path / "older.sqlite3", tmp_path / "newer.sqlite3"
    load(pilots())
    backed_up = feed.by_title()
    call_command("backup", older)
    clock()
    tugs = load(finding_aid(eadid="tugs", unitid="MS 2", title="Tugs"), "tugs.xml")
    ArchivalObject.objects.filter(title="Summer log").update(title="Warm log")
    issued_since = feed.by_title()["Tugs"].identifier
    ArchivalObject.objects.filter(title="Winter log").update(internal=True)  # not yet published

    since = clock()
    call_command("restore", older, "--replace")
    changed, _, public_again = capsys.readouterr().out.partition("are public again: 1.")
    assert "Winter log" in public_again and "Summer log" in changed
    assert set(feed.by_title(from_=since)) == {"Winter log", "Summer log"}
    assert feed.by_identifier(from_=since)[issued_since].deleted
    assert feed.by_title()["Charts"] == backed_up["Charts"]
    assert load(finding_aid(eadid="c", unitid="MS 3"), "c.xml").pk > tugs.pk

    # The other way round: the backup knows of an identifier that the database does not.
    feed.records()
    call_command("backup", newer)
    segments = list(Record.objects.filter(identifier=issued_since).values_list("run", flat=True))
    for model in (Record, Membership):
        model.objects.filter(run__in=segments).delete()
    Segment.objects.filter(pk__in=segments).delete()
    Item.objects.filter(identifier=issued_since).delete()
    call_command("restore", newer, "--replace")
    assert feed.get(issued_since).deleted
    assert issued_since in feed.by_identifier(set="toplevel")
    call_command("publish", "--verify")

    since = clock()
    call_command("publish", "--restamp")
    assert {one.datestamp for one in feed.records()} == {since}


def test_a_full_disk_ends_a_backup_with_a_plain_error(transactional_db, tmp_path, monkeypatch):
    def full(*_):
        raise OSError(errno.ENOSPC, "No space left on device")

    monkeypatch.setattr(backups, "_drop_caches", full)
    monkeypatch.setattr(backups, "_opened", full)
    with pytest.raises(CommandError, match="no room for it in"):
        call_command("backup", tmp_path / "backup.sqlite3")
    assert not list(tmp_path.iterdir())
