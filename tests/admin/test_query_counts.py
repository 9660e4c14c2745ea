"""No screen's queries grow with the number of records, siblings or parts."""

from django.contrib.contenttypes.models import ContentType
from django.db import connection
from django.test.utils import CaptureQueriesContext

from archives.admin.pages import url_of
from archives.models import ArchivalObject, Resource
from tests.support.ead import component, finding_aid, load, titled
from tests.support.staff import Form, archivist, words


def large_resource():
    terms = "".join(f"<subject>Topic {n}</subject><persname>Name {n}</persname>" for n in range(60))
    folders = (component(f"Folder {n}", did="<unitdate>1900</unitdate>") for n in range(620))
    series = component("Series", *folders, level="series")
    return load(finding_aid(series, body=f"<controlaccess>{terms}</controlaccess>"))


def queries_in(request):
    """Less the locks and savepoints, which differ between databases."""
    with CaptureQueriesContext(connection) as captured:
        assert request().status_code in (200, 302)
    statements = [query["sql"] for query in captured]
    return sum("SAVEPOINT" not in sql and "pg_advisory" not in sql for sql in statements)


def test_query_counts(db):
    resource = large_resource()
    staff, folder = archivist("ada", resource.repository), titled("Folder 300")
    ContentType.objects.get_for_models(Resource, ArchivalObject)  # cached after its first use
    urls = {
        "home": "/admin/",
        "resources": "/admin/archives/resource/",
        "components": "/admin/archives/archivalobject/",
        "agents": "/admin/archives/agent/",
        "resource": url_of(resource),
        "component": url_of(folder),
        "tree": f"{url_of(resource, 'tree')}?around={folder.pk}",
        "delete": url_of(resource, "delete"),
    }
    counts = {name: queries_in(lambda url=url: staff.get(url)) for name, url in urls.items()}
    counts["save"] = queries_in(Form(staff, resource).set(title="Renamed").submit)
    assert counts == {
        "home": 7,
        "resources": 10,
        "components": 12,
        "agents": 6,
        "resource": 31,
        "component": 30,
        "tree": 19,
        "delete": 6,
        "save": 90,
    }


def test_a_long_list_is_counted_only_a_few_pages_ahead(admin_client):
    large_resource()
    assert "500 or more archival objects" in words(
        admin_client.get("/admin/archives/archivalobject/")
    )
    last = words(admin_client.get("/admin/archives/archivalobject/?p=13"))
    assert "Folder 0" in last
    assert "621 archival objects" in last
