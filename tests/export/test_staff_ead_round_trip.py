import io

import pytest
from django.core.management import call_command

from archives.descriptions import loading
from archives.importing.finding_aids import EadImport
from archives.models import Agent, ArchivalObject, Repository, Resource, Subject
from tests.support.ead import component, finding_aid, load, note, titled
from tests.support.shared import shared

SECRET = 'audience="internal"'
MARKED = finding_aid(
    component(
        "Logbooks",
        component("Wreck inquiry", audience="internal"),
        component(
            f"Letters <persname {SECRET}>from Ada Quill</persname>",
            did=f'<container type="box" {SECRET}>9</container><unitdate {SECRET}>1901</unitdate>'
            f'<dao {SECRET} xlink:href="https://example.org/master.tif"/>',
        ),
        level="series",
    ),
    sponsor="Tide Fund",
    header=SECRET,
    did=f"<unitid {SECRET}>Accession 7</unitid>"
    f"<origination><persname {SECRET}>Quill, Ada</persname></origination>",
    body=note("acqinfo", "Gift.", internal=True)
    + f"<scopecontent><p>Logs.</p><p {SECRET}>One is forged.</p></scopecontent>"
    + f"<controlaccess><subject {SECRET}>Smuggling</subject></controlaccess>",
)
REAL = ["yale__hayward-all-elements.xml", "archivists-toolkit__tracer.xml"]


def staff_ead(resource):
    out = io.StringIO()
    call_command("export", resource.local_id, "--format=oai_ead", "--include-internal", stdout=out)
    return out.getvalue().encode()


def described(resource):
    """The whole description, less the ids that belong to one catalog."""
    description = loading.load(Resource.objects.get(pk=resource.pk))
    for unit in description.root.walk():
        unit.local_id = ""
        unit.ead_id = "" if unit.ead_id.startswith("muniment_") else unit.ead_id
    return description


def empty_the_catalog():
    for model in (Resource, Agent, Subject, Repository):
        model.objects.all().delete()


@pytest.fixture(params=["marked", *REAL])
def resource(request, db):
    if request.param == "marked":
        return load(MARKED)
    return load(shared(f"corpus/ead/{request.param}").read_bytes())


def test_importing_it_into_the_same_catalog_changes_nothing(resource):
    [outcome] = EadImport().file("copy.xml", staff_ead(resource)).outcomes
    assert (outcome.resource, outcome.status) == (resource, "unchanged")


def test_importing_it_into_a_fresh_catalog_gives_the_same_description(resource):
    before, copy = described(resource), staff_ead(resource)
    empty_the_catalog()
    assert described(load(copy)) == before


def test_every_mark_still_holds_in_a_fresh_catalog(feed):
    copy = staff_ead(load(MARKED))
    empty_the_catalog()
    load(copy)
    everything = feed.everything()
    assert b"Logs." in everything
    for words in b"Wreck Quill master.tif Tide Accession Gift. forged Smuggling".split():
        assert words in copy
        assert words not in everything


def test_what_was_unpublished_stays_hidden(feed):
    resource = load(MARKED)
    ArchivalObject.objects.filter(title="Logbooks").update(published=False)
    copy = staff_ead(resource)
    empty_the_catalog()
    load(copy)
    assert titled("Logbooks").internal
    assert list(feed.by_title()) == ["Harbor Pilots records"]
