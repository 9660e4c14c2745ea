"""What a reader can do from a record's page: ask for the material, see it, cite it."""

import json
from urllib.parse import parse_qsl, urlsplit

import pytest
from django.contrib.auth.models import Permission

from archives.models import ArchivalObject, DigitalObject, ImportSource, Note, Repository
from tests.support.ead import component, finding_aid, load, note, pilots, titled

REQUEST = "//a[. = 'Request this material']/@href"
TITLE = "Wages & dues?bcc=x@example.org"


@pytest.fixture
def folder(db):
    did = '<unitdate>1901-1905</unitdate><container type="box">3</container>'
    did += '<origination><persname authfilenumber="https://example.org/n1">Venn, O.</persname>'
    did += '</origination><dao xlink:href="https://images.example.org/1.jpg"/>'
    load(
        finding_aid(
            component(TITLE.replace("&", "&amp;"), did=did), body=note("accessrestrict", "Ask.")
        )
    )
    return ArchivalObject.objects.get()


def linked_data(page):
    [script] = page.find("//script[@type='application/ld+json']")
    return json.loads(script.text)


def test_a_request_by_e_mail_carries_the_details(visitor, folder):
    assert visitor.record(folder).find(REQUEST) == []
    Repository.objects.update(email="desk@example.org", phone="555 0100")
    page = visitor.record(folder)
    address = urlsplit(page.find(REQUEST)[0])
    message = dict(parse_qsl(address.query))
    assert (address.scheme, address.path) == ("mailto", "desk@example.org")
    assert list(message) == ["subject", "body"]
    assert message["body"].split("\r\n")[2:] == [
        f"Title: {TITLE}",
        "Dates: 1901-1905",
        "Collection: Harbor Pilots records",
        "Reference code: MS 1, Box 3",
        "Container: Box 3",
        "Restrictions: Ask.",
        f"Record: http://testserver/records/{folder.local_id}/",
    ]
    for shown in (page, visitor.open(page.link("Saltmarsh Archives"))):
        assert {"Phone: 555 0100", "desk@example.org"} <= set(shown.texts("//aside//p"))


def test_aeon_takes_the_place_of_e_mail_and_keeps_its_own_parameters(visitor, folder):
    Repository.objects.update(email="a@example.org", aeon_url="https://aeon.example.org/in?Site=B")
    Note.objects.update(content="閉" * 5000)
    [address] = visitor.record(folder).find(REQUEST)
    fields = dict(parse_qsl(urlsplit(address).query))
    assert address.startswith("https://aeon.example.org/in?Action=10&Form=20&")
    assert [fields[name] for name in ("Site", "ItemTitle", "ItemVolume")] == ["B", TITLE, "Box 3"]
    assert fields["ItemInfo1"].endswith("閉…")
    assert len(address) < 2000


def test_a_restriction_s_status_is_a_badge_that_a_passed_date_does_not_change(visitor, folder):
    badge = "//header//*[contains(@class, 'tag')]"
    assert visitor.record(folder).texts(badge) == []
    Note.objects.update(status="closed", end_date="1999-01-31")
    assert visitor.record(folder).texts(badge) == ["Closed until 1999-01-31"]
    Note.objects.update(internal=True)
    assert visitor.record(folder).texts(badge) == []


def test_thumbnails_are_lazy_send_no_referrer_and_can_be_turned_off(searcher, folder, settings):
    small = "https://images.example.org/small.jpg"
    DigitalObject.objects.create(component=folder, url=small, use="thumbnail")
    addresses = [f"/records/{unit.local_id}/" for unit in (folder, folder.resource)]
    for address in (*addresses, "/search/?q=wages"):
        [image] = searcher.open(address).find("//main//img")
        expected = {"src": small, "loading": "lazy", "referrerpolicy": "no-referrer"}
        assert expected.items() <= dict(image.attrib).items()
        settings.MUNIMENT_OUTSIDE_IMAGES = "OFF"
        assert searcher.open(address).find("//img") == []
        settings.MUNIMENT_OUTSIDE_IMAGES = "ON"


def test_a_manifest_is_offered_as_one(visitor, folder):
    DigitalObject.objects.update(url="https://images.example.org/1/manifest", use="iiif")
    page = visitor.record(folder)
    assert page.link("IIIF manifest") == "https://images.example.org/1/manifest"
    assert page.find("//img") == []


def test_each_page_describes_itself_in_json_ld(visitor, folder):
    data = linked_data(visitor.record(folder))
    assert (data["@type"], data["name"]) == ("ArchiveComponent", TITLE)
    assert data["temporalCoverage"] == "1901/1905"
    assert data["creator"] == [
        {"@type": "Person", "name": "Venn, O.", "sameAs": "https://example.org/n1"}
    ]
    assert data["isPartOf"]["name"] == "Harbor Pilots records"
    types = {
        "/": "WebSite",
        data["holdingArchive"]["url"]: "ArchiveOrganization",
        f"{data['isPartOf']['url']}finding-aid/": ["ArchiveComponent", "Collection"],
        "/search/?q=wages": "SearchResultsPage",
        "/names/?name=Venn,+O.": "CollectionPage",
    }
    assert {url: linked_data(visitor.open(url))["@type"] for url in types} == types


def test_only_staff_who_may_edit_get_a_link_to_the_form(visitor, client, folder, django_user_model):
    edit = "//a[. = 'Edit this record']/@href"
    response = client.get(f"/records/{folder.local_id}/")
    assert (response.cookies, response.get("Vary")) == ({}, None)
    user = django_user_model.objects.create_user("archivist", is_staff=True)
    client.force_login(user)
    user.user_permissions.add(Permission.objects.get(codename="change_archivalobject"))
    assert visitor.record(folder).find(edit) == []
    folder.resource.repository.staff.add(user)
    assert visitor.record(folder.resource).find(edit) == []
    [address] = visitor.record(folder).find(edit)
    assert client.get(address).status_code == 200
    assert "private" in client.get(f"/records/{folder.local_id}/")["Cache-Control"]


def test_a_mirror_s_source_can_be_kept_private_or_go_unmentioned(visitor):
    resource = load(pilots())
    ImportSource.objects.update(origin_url="https://staff.example.org/oai")
    Repository.objects.update(source_is_private=True)
    page = visitor.record(resource)
    assert page.texts("//p[@class='notice']") == [
        "This description is a copy of another archive’s."
    ]
    assert "staff.example.org" not in page.source
    Repository.objects.update(source_is_private=False, mirrors_are_own=True)
    assert visitor.record(resource).find("//p[@class='notice']") == []


def test_a_record_shows_its_contributors_type_rights_and_persistent_identifier(visitor):
    name = '<controlaccess><persname role="pht">Venn, Ida</persname>'
    name += "<genreform>Photographs</genreform></controlaccess>"
    did = '<unitid>https://n2t.net/ark:/99999/x1</unitid><dao xlink:href="https://e.org/1.jpg"/>'
    load(finding_aid(component("Quay", did=did, body=name)))
    rights = "http://rightsstatements.org/vocab/InC/1.0/"
    Repository.objects.update(default_rights_uri=rights)
    page = visitor.record(titled("Quay"))
    assert "Still image" in page.texts("//dd")
    assert page.link(rights) == linked_data(page)["usageInfo"] == rights
    assert linked_data(page)["sameAs"] == [page.link("https://n2t.net/ark:/99999/x1")]
    assert visitor.open(page.link("Venn, Ida")).texts("//h3") == ["Quay"]
    assert page.find("//img/@src") == ["https://e.org/1.jpg"]
