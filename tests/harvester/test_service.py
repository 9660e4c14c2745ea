import re
from urllib.parse import parse_qsl

import pytest
from lxml import etree

from harvester import methods, scheduler
from harvester.models import Checkpoint, Fragment, Harvest, Run
from tests.harvester.servers import Reply, has_token


def delivered(target):
    pages = (etree.fromstring(one.body) for one in target.requests)
    return ["".join(page.xpath("//*[local-name()='title']/text()")) for page in pages]


def test_a_request_is_answered_with_its_properties(service, source, target):
    assert service.request() == ("success", "Harvest has been scheduled")
    assert [child.tag for child in service.reply] == ["properties", "timestamp", "message"]
    assert [(one.get("name"), one.get("value")) for one in service.reply[0]] == [
        ("sourceurl", source.url),
        ("responsetargeturl", target.url),
        ("mode", "harvest"),
        ("harvestid", "h1"),
        ("method", "PMH"),
    ]
    assert re.fullmatch(r"\d{4}-\d\d-\d\dT\d\d:\d\d:\d\dZ", service.reply.findtext("timestamp"))


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"harvestid": ""}, "Missing parameter: harvestid"),
        ({"sourceurl": ""}, "Missing parameter: sourceurl"),
        ({"responsetargeturl": ""}, "Missing parameter: responsetargeturl"),
        ({"harvestid": "x" * 256}, "Invalid harvestid:"),
        ({"harvestid": "a\x00b"}, "Invalid harvestid: it holds a control character."),
        ({"sourceurl": "file:///notes.txt"}, "Invalid sourceurl: That is not an http"),
        ({"sourceurl": "http://me:pw@127.0.0.1/"}, "Invalid sourceurl: Leave the name"),
        ({"responsetargeturl": "http://[/"}, "Invalid responsetargeturl: That is not an http"),
        ({"mode": "fast"}, "Invalid mode: choose from harvest, test."),
        ({"method": "FTP"}, "Invalid method: choose from PMH, GETRECORD, GET, RIF."),
        ({"frequency": "yearly"}, "Invalid frequency: choose from hourly, daily, weekly,"),
        ({"from": "May"}, "Invalid from: “May” is not a date."),
        ({"until": "2020-13-01"}, "Invalid until:"),
        ({"date": "tomorrow"}, "Invalid date:"),
        ({"metadataPrefix": "<dc>"}, "Invalid metadataPrefix: “<dc>” is not"),
    ],
)
def test_a_bad_request_is_a_failure_that_says_why(service, arguments, message):
    kind, said = service.request(**arguments)
    assert (kind, said[: len(message)]) == ("failure", message)
    assert [child.tag for child in service.reply] == ["timestamp", "message"]
    assert not Harvest.objects.exists()


def test_a_harvestid_is_used_once(service):
    service.request()
    assert service.request() == ("failure", "Harvest h1 already exists")


@pytest.mark.parametrize(
    "name", ["getHarvestStatus", "startHarvest", "stopHarvest", "deleteHarvestRequest"]
)
def test_an_unknown_or_missing_harvestid_is_a_failure(service, name):
    assert service.call(name) == ("failure", "Harvest h1 not found")
    assert service.call(name, harvestid="") == ("failure", "Missing parameter: harvestid")


def test_a_one_off_harvest_posts_each_page_and_is_then_deleted(service, source, target):
    source.fill("abcde")
    service.request(sourcetoken="s3cret")
    assert scheduler.work()
    assert delivered(target) == ["ab", "cd", "e"]
    assert [one.headers["X-Harvest-Done"] for one in target.requests] == ["false", "false", "true"]
    assert source.requests[-1].headers["Authorization"] == "Bearer s3cret"
    assert "Authorization" not in target.requests[0].headers
    assert service.status() == "Harvest h1 not found"
    assert (Fragment.objects.count(), Run.objects.get().tally) == (0, "5 delivered")


def test_the_dates_default_to_the_earliest_datestamp_and_the_start(service, source):
    service.request()
    scheduler.work()
    assert source.asked("ListRecords") == [
        {
            "verb": "ListRecords",
            "metadataPrefix": "oai_dc",
            "from": "2001-01-01T00:00:00Z",
            "until": "2021-06-01T12:00:00Z",
        }
    ]


def test_an_earliest_datestamp_of_now_is_not_believed(service, source, target):
    source.fill("a")
    source.earliest = source.now
    service.request()
    scheduler.work()
    assert delivered(target) == ["a"]


def test_given_arguments_are_passed_on(service, source):
    dates = {"from": "2020-01-01", "until": "2020-02-02T03:04:05Z"}
    service.request(metadataPrefix="oai_ead", set="a:b", **dates)
    scheduler.work()
    assert list(source.asked("ListRecords")[0].values()) == [
        *("ListRecords", "oai_ead", "a:b"),
        *("2020-01-01T00:00:00Z", "2020-02-02T03:04:05Z"),
    ]


def test_test_mode_posts_one_page_once(service, source, target):
    source.fill("abc")
    service.request(mode="test", frequency="daily")
    scheduler.work()
    assert (delivered(target), target.requests[0].headers["X-Harvest-Done"]) == (["ab"], "true")
    assert service.status() == "Harvest h1 not found"


