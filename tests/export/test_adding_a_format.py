"""The worked example of docs/formats.md: a site offers call slips beside the built-in formats."""

import io
from dataclasses import replace

import pytest
from django.core.management import call_command

from archives import backlog
from tests.support.ead import load, pilots, titled
from tests.support.factories import ContainerFactory
from tests.support.shared import PROJECT
from tests.support.site_format import CALL_SLIP

SLIP = ["tests.support.site_format.CALL_SLIP"]
ONLY_RESOURCES = replace(CALL_SLIP, resources_only=True, version=2)


@pytest.fixture
def resource(db, settings):
    settings.MUNIMENT_FORMATS = SLIP
    return load(pilots())


def identifier(title):
    return f"oai:muniment.example.org:{titled(title).local_id}"


def test_the_documentation_shows_the_code_that_is_tested():
    _, code = (PROJECT / "tests/support/site_format.py").read_text("utf-8").split("\n\n", 1)
    assert code in (PROJECT / "docs/formats.md").read_text("utf-8")


def test_the_format_is_listed_and_harvested(resource, feed):
    assert feed.prefixes()[-1] == "call_slip"
    payload = feed.get(identifier("Winter log"), "call_slip").payload.decode()
    assert payload == (
        '<slip xmlns="https://archives.example.edu/slip" '
        'xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" '
        'xsi:schemaLocation="https://archives.example.edu/slip '
        'https://archives.example.edu/slip.xsd"><title>Winter log</title>'
        "<location><shelf>Box 1</shelf></location>"
        f"<link>http://testserver/records/{titled('Winter log').local_id}/</link></slip>"
    )


def test_a_record_that_fails_is_withheld_from_that_format_alone(resource, feed):
    slips = feed.by_identifier("call_slip")
    assert len(slips) == 4
    assert identifier("Summer log") not in slips
    assert feed.get(identifier("Summer log"), "oai_dc").title == "Summer log"


def test_the_failure_is_reported_until_the_record_is_mended(resource, feed):
    def reported():
        errors = io.StringIO()
        call_command("publish", stdout=io.StringIO(), stderr=errors)
        return errors.getvalue()

    summer = titled("Summer log")
    line = f"{summer.local_id} as call_slip: ValueError: A file needs a box before it can be paged."
    assert line in reported()
    ContainerFactory(component=summer, type="box", indicator="2", position=0)
    assert line not in reported()
    assert b"<shelf>Box 2</shelf>" in feed.get(identifier("Summer log"), "call_slip").payload


def test_adding_it_publishes_the_catalog_and_moves_no_other_datestamp(feed, settings, clock):
    load(pilots())
    feed.records()
    later = clock()
    settings.MUNIMENT_FORMATS = SLIP
    backlog.catch_up()
    assert len(feed.records("call_slip", from_=later)) == 4
    assert feed.records("oai_dc", from_=later) == []


def test_a_process_without_the_format_withdraws_only_what_is_hidden(
    resource, feed, settings, clock
):
    before = feed.by_identifier("call_slip")
    since, hidden = clock(), identifier("Charts")
    settings.MUNIMENT_FORMATS = []
    titled("Charts").delete()
    feed.everything()
    settings.MUNIMENT_FORMATS = SLIP
    assert [one.identifier for one in feed.records("call_slip", from_=since)] == [hidden]
    assert feed.by_identifier("call_slip").keys() == before.keys()


def test_a_format_that_is_narrowed_to_resources_withdraws_its_components(resource, feed, settings):
    assert len(feed.by_identifier("call_slip")) == 4
    settings.MUNIMENT_FORMATS = [f"{__name__}.ONLY_RESOURCES"]
    backlog.catch_up()
    live = [one.identifier for one in feed.records("call_slip") if not one.deleted]
    assert live == [f"oai:muniment.example.org:{resource.local_id}"]
