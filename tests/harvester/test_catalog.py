import pytest

from archives.models import ArchivalObject, ImportSource, Repository, Resource
from archives.models.tracking import importing
from archives.site import addresses
from harvester import scheduler
from harvester.models import Checkpoint, Harvest
from tests.harvester.servers import Reply, dublin_core, has_token, is_list
from tests.support import ead

INTO = "--into-catalog"
PROVENANCE = "http://www.openarchives.org/OAI/2.0/provenance"


def put(source, name, title=None, **options):
    source.put(name, ead.finding_aid(title=title or name, eadid=name), **options)


def public():
    return sorted(Resource.objects.filter(published=True).values_list("title", flat=True))


def test_a_mirror_is_published_with_its_provenance(source, harvest, feed):
    source.put("pilots", ead.pilots())
    harvest(INTO)
    assert source.asked("ListRecords")[0]["metadataPrefix"] == "oai_ead"
    assert len(feed.records()) == 6
    about = feed.ask("ListRecords", metadataPrefix="oai_ead").find("//o:about/*/*/*/text()")
    assert about == [source.url, "oai:x:pilots", "2020-01-01T00:00:00Z", "urn:isbn:1-931666-22-9"]


def test_an_unchanged_record_gets_no_new_datestamp(source, harvest, feed, clock):
    source.put("pilots", ead.pilots())
    harvest(INTO)
    before = feed.records()
    clock(60)
    source.put("pilots", ead.pilots().replace("<dsc>", "<!-- exported again --><dsc>"), source.now)
    assert harvest(INTO, "--all").run.tally == "1 unchanged"
    assert feed.records() == before


def test_edits_deletions_and_returns_are_followed(source, harvest, feed):
    put(source, "a")
    harvest(INTO)
    [first] = feed.records()
    put(source, "a", "a, revised", datestamp=source.now)
    harvest(INTO)
    assert feed.get(first.identifier).title == "a, revised"
    source.delete("a")
    harvest(INTO)
    assert feed.get(first.identifier).deleted
    put(source, "a", "a, revised", datestamp=source.now)
    harvest(INTO)
    assert feed.get(first.identifier).title == "a, revised"


def test_a_local_record_is_never_overwritten_or_withdrawn(source, harvest):
    local = ead.load(ead.pilots())
    source.put("pilots", ead.pilots(title="Theirs"))
    harvest(INTO)
    assert public() == ["Harbor Pilots records", "Theirs"]
    source.lose("pilots")
    harvest(INTO, "--all")
    assert list(Resource.objects.filter(published=True)) == [local]


def test_staff_edits_to_a_mirror_stand_unless_forced(source, harvest):
    put(source, "a")
    harvest(INTO)
    Resource.objects.update(title="Ours")
    assert harvest(INTO, "--all").run.tally == "1 unchanged"
    put(source, "a", "Theirs", datestamp=source.now)
    assert "Staff have edited" in harvest(INTO, fails=True).error
    assert public() == ["Ours"]
    harvest(INTO, "--force")
    assert public() == ["Theirs"]


def test_a_payload_is_judged_by_its_own_namespace(source, harvest):
    two = f"<set>{ead.finding_aid().partition('?>')[2] * 2}</set>"
    source.put("dc", dublin_core("Not EAD"))
    source.put("impostor", ead.finding_aid().replace("urn:isbn:1-931666-22-9", "urn:other"))
    source.put("two", two)
    source.put("dtd", ead.finding_aid(title="DTD").replace(' xmlns="urn:isbn:1-931666-22-9"', ""))
    put(source, "schema")
    run = harvest(INTO, "--prefix", "oai_dc", fails=True).run
    assert [identifier for identifier, _ in run.failures] == [
        "oai:x:dc",
        "oai:x:impostor",
        "oai:x:two",
    ]
    assert public() == ["DTD", "schema"]


@pytest.mark.parametrize("options", [[], ["--all"], ["--until", "2019-06-01"]])
def test_every_run_withdraws_what_has_vanished(source, harvest, options):
    for name in "abc":
        put(source, name)
    harvest(INTO)
    source.lose("b")
    assert harvest(INTO, *options).run.deleted == 1
    assert public() == ["a", "c"]


@pytest.mark.parametrize("options", [[], ["--all"]])
@pytest.mark.parametrize("fault", ["outage", "short list"])
def test_a_partial_list_withdraws_nothing_and_says_so(source, harvest, fault, options):
    for name in "abcd":
        put(source, name)
    harvest(INTO)
    source.lose("a")

    def hook(request):
        if fault == "outage":
            return has_token(request) and Reply(status=500)
        whole = is_list(request) and "from" not in request.arguments
        return whole and Reply(source.answer(request).body.replace("offset=2", "offset=3"))

    source.hook = hook
    output = harvest(INTO, *options, fails=fault == "outage").output
    assert "skipped" in output
    assert public() == ["a", "b", "c", "d"]


def test_a_full_run_of_one_set_leaves_what_another_set_brought(source, harvest):
    put(source, "map", sets=["maps"])
    put(source, "both", sets=["maps", "logs"])
    put(source, "log", sets=["logs"])
    harvest(INTO, "--set", "maps")
    harvest(INTO, "--set", "logs")
    source.lose("map")
    put(source, "both", sets=["logs"])
    harvest(INTO, "--set", "maps", "--all")
    assert public() == ["both", "log"]
    source.lose("both")
    harvest(INTO, "--set", "logs", "--all")
    assert public() == ["log"]


def test_a_full_run_of_the_whole_source_covers_every_set(source, harvest):
    put(source, "map", sets=["maps"])
    put(source, "chart", sets=["maps"])
    harvest(INTO, "--set", "maps")
    source.lose("map")
    harvest(INTO)
    assert public() == ["chart"]


