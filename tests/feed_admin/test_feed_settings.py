from oai.models import FeedSettings

URL = "/admin/oai/feedsettings/"
FORM = {
    "repository_name": "Saltmarsh Archives",
    "admin_email": "feed@archives.example.edu",
    "identifier_prefix": "archives.example.edu",
    "page_size": 1000,
    "page_megabytes": 24,
}


def test_the_list_goes_straight_to_the_form_which_warns_of_example_values(visit):
    page = visit(URL)
    assert page.root.xpath("//input[@name='repository_name']/@value") == ["Muniment"]
    assert "identifier prefix is still the placeholder" in page.text


def test_saved_settings_reach_identify(submit, feed):
    assert "placeholder" not in submit(f"{URL}1/change/", FORM).text
    identify = feed.ask("Identify")
    assert identify.find("//o:repositoryName/text() | //o:adminEmail/text()") == [
        "Saltmarsh Archives",
        "feed@archives.example.edu",
    ]


def test_a_name_over_255_bytes_is_refused(submit):
    page = submit(f"{URL}1/change/", FORM | {"repository_name": "ż" * 128})
    assert "some harvesters take 255 bytes at most" in page.text
    assert FeedSettings.load().repository_name == "Muniment"


def test_requiring_a_token_when_there_is_none_is_pointed_out(submit):
    assert "nobody can harvest" in submit(f"{URL}1/change/", FORM | {"require_token": "on"}).text


def test_the_row_cannot_be_added_or_deleted(admin_client):
    assert admin_client.get(f"{URL}add/").status_code == 403
    assert admin_client.post(f"{URL}1/delete/", {"post": "yes"}).status_code == 403


def test_changing_needs_the_permission(db, staff):
    assert staff().get(URL).status_code == 403
    assert staff("view_feedsettings").post(f"{URL}1/change/", FORM).status_code == 403