def test_a_fragment_is_kept_until_the_target_accepts_it(service, source, target):
    source.fill("abc")
    target.misbehave(*[Reply(status=500)] * 4)
    service.request()
    scheduler.work()
    assert service.status().startswith("Stopped in error: The response target failed.")
    assert (len(target.requests), Fragment.objects.count(), scheduler.work()) == (4, 1, False)
    assert service.call("startHarvest") == ("success", "Harvest h1 started")
    scheduler.work()
    assert delivered(target)[4:] == ["ab", "c"]
    assert (len(source.asked("ListRecords")), Fragment.objects.count()) == (2, 0)


def test_a_waiting_harvest_can_be_stopped_and_only_then_started(service):
    service.request(date="2099-01-01T00:00:00Z")
    not_stopped = "Harvest h1 is not stopped. Scheduled for 2099-01-01T00:00:00Z"
    assert service.call("startHarvest") == ("failure", not_stopped)
    assert service.call("stopHarvest") == ("success", "Harvest h1 stopped")
    assert service.call("stopHarvest") == ("success", "Harvest h1 is already stopped")
    assert (service.status(), scheduler.work()) == ("Stopped by user", False)
    assert service.call("startHarvest") == ("success", "Harvest h1 started")
    assert scheduler.work()


@pytest.mark.django_db(transaction=True)
def test_a_running_harvest_stops_and_later_goes_on(service, source, target, meanwhile):
    source.fill("abcde")
    calls = ["getHarvestStatus", "startHarvest", "stopHarvest"]
    said = meanwhile(lambda: [service.call(name)[1] for name in calls], when=has_token)
    service.request()
    scheduler.work()
    assert said == [["Running: 2 delivered", "Harvest h1 is already running", "Harvest h1 stopped"]]
    assert (service.status(), delivered(target)) == ("Stopped by user", ["ab"])
    service.call("startHarvest")
    scheduler.work()
    assert delivered(target) == ["ab", "cd", "e"]


@pytest.mark.django_db(transaction=True)
def test_deleting_a_running_harvest_leaves_no_trace(service, source, target, meanwhile):
    source.fill("abcde")
    said = meanwhile(lambda: service.call("deleteHarvestRequest"), when=has_token)
    service.request(frequency="daily")
    scheduler.work()
    assert (said, delivered(target)) == ([("success", "Harvest h1 deleted")], ["ab"])
    assert not any(model.objects.exists() for model in (Harvest, Run, Checkpoint, Fragment))


def test_get_passes_a_document_on_as_it_is(service, source, target):
    document = b"<?xml version='1.0' encoding='ISO-8859-1'?><list>caf\xe9</list>"
    source.hook = lambda request: Reply(document)
    service.request(method="GET", sourceurl=f"{source.url}?verb=Own&set=1")
    scheduler.work()
    assert [one.arguments for one in source.requests] == [{"verb": "Own", "set": "1"}]
    assert [one.body for one in target.requests] == [document]


def test_rif_strips_the_markup_and_the_namespaces(service, source, target):
    xsi = 'xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:schemaLocation="urn:r r.xsd"'
    inner = '<registryObject xmlns:l="urn:l" l:href="h" xml:lang="en"><key>1</key></registryObject>'
    source.put("a", f'<registryObjects xmlns="urn:r" {xsi}>{inner}</registryObjects>')
    source.put("b")
    service.request(method="RIF")
    scheduler.work()
    assert target.requests[0].body.partition(b"\n")[2] == (
        b'<registryObjects><registryObject xml:lang="en" href="h"><key>1</key></registryObject>'
        b"<dc><title>b</title></dc></registryObjects>"
    )


def test_records_fetched_one_at_a_time_are_posted_as_a_list(service, source, target):
    source.fill("abc")
    source.delete("b")
    service.request(method="GETRECORD")
    scheduler.work()
    statuses = [one[0].get("status") for one in etree.fromstring(target.requests[0].body)[0]]
    assert (delivered(target), statuses) == (["ac"], [None, "deleted", None])


def test_fragments_can_come_as_a_form(service, source, target):
    source.fill("é")
    service.request(delivery="form")
    scheduler.work()
    form = dict(parse_qsl(target.requests[0].body.decode()))
    assert (form["harvestid"], form["done"], form["method"]) == ("h1", "true", "PMH")
    assert "<dc:title>é</dc:title>" in form["content"]


class Count(methods.Pmh):
    name = "COUNT"

    def fragment(self, page):
        return b"<count>%d</count>" % len(page.records)


def test_a_method_can_be_added(service, source, target, settings):
    settings.MUNIMENT_HARVEST_METHODS = [f"{__name__}.Count"]
    source.fill("abc")
    service.request(method="COUNT")
    scheduler.work()
    assert [one.body for one in target.requests] == [b"<count>2</count>", b"<count>1</count>"]


def test_a_target_that_sends_us_to_its_sign_in_has_accepted_nothing(service, source, target):
    source.fill("a")
    target.hook = lambda one: one.path == "/oai" and Reply(status=303, headers={"Location": "/in"})
    service.request()
    scheduler.work()
    assert "answered HTTP 303 See Other" in service.status()
    assert Fragment.objects.count() == 1


def test_a_body_that_cannot_be_read_gets_a_failure_reply(application):
    response = application.post("/harvester/requestHarvest", "x", "multipart/form-data")
    assert b"<message>The request cannot be read" in response.content
