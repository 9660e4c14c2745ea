import io

import pytest
from django.core.management import call_command

from archives.models import ArchivalObject
from tests.support.ead import component, finding_aid, load, titled
from tests.support.factories import FeedSettingsFactory

RESOURCE = "/repositories/2/resources/15"
FOLDER = "/repositories/2/archival_objects/40"


def uri(value):
    return f'<unitid type="aspace_uri">{value}</unitid>'


def exported(**options):
    return finding_aid(
        component("Winter log", did=uri(FOLDER)),
        component("Summer log", altrender="/repositories/2/archival_objects/41"),
        component("Added later"),
        did=uri(RESOURCE),
        **options,
    )


def keep(prefix="oai:archivesspace:"):
    FeedSettingsFactory(archivesspace_prefix=prefix)


@pytest.mark.parametrize("prefix", ["oai:archivesspace:", "oai:archivesspace/"])
def test_records_that_carry_a_uri_keep_their_identifiers(feed, prefix):
    keep(prefix)
    load(exported())
    assert {title: one.identifier for title, one in feed.by_title().items()} == {
        "Harbor Pilots records": f"{prefix}/repositories/2/resources/15",
        "Winter log": f"{prefix}/repositories/2/archival_objects/40",
        "Summer log": f"{prefix}/repositories/2/archival_objects/41",
        "Added later": f"oai:muniment.example.org:{titled('Added later').local_id}",
    }


def test_they_are_not_used_unless_the_setting_asks(feed):
    load(exported())
    assert {one.identifier[:25] for one in feed.records()} == {"oai:muniment.example.org:"}


def test_get_record_and_export_take_the_kept_identifier(feed):
    keep()
    load(exported())
    record, out = feed.get(f"oai:archivesspace:{FOLDER}", "oai_marc"), io.StringIO()
    call_command("export", f"oai:archivesspace:{FOLDER}", "--format=oai_marc", stdout=out)
    assert out.getvalue().encode() == record.payload
    assert f'<controlfield tag="001">{FOLDER}</controlfield>' in out.getvalue()


def test_switching_it_on_later_deletes_the_identifiers_that_it_replaces(feed, clock):
    load(exported())
    former = feed.by_title()["Winter log"].identifier
    later = clock()
    keep()
    changed = feed.by_identifier(from_=later)
    assert changed[former].deleted
    assert changed[f"oai:archivesspace:{FOLDER}"].title == "Winter log"


def test_a_second_record_with_the_same_uri_gets_an_identifier_of_its_own(feed):
    keep()
    load(exported())
    feed.records()
    copy = load(exported(title="Copy", eadid="copy", unitid="MS 2"), "copy.xml", as_new=True)
    assert feed.get(f"oai:archivesspace:{RESOURCE}").title == "Harbor Pilots records"
    assert feed.by_title()["Copy"].identifier == f"oai:muniment.example.org:{copy.local_id}"


def test_the_identifier_stays_when_the_uri_is_edited_away(feed):
    keep()
    load(exported())
    feed.records()
    titled("Winter log").identifiers.all().delete()
    ArchivalObject.objects.filter(title="Winter log").update(title="Spring log")
    assert feed.get(f"oai:archivesspace:{FOLDER}").title == "Spring log"


def test_a_component_that_a_later_file_brings_back_has_its_identifier_again(feed):
    keep()
    load(exported())
    feed.records()
    load(finding_aid(did=uri(RESOURCE)))
    assert feed.get(f"oai:archivesspace:{FOLDER}").deleted
    load(exported())
    assert feed.by_title()["Winter log"].identifier == f"oai:archivesspace:{FOLDER}"
