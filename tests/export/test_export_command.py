import io

import pytest
from django.core.management import CommandError, call_command

from archives.models import ArchivalObject, Repository, Resource
from tests.support.ead import load, pilots, titled


def export(*arguments):
    """Through a console that could not encode the record as text."""
    console = io.TextIOWrapper(io.BytesIO(), encoding="ascii")
    call_command("export", *arguments, stdout=console)
    return console.buffer.getvalue()


@pytest.fixture
def resource(db):
    return load(pilots(title="Żegluga &amp; pilots\nrecords"))


def test_every_record_has_the_bytes_that_the_feed_has(resource, feed):
    counts = {}
    for prefix in feed.prefixes():
        records = feed.records(prefix)
        counts[prefix] = len(records)
        for record in records:
            assert export(record.identifier, "--format", prefix) == record.payload
    assert counts == dict.fromkeys(
        ("oai_dc", "oai_dcterms", "oai_mods", "oai_marc", "marc21"), 6
    ) | {"oai_ead": 1}


@pytest.mark.parametrize("name", ["pilots", "MS 1"])
def test_a_resource_is_found_by_its_eadid_or_unitid(resource, name):
    payload = export(name, "--format", "oai_dc").decode()
    assert "<dc:title>Żegluga &amp; pilots records</dc:title>" in payload


def test_internal_notes_are_left_out_unless_asked_for(resource):
    assert b"Gift." not in export("pilots", "--format", "oai_ead")
    staff_copy = export("pilots", "--format", "oai_ead", "--include-internal")
    assert b'<acqinfo audience="internal"><p>Gift.</p></acqinfo>' in staff_copy


@pytest.mark.parametrize(
    ("model", "change", "why"),
    [
        (ArchivalObject, {"published": False}, "“Logbooks” is not published"),
        (Resource, {"internal": True}, "records” is marked Internal Only"),
        (Repository, {"internal": True}, "“Saltmarsh Archives” is marked Internal Only"),
    ],
)
def test_a_hidden_record_is_refused_with_the_reason(resource, model, change, why):
    model.objects.update(**change)
    with pytest.raises(CommandError, match=f"is not public: .*{why}.*--include-internal"):
        export(titled("Winter log").local_id, "--format", "oai_dc")


def test_a_component_as_ead_points_to_its_resource(resource):
    with pytest.raises(CommandError, match=f"is a component.*resource, {resource.local_id}"):
        export(titled("Winter log").local_id, "--format", "oai_ead")


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["pilots", "--format", "mods"], "no format “mods”. Give one of: oai_dc, oai_dcterms"),
        (["nothing", "--format", "oai_dc"], "No record is called “nothing”"),
        (["pilots", "--format", "oai_dc", "--include-internal"], "needs --format oai_ead"),
    ],
)
def test_bad_arguments_say_what_to_give(resource, arguments, message):
    with pytest.raises(CommandError, match=message):
        export(*arguments)


def test_unreadable_markup_is_an_error_and_not_a_partial_record(resource):
    Resource.objects.update(title="<emph>Pilots")
    with pytest.raises(CommandError, match="cannot be written as oai_dc"):
        export("pilots", "--format", "oai_dc")