def test_a_last_slash_makes_no_second_copy(source, harvest):
    put(source, "a")
    harvest(INTO)
    harvest(INTO, "--all", url=f"{source.url}/")
    assert public() == ["a"]


def test_one_ead_file_can_be_mirrored_by_its_address(source, harvest):
    source.hook = lambda request: Reply(ead.pilots())
    harvest(INTO, "--method", "GET", "--repository", "Partners")
    assert Resource.objects.get().repository.short_name == "Partners"
    assert ImportSource.objects.get().origin_url == source.url


def test_the_catalog_and_a_folder_can_be_filled_together(source, harvest, tmp_path):
    put(source, "a")
    harvest(INTO, "--output", tmp_path)
    assert (public(), len(list(tmp_path.iterdir()))) == (["a"], 1)


def test_our_own_records_are_not_mirrored_back(source, harvest, feed):
    ead.load(ead.pilots())
    [ours] = feed.records("oai_ead")
    source.put("copy", ead.pilots())
    page = source.page(["copy"])
    provenance = (
        '<provenance xmlns="http://www.openarchives.org/OAI/2.0/provenance"><originDescription>'
        f"<identifier>{ours.identifier}</identifier></originDescription></provenance>"
    )
    page.body = page.body.replace("</metadata>", f"</metadata><about>{provenance}</about>")
    source.misbehave(page, when=is_list)
    assert "came from this catalog" in harvest(INTO).output
    assert public() == ["Harbor Pilots records"]


def with_provenance(source, name, *origins):
    nested = ""
    for url, identifier in reversed(origins):
        nested = (
            '<originDescription harvestDate="2019-05-01T10:00:00.5Z" altered="false">'
            f"<baseURL>{url}</baseURL><identifier>{identifier}</identifier>"
            "<datestamp>2019-04-01</datestamp><metadataNamespace>urn:x</metadataNamespace>"
            f"{nested}</originDescription>"
        )
    about = f'<about><provenance xmlns="{PROVENANCE}">{nested}</provenance></about>'
    page = source.page([name]).body.replace("</metadata>", f"</metadata>{about}")
    source.misbehave(Reply(page), when=is_list)


def test_provenance_nests(source, harvest, feed):
    put(source, "a")
    earlier = [("https://hub.example.org/oai?a&amp;b", "oai:hub:1"), ("https://o.example", "o:1")]
    with_provenance(source, "a", *earlier)
    harvest(INTO)
    [about] = feed.ask("ListRecords", metadataPrefix="oai_dc").find("//o:about/*")
    assert about.xpath("*/*[1]/text() | */*[5]/*[1]/text() | */*[5]/*[5]/*[1]/text()") == [
        source.url,
        "https://hub.example.org/oai?a&b",
        "https://o.example",
    ]
    assert about[0][4].attrib == {"harvestDate": "2019-05-01T10:00:00Z", "altered": "false"}


def test_a_ring_is_stopped_by_our_address_anywhere_in_the_provenance(source, harvest):
    put(source, "a")
    ours = (f"{addresses.base_url()}/oai", "oai:archivesspace:/repositories/2/resources/1")
    with_provenance(source, "a", ("https://hub.example.org/oai", "oai:hub:1"), ours)
    assert "came from this catalog" in harvest(INTO).output
    assert public() == []


def test_a_private_source_is_named_nowhere(source, harvest, feed):
    source.hook = lambda request: Reply(ead.pilots())
    harvest(INTO, "--method", "GET")
    assert source.host.encode() in feed.everything()
    Repository.objects.update(source_is_private=True)
    assert source.host.encode() not in feed.everything()


@pytest.mark.parametrize("told", [True, False])
def test_a_source_that_moves_makes_no_second_copy(source, harvest, feed, told):
    for name in "ab":
        put(source, name)
    harvest(INTO)
    before = feed.by_title()["a"].identifier
    source.lose("b")
    options = ["--moved-from", source.url] * told
    output = harvest(INTO, *options, url=f"{source.url}/moved").output
    assert public() == (["a"] if told else ["a", "b"])
    assert told or f"1 other mirrors came from {source.url}," in output
    assert feed.by_title()["a"].identifier == before
    assert f"{source.url}/moved".encode() in feed.everything()


def test_a_sources_address_can_be_changed_in_the_admin(source, admin_client):
    for name in "ab":
        put(source, name)
    form = {"name": "Estuary", "url": source.url, "method": "PMH", "destination": "catalog"}
    admin_client.post("/admin/harvester/harvest/add/", form)
    scheduler.work()
    source.lose("b")
    form |= {"url": f"{source.url}/moved", "moved": "on"}
    admin_client.post(f"/admin/harvester/harvest/{Harvest.objects.get().pk}/change/", form)
    Harvest.objects.get().start()
    scheduler.work()
    assert (public(), Checkpoint.objects.count()) == (["a"], 1)


def test_what_vanished_is_withdrawn_though_the_checkpoint_was_deleted(source, harvest):
    for name in "ab":
        put(source, name)
    harvest(INTO)
    Checkpoint.objects.all().delete()
    source.lose("b")
    harvest(INTO)
    assert public() == ["a"]


def test_a_newer_reader_reads_the_mirrors_again_once(source, harvest, feed):
    source.put("pilots", ead.pilots())
    harvest(INTO)
    before = feed.by_title()
    with importing():
        ArchivalObject.objects.update(title="As the old reader had it")
    ImportSource.objects.update(reader="older")
    assert harvest(INTO).run.tally == "1 updated"
    assert {title: one.identifier for title, one in feed.by_title().items()} == {
        title: one.identifier for title, one in before.items()
    }
    assert harvest(INTO).run.tally == "no records"
