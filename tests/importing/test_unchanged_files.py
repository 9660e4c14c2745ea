"""An unchanged file is read again only when that could change something."""

import io

import pytest
from django.core.management import call_command

from archives.editing import undeleting
from archives.importing import reader_version
from archives.importing.finding_aids import EadImport
from archives.models import ArchivalObject, Container, ImportSource, Repository, Resource
from archives.models.tracking import importing
from crosswalks import ead
from tests.support.ead import component as c
from tests.support.ead import finding_aid, load, pilots
from tests.support.staff import undo

pytestmark = pytest.mark.django_db


def box(number):
    return f'<container type="box">{number}</container>'


def test_a_newer_reader_keeps_identifiers_whatever_it_makes_of_titles_and_boxes():
    xml = finding_aid(*(c("Letters", did=box(n)) for n in (1, 2, 3)), c("Part 2", did=box(4)))
    load(xml)
    units = ArchivalObject.objects.order_by("position")
    before = list(units.values_list("local_id", "title", "containers__indicator"))
    with importing():  # as an older reader might have had them
        for unit, number in zip(units, "2319", strict=True):
            Container.objects.filter(component=unit).update(indicator=number)
        units.filter(title="Part 2").update(title="Part 1873")
    ImportSource.objects.update(reader="older")
    [outcome] = EadImport().file("again.xml", xml.encode()).outcomes
    assert outcome.status == "updated"
    assert list(units.values_list("local_id", "title", "containers__indicator")) == before


def test_the_same_reader_gives_the_same_report_without_reading(monkeypatch):
    xml = finding_aid(c("A", id="x", audience="internal"), c("B", id="x")).encode()
    [first] = EadImport().file("a.xml", xml).outcomes
    monkeypatch.setattr(ead, "read", None)
    [again] = EadImport().file("a.xml", xml).outcomes
    assert (again.status, again.findings, again.not_public) == ("unchanged", first.findings, 1)
    assert again.findings


def test_edits_and_other_options_are_not_skipped():
    first = load(pilots())
    assert load(pilots(), as_new=True) != first
    assert load(pilots(), repository="Elsewhere").repository.short_name == "Elsewhere"
    Resource.objects.filter(pk=first.pk).update(title="Ours")
    assert "--force" in EadImport().file("a.xml", pilots().encode()).error
    assert load(pilots(), force=True).title == "Harbor Pilots records"


def titles():
    return sorted(ArchivalObject.objects.filter(internal=False).values_list("title", flat=True))


def test_force_lets_the_file_lift_a_mark_of_staffs():
    load(finding_aid(c("A")))
    ArchivalObject.objects.update(internal=True)
    load(finding_aid(c("A")), force=True)
    assert titles() == ["A"]


def test_a_file_whose_import_was_undone_is_not_skipped(admin_client):
    first, second = finding_aid(c("A")), finding_aid(c("A"), c("B"))
    load(first)
    undo(admin_client)
    assert titles() == []
    load(first)
    load(second)
    undo(admin_client)
    assert titles() == ["A"]
    load(second, force=True)
    assert titles() == ["A", "B"]


@pytest.mark.parametrize("edited", [False, True])
def test_a_deleted_resource_is_imported_again_and_a_restored_one_is_known(admin_user, edited):
    xml = finding_aid(c("A"))
    undeleting.delete(admin_user, load(xml))
    resource = load(xml)
    if edited:
        ArchivalObject.objects.update(title="Ours")
    undeleting.restore(admin_user, undeleting.delete(admin_user, resource))
    result = EadImport().file("a.xml", xml.encode())
    assert not edited or "--force" in result.error
    assert load(xml, force=True).local_id == resource.local_id
    assert titles() == ["A"]


def test_the_readers_version_follows_its_code(tmp_path):
    (tmp_path / "reading").mkdir()
    versions = set()
    for code in (b"x = 1\n", b"x = 1\r\n", b"x = 2\n"):
        (tmp_path / "reading" / "reader.py").write_bytes(code)
        versions.add(reader_version.of_folders((tmp_path,)))
    assert len(versions) == 2


def test_the_report_says_how_many_records_are_not_public(tmp_path):
    def report():
        output = io.StringIO()
        call_command("import_ead", tmp_path, stdout=output, stderr=io.StringIO())
        return output.getvalue()

    (tmp_path / "a.xml").write_text(finding_aid(c("S", c("A"), audience="internal"), c("B")))
    for text in (report(), report()):
        assert ", 2 records not public" in text and "not public: 2 of 4." in text
    Repository.objects.update(internal=True)
    assert "not public: 4 of 4." in report()
