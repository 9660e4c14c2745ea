import re

from lxml import etree

from tests.harvester.servers import dublin_core


def titles(folder):
    return sorted(etree.parse(file).findtext("{*}title") for file in folder.glob("*.xml"))


def test_a_folder_follows_its_source_and_keeps_other_files(source, harvest, tmp_path):
    (tmp_path / "notes.txt").write_text("mine")
    source.fill("abc")
    harvest("--output", tmp_path)
    source.put("a", dublin_core("á, revised"), source.now)
    source.delete("b")
    assert harvest("--output", tmp_path).run.tally == "1 updated, 1 deleted"
    assert titles(tmp_path) == ["c", "á, revised"]
    source.lose("c")
    harvest("--output", tmp_path, "--all")
    assert (titles(tmp_path), len(list(tmp_path.iterdir()))) == (["á, revised"], 2)


def test_file_names_are_safe_and_distinct_on_windows(source, harvest, tmp_path):
    source.fill(["A", "a", "a/b", "a:b", "../../up", "x" * 400, "x" * 401, "書簡", "日記"])
    source.items |= dict.fromkeys(["NUL", "con.txt", "..", "-rf"], source.items["oai:x:a"])
    harvest("--output", tmp_path)
    harvest("--output", tmp_path, "--prefix", "oai_ead")
    names = {file.name.lower() for file in tmp_path.iterdir()}
    assert len(names) == 26
    assert all(re.fullmatch(r"[a-z0-9][a-z0-9_-]{0,59}-[0-9a-f]{16}\.xml", one) for one in names)


def test_a_payload_declares_the_namespaces_that_it_took_from_the_page(source, harvest, tmp_path):
    source.put("a", "<x:note>Tides</x:note>")
    page = source.page("a")
    page.body = page.body.replace("<OAI-PMH ", '<OAI-PMH xmlns:x="urn:x" ')
    source.hook = lambda request: request.arguments["verb"] == "ListRecords" and page
    harvest("--output", tmp_path)
    assert [etree.parse(file).getroot().tag for file in tmp_path.iterdir()] == ["{urn:x}note"]


def test_an_emptied_folder_is_filled_again(source, harvest, tmp_path):
    source.fill("ab")
    harvest("--output", tmp_path)
    for file in tmp_path.iterdir():
        file.unlink()
    harvest("--output", tmp_path)
    assert titles(tmp_path) == ["a", "b"]


def test_a_folder_that_cannot_be_made_fails_the_run(harvest, tmp_path):
    (tmp_path / "file").touch()
    assert "Cannot write to the folder" in harvest("--output", tmp_path / "file", fails=True).error
