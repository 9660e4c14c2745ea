import pytest

from tests.harvester.servers import Reply, dublin_core, has_token, is_list

NOON = "2021-06-01T12:00:00Z"


def last_from(source):
    return [one for one in source.asked("ListRecords") if "metadataPrefix" in one][-1].get("from")


def test_identify_comes_first_and_the_first_run_asks_for_everything(source, harvest, stored):
    source.fill("abcde")
    result = harvest()
    assert source.requests[0].arguments == {"verb": "Identify"}
    assert source.requests[1].arguments == {"verb": "ListRecords", "metadataPrefix": "oai_dc"}
    assert stored() == ["a", "b", "c", "d", "e"]
    assert "Succeeded: 5 added." in result.output


def test_the_checkpoint_is_the_response_date_at_the_start(source, harvest):
    source.put("late", datestamp="2030-01-01T00:00:00Z")
    source.fill("abc")

    def time_passes(request):
        if is_list(request):
            source.now = "2021-06-01T13:00:00Z"

    source.hook = time_passes
    harvest()
    harvest()
    assert last_from(source) == NOON


def test_a_second_run_takes_changes_and_deletions(source, harvest, stored):
    source.fill("abc")
    harvest()
    source.put("a", dublin_core("a, revised"), NOON)
    source.put("d", datestamp=NOON)
    source.delete("b")
    assert harvest().run.tally == "1 added, 1 updated, 1 deleted"
    assert stored() == ["a, revised", "c", "d"]
    assert harvest().run.tally == "3 unchanged"


def test_no_records_is_success_and_moves_the_checkpoint(source, harvest):
    assert "Succeeded: no records." in harvest().output
    harvest()
    assert last_from(source) == NOON


def test_a_failed_run_does_not_move_it(source, harvest):
    harvest()
    source.now = "2021-07-01T00:00:00Z"
    for name in "abc":
        source.put(name, datestamp="2021-06-15T00:00:00Z")
    source.misbehave(*[Reply(status=500)] * 4, when=has_token)
    harvest(fails=True)
    assert harvest().run.tally == "1 added, 2 unchanged"
    assert last_from(source) == NOON


def test_a_run_whose_records_failed_says_so_and_does_not_move_it(source, harvest):
    source.put("a", "only text")
    source.put("b", "only text")
    result = harvest(fails=True)
    assert (result.run.status, result.run.tally) == ("incomplete", "2 failed")
    assert result.error.startswith("2 of the records failed. The first was oai:x:a:")
    source.fill("ab")
    assert harvest().run.tally == "2 added"


@pytest.mark.parametrize(
    ("dates", "expected"),
    [
        (["--from", "2021-06-20"], NOON),
        (["--until", "2021-06-20"], NOON),
        (["--from", "2021-05-01"], "2021-07-01T00:00:00Z"),
        (["--from", "2021-05-01", "--until", "2021-07-01"], "2021-07-01T00:00:00Z"),
    ],
)
def test_explicit_dates_move_it_only_if_they_leave_no_gap(source, harvest, dates, expected):
    harvest()
    source.now = "2021-07-01T00:00:00Z"
    harvest(*dates)
    harvest()
    assert last_from(source) == expected


def test_a_first_run_from_a_date_sets_none(source, harvest):
    harvest("--from", "2021-01-01")
    harvest()
    assert last_from(source) is None


def test_each_prefix_set_and_destination_has_its_own(source, harvest, tmp_path):
    source.put("a", sets=["maps"])
    harvest()
    for other in (
        ["--prefix", "oai_ead"],
        ["--set", "maps"],
        ["--output", tmp_path / "one"],
        ["--output", tmp_path / "two"],
    ):
        assert harvest(*other).run.tally == "1 added"


def test_a_day_only_source_is_sent_days(source, harvest):
    source.granularity, source.now = "YYYY-MM-DD", "2021-06-01T12:00:00.123456Z"
    harvest()
    harvest("--until", "2021-08-01T10:00:00Z")
    assert source.asked("ListRecords")[-1] == {
        "verb": "ListRecords",
        "metadataPrefix": "oai_dc",
        "from": "2021-06-01",
        "until": "2021-08-01",
    }


def test_fractions_and_offsets_are_accepted_and_never_sent(source, harvest, stored):
    source.now = "2021-06-01T14:00:00.987+02:00"
    source.put("a", datestamp="2020-01-01T00:00:00.123Z")
    harvest()
    harvest("--until", "2021-08-01")
    asked = source.asked("ListRecords")[-1]
    assert (asked["from"], asked["until"], stored()) == (NOON, "2021-08-01T23:59:59Z", ["a"])


def test_a_provider_is_followed_to_its_new_default_set(source, harvest, stored):
    source.sets = [("0", "salt", "former default"), ("9", "reed", "default")]
    source.sets.append(("1", "salt", "default"))
    source.put("old", sets=["1"])
    source.put("new", sets=["2"])
    source.put("other", sets=["0", "9"])
    harvest("--contributor", "salt")
    harvest("--contributor", "salt")
    assert (stored(), last_from(source)) == (["old"], NOON)
    source.sets[-1:] = [("1", "salt", "former default"), ("2", "salt", "default")]
    result = harvest("--contributor", "salt")
    assert (stored(), last_from(source)) == (["new"], None)
    assert "The default set is now 2" in result.output


def test_a_provider_with_no_default_set_fails(source, harvest):
    source.sets = [("0", "salt", "former default")]
    assert "has no sets with" in harvest("--contributor", "salt", fails=True).error


def test_a_page_of_many_records_is_read_back_after_any_of_them_change(source, harvest, stored):
    names = [f"{number:02}" for number in range(40)]
    source.page_size = 50
    source.fill(names)
    harvest()
    source.delete("00")
    source.put("01", dublin_core("01, revised"), source.now)
    harvest()
    assert stored() == ["01, revised", *names[2:]]
