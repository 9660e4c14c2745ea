"""A backup, restored to either database, is the same feed."""

import os
import re

import pytest

from tests.support.ead import finding_aid, pilots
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
    with Site(tmp_path / "old", source) as old:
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
