"""A list that only seems to have ended must lose no record and withdraw none."""

import pytest

from harvester import scheduler
from tests.harvester.servers import Reply, has_token, is_list


def test_a_list_that_breaks_off_fails_but_a_needless_last_token_does_not(source, harvest):
    source.fill("ab")
    source.misbehave(source.page("ab", "t", 5), source.error("noRecordsMatch"), when=is_list)
    assert "3 records still to come" in harvest(fails=True).error
    source.misbehave(source.page("ab", "t", 2), source.error("noRecordsMatch"), when=is_list)
    assert harvest().run.status == "succeeded"


def test_a_list_shorter_than_announced_is_asked_for_again(source, harvest, stored):
    source.fill("abc")
    source.misbehave(source.page("ab", size=3), when=is_list)
    assert "1 fewer records than it announced" in harvest().output
    harvest()
    assert stored() == ["a", "b", "c"]


@pytest.mark.parametrize(
    ("method", "verb"), [("PMH", "ListRecords"), ("GETRECORD", "ListIdentifiers")]
)
def test_a_token_that_leads_to_no_records_withdraws_nothing(source, harvest, stored, method, verb):
    source.fill("abc")
    harvest()
    first = source.envelope(f"<{verb}><resumptionToken>t</resumptionToken></{verb}>")
    source.misbehave(first, source.error("noRecordsMatch"), when=is_list)
    assert "none were withdrawn" in harvest("--all", "--method", method).output
    assert stored() == ["a", "b", "c"]


def test_a_forgotten_token_after_a_break_starts_the_list_again(service, source, target):
    source.fill("abc")
    target.misbehave(*[Reply(status=500)] * 4)
    service.request()
    scheduler.work()
    source.misbehave(source.error("noRecordsMatch"), when=has_token)
    service.call("startHarvest")
    scheduler.work()
    assert b"oai:x:c" in target.requests[-1].body


def test_no_set_hierarchy_is_not_the_end_of_a_list(source, harvest):
    source.fill("abc")
    source.misbehave(source.error("noSetHierarchy"), when=is_list)
    assert "noSetHierarchy" in harvest(fails=True).error


def test_records_in_the_wrong_namespace_fail_and_withdraw_nothing(source, harvest, stored):
    source.fill("ab")
    harvest()
    page = source.page("ab").body.replace("<record>", '<record xmlns="">')
    source.misbehave(Reply(page), when=is_list)
    assert harvest("--all", fails=True).run.tally == "2 failed"
    assert stored() == ["a", "b"]


def test_a_token_outside_its_list_is_followed(source, harvest, stored):
    source.fill("ab")
    first = source.page("a", "t").body.replace("</ListRecords>", "")
    first = first.replace("<resumptionToken", "</ListRecords><resumptionToken")
    source.misbehave(Reply(first), source.page("b"), when=is_list)
    harvest()
    assert stored() == ["a", "b"]


def test_another_record_than_the_one_asked_for_is_a_failure(source, harvest):
    source.fill("ab")
    wrong = Reply(source.page("a").body.replace("ListRecords", "GetRecord"))
    source.misbehave(wrong, when=lambda one: one.arguments.get("identifier") == "oai:x:b")
    result = harvest("--method", "GETRECORD", fails=True)
    assert result.run.tally == "1 added, 1 failed"
    assert "it sent “oai:x:a” instead" in result.error
