import zipfile
from io import StringIO

import pytest
from django.core.management import CommandError, call_command

from archives import backlog
from archives.models import Agent, Repository, Resource
from crosswalks import limits
from oai.models import Record
from tests.support.ead import finding_aid, pilots

pytestmark = pytest.mark.django_db
TUGS = finding_aid(eadid="tugs", unitid="MS 2", title="Tugboat papers")


def run(*arguments, fails=False):
    output = StringIO()
    try:
        call_command("import_ead", *arguments, stdout=output, stderr=output)
    except CommandError as error:
        assert fails, output.getvalue()
        return f"{output.getvalue()}{error}"
    assert not fails
    return output.getvalue()


@pytest.fixture
def file(tmp_path):
    path = tmp_path / "pilots.xml"
    path.write_text(pilots(did="<origination><corpname>Pilots</corpname></origination>"))
    return path


def test_it_returns_once_published(file):
    assert "added “Harbor Pilots records” (records: 6 added)" in run(file)
    assert Record.objects.filter(run__format="oai_dc").count() == 6
    assert backlog.oldest_pending() is None


def test_a_bad_file_is_named_with_its_line_and_the_rest_carry_on(file, tmp_path):
    (tmp_path / "a-bad.xml").write_text("<ead>\n<archdesc>\n</ead>")
    output = run(tmp_path, tmp_path / "absent.xml", fails=True)
    assert "a-bad.xml: FAILED. Line 3: " in output
    assert "absent.xml: FAILED. It cannot be read" in output
    assert Resource.objects.count() == 1


def test_folders_and_zips_are_searched_and_other_files_are_named(tmp_path):
    (tmp_path / "deep").mkdir()
    (tmp_path / "deep" / "TUGS.XML").write_text(TUGS)
    with zipfile.ZipFile(tmp_path / "more.zip", "w") as archive:
        archive.writestr("aids/pilots.xml", pilots())
        archive.writestr("__MACOSX/._pilots.xml", "clutter")
        archive.writestr("read me.txt", "hello")
    assert "read me.txt: passed over" in run(tmp_path)
    assert Resource.objects.count() == 2


def test_a_zip_that_unpacks_past_the_limit_is_refused_unopened(tmp_path, monkeypatch):
    monkeypatch.setattr(limits, "MAX_ZIP_BYTES", 100)
    with zipfile.ZipFile(tmp_path / "big.zip", "w") as archive:
        archive.writestr("pilots.xml", pilots())
    assert "Split it" in run(tmp_path / "big.zip", fails=True)


def test_a_dry_run_reports_and_stores_nothing(file):
    assert "6 added" in run(file, "--dry-run")
    assert not (Resource.objects.exists() or Repository.objects.exists() or Agent.objects.exists())


def test_the_repository_comes_from_the_file_unless_given(file, tmp_path):
    (tmp_path / "tugs.xml").write_text(TUGS.replace("Saltmarsh Archives", "SALTMARSH  archives."))
    run(tmp_path)
    run(file, "--repository", "annex")
    run(tmp_path / "tugs.xml", "--repository", "ANNEX")
    assert {one.short_name: one.resources.count() for one in Repository.objects.all()} == {
        "Saltmarsh Archives": 2,
        "annex": 2,
    }


def test_replace_and_new_overrule_the_guess(file, tmp_path):
    (tmp_path / "tugs.xml").write_text(TUGS)
    run(file)
    run(tmp_path / "tugs.xml", "--replace", "MS 1")
    assert Resource.objects.get().title == "Tugboat papers"
    run(tmp_path / "tugs.xml", "--new")
    assert "Several resources" in run(file, "--replace", "tugs", fails=True)


def test_the_report_says_that_an_internal_header_has_no_sponsor_set(tmp_path):
    (tmp_path / "a.xml").write_text(pilots(sponsor="Tide Fund", header='audience="internal"'))
    assert "sponsor" in run(tmp_path)
