from io import StringIO
from unittest.mock import Mock

import pytest
from django.core.management import CommandError, call_command

from archives import backlog
from archives.database import bulk
from archives.models import Note, Repository
from oai.models import Record, Segment
from oai.publishing import store
from tests.support.ead import finding_aid, load, pilots, titled
from tests.support.factories import NoteFactory


def publish(*flags):
    output = StringIO()
    call_command("publish", *flags, stdout=output, stderr=output)
    return output.getvalue()


def test_publish_clears_what_is_pending(db):
    load(pilots())
    assert backlog.oldest_pending()
    assert "Verified" in publish("--verify")
    assert backlog.oldest_pending() is None


@pytest.mark.parametrize(
    "tamper",
    [
        lambda: bulk.execute("UPDATE archives_note SET content = 'Behind our back'"),
        lambda: bulk.execute("UPDATE archives_archivalobject SET internal = true"),
        lambda: Record.objects.update(payload=b"spoilt"),
        lambda: Segment.objects.update(specs="file"),
    ],
    ids=["catalog edited", "hidden", "payload", "sets"],
)
def test_verify_fails_on_a_difference_and_repair_mends_it(db, tamper):
    load(pilots())
    publish()
    tamper()
    for _ in range(2):  # verifying mends nothing
        with pytest.raises(CommandError, match="Differences"):
            publish("--verify")
    assert "Verified" in publish("--repair")


def test_a_publisher_that_dies_leaves_the_change_pending(feed, monkeypatch):
    load(pilots())
    with monkeypatch.context() as dying, pytest.raises(KeyboardInterrupt):
        dying.setattr(store, "_report_failures", Mock(side_effect=KeyboardInterrupt))
        publish()
    assert not Record.objects.exists()
    assert len(feed.records()) == 6


def test_a_record_that_cannot_be_rendered_is_reported_until_it_is_mended(db):
    load(pilots())
    NoteFactory(component=titled("Charts"), kind="odd", content="<emph>open")
    assert f"Withheld: {titled('Charts').local_id} as oai_dc: Other descriptive data" in publish()
    Note.objects.filter(kind="odd").update(content="<emph>shut</emph>")
    assert "Withheld" not in publish()


def test_a_resource_that_cannot_be_loaded_is_withheld_and_blocks_no_other(feed):
    load(pilots(), "a.xml")
    load(finding_aid(title="Tugs", eadid="tugs"), "b.xml", repository="annex")
    spoilt = Repository.objects.exclude(short_name="annex")
    spoilt.update(inheritance_preset="unheard of")
    assert list(feed.by_title()) == ["Tugs"]
    assert "as any format: KeyError" in publish()
    spoilt.update(inheritance_preset="lean")
    assert len(feed.by_title()) == 7 and "Withheld" not in publish()
