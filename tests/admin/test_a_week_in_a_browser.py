"""Work in quantity, as a member of Archivists. One test, so that one browser starts."""

import re

import pytest
from playwright.sync_api import expect

from archives.admin.pages import url_of
from archives.importing import uploads
from archives.models import Agent
from tests.admin.test_in_a_browser import follow, item, press, save
from tests.support.browser import sign_in
from tests.support.ead import titled
from tests.support.factories import (
    PASSWORD,
    AgentLinkFactory,
    ArchivistFactory,
    ContainerFactory,
    ResourceFactory,
    SubjectLinkFactory,
)

PASTE = """(input, text) => {
  const clipboardData = new DataTransfer();
  clipboardData.setData("text/plain", text);
  input.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true }));
}"""


def cell(page, column, row):
    return page.get_by_label(f"{column}, row {row}", exact=True)


def says(page, text):
    expect(page.locator("#content-start")).to_contain_text(text)


def chart_titles():
    children = titled("Charts").children.order_by("position")
    return list(children.values_list("title", flat=True))


def enter_folders(page):
    follow(page, "Enter or edit rows")
    expect(cell(page, "Title", 2)).to_be_focused()
    expect(cell(page, "Box", 2)).to_have_value("")  # the box above is Internal Only
    for row in (["Soundngs 1", "1921", "7", "1"], ["Soundngs 2", "1930-1920"]):
        for text in row:
            page.keyboard.insert_text(text)
            page.keyboard.press("Tab")
        page.keyboard.press("Enter")
    pasted = 'Soundngs 3\t1923\r\n"Buoys, ""new"""\t1924\t8\r\nWrecks\t1925\t\t\tshelf\r\n'
    cell(page, "Title", 4).evaluate(PASTE, pasted)
    cell(page, "Title", 1).fill("Estuary charts")
    page.keyboard.press("Control+s")
    expect(cell(page, "Level", 6)).to_have_attribute("aria-invalid", "true")
    expect(cell(page, "Title", 2)).to_have_value("Soundngs 1")
    cell(page, "Level", 6).fill("item")
    page.get_by_label("Publish the new rows").check()
    press(page, "Save")
    says(page, "Changed 1 record and added 5 records.")
    says(page, "“1930-1920” ends before it begins")
    places = [" ".join(map(str, titled(title).containers.all())) for title in chart_titles()[1:]]
    numbers = [(7, 1), (7, 2), (7, 3), (8, 1), (8, 2)]
    assert places == [f"box {box} folder {folder}" for box, folder in numbers]
    assert chart_titles()[4] == 'Buoys, "new"'
    follow(page, "Go back")


def replace_and_undo(page):
    follow(page, "Change many…")
    page.get_by_label("Find", exact=True).fill("Soundngs")
    page.get_by_label("Replace with").fill("Soundings")
    press(page, "Preview")
    says(page, "This will change 3 records.")
    press(page, "Make this change")
    follow(page, "Harbor Pilots records")
    follow(page, "History")
    follow(page, "Undo…")
    press(page, "Undo")
    says(page, "Finished. Changed 3 records.")
    assert "Soundngs 2" in chart_titles()


def change_below_charts(page, site, what, choose, expected):
    page.goto(site + url_of(titled("Charts"), "bulk"))
    page.get_by_label("Change", exact=True).select_option(what)
    choose()
    page.get_by_label("Only what is below").check()
    press(page, "Preview")
    says(page, expected)
    press(page, "Make this change")
    says(page, "Finished.")


def set_fields_and_add_headings(page, site):
    def find(typed):
        page.locator(".select2-selection:visible").click()
        page.keyboard.insert_text(typed)
        page.locator(".select2-results").get_by_role("option", name=typed, exact=True).click()

    rights = "https://rightsstatements.org/vocab/NoC-US/1.0/"
    for what, choose, expected in (
        ("level", lambda: page.locator("#id_level").select_option("item"), "change 5 records"),
        ("type", lambda: page.locator("#id_type").select_option(index=1), "change 6 records"),
        ("rights_uri", lambda: page.locator("#id_rights_uri").fill(rights), "change 6 records"),
        ("agent", lambda: find("Quill, Ida"), "change 6 records"),
        ("subject", lambda: find("Lighthouses"), "change 6 records"),
    ):
        change_below_charts(page, site, what, choose, expected)
    changed = titled("Charts").children.filter(
        level="item",
        rights_uri=rights,
        agents__agent__primary_name="Quill, Ida",
        subjects__subject__term="Lighthouses",
    )
    assert changed.exclude(type="").count() == 6


def sort_by_title(page, site):
    assert chart_titles() != sorted(chart_titles())
    change_below_charts(
        page, site, "sort", lambda: page.locator("#id_order").select_option("title"), "Position"
    )
    assert chart_titles() == sorted(chart_titles())


def find_dacs_gaps(page, site):
    page.goto(f"{site}/admin/archives/resource/")
    page.get_by_role("link", name="Without something required").click()
    expect(page).to_have_url(re.compile("dacs=required"))
    says(page, "Harbor Pilots records")


def hide_a_selection(page, site):
    page.goto(f"{site}/admin/archives/archivalobject/?q=logbooks")
    page.locator("#action-toggle").check()
    page.get_by_label("Action:").select_option("change_selected")
    press(page, "Go")
    page.get_by_label("Change", exact=True).select_option("internal")
    press(page, "Preview")
    says(page, "3 records will stop being public.")
    press(page, "Make this change")
    says(page, "Finished.")
    page.goto(f"{site}/admin/archives/archivalobject/")
    follow(page, "Hidden by a level above")
    says(page, "“Logbooks” is marked Internal Only")


def move_several(page):
    for title in ("Soundngs 1", "Soundngs 3"):
        item(page, title).locator(".tick").click()
    press(page, "Move…")
    item(page, "Wrecks").click()
    page.once("dialog", lambda question: question.accept())
    press(page, "After")
    expect(page.locator("#tree-status")).to_contain_text("Moved 2 records")
    assert chart_titles()[-3:] == ["Wrecks", "Soundngs 1", "Soundngs 3"]


def restrict(page):
    press(page, "Add note")
    notes = page.get_by_role("region", name="Notes")
    notes.get_by_label("Kind").select_option("accessrestrict")
    notes.get_by_label("Content").fill("Ask the harbor master.")
    notes.get_by_label("Access status").select_option("closed")
    notes.get_by_label("Restriction ends").fill("2099-01-01")
    save(page)
    says(page, "Closed until 2099-01-01")
    follow(page, "Public page")
    expect(page.get_by_role("main")).to_contain_text("Closed until")
    follow(page, "Edit this record")


def edit_in_a_spreadsheet(page):
    with page.expect_download() as download:
        follow(page, "CSV")
    edited = download.value.path().read_bytes().replace(b"Wrecks", b"Shipwrecks")
    follow(page, "Add container list")
    sheet = {"name": "charts.csv", "mimeType": "text/csv", "buffer": edited}
    page.get_by_label("File").set_input_files(sheet)
    with page.expect_navigation():
        press(page, "Upload")
    uploads.work()
    page.reload()
    says(page, "Nothing was stored.")
    assert "Wrecks" in chart_titles()
    with page.expect_navigation():
        press(page, "Import now")
    uploads.work()
    assert "Shipwrecks" in chart_titles()


def undo_the_import(page, site, resource):
    page.goto(site + url_of(resource, "history"))
    page.get_by_role("row").filter(has_text="charts.csv").get_by_role("link", name="Undo…").click()
    says(page, "This will change 1 record.")
    press(page, "Undo")
    says(page, "Finished.")
    assert "Wrecks" in chart_titles()


def merge_names(page, site):
    page.goto(f"{site}/admin/archives/agent/")
    follow(page, "Likely duplicates")
    follow(page, "Merge…")
    press(page, "Merge")
    says(page, "Merged “Ida Quill” into “Quill, Ida”.")
    assert Agent.objects.get().links.count() == 8


def merge_repositories(page, site, user, resource):
    name = f"The {resource.repository}"
    stray = ResourceFactory(repository__name=name)
    stray.repository.staff.add(user)
    page.goto(f"{site}/admin/archives/repository/")
    follow(page, "Likely duplicates")
    follow(page, "Merge…")
    says(page, "stays, empty")
    press(page, "Merge")
    says(page, f"Merged “{name}” into")
    stray.refresh_from_db()
    assert stray.repository == resource.repository


def finish_setting_up(page, site, superuser):
    """Only a superuser may, and so only a superuser is led through it."""
    press(page, "Log out")
    sign_in(page, site, superuser.username, "password")
    says(page, "Add your repository: done")
    page.get_by_role("link", name="Set the feed's identifier prefix").click()
    page.locator("#id_identifier_prefix").fill("harbor.example.edu")
    page.locator("#id_admin_email").fill("archives@harbor.example.edu")
    save(page)
    follow(page, "Home")
    expect(page.locator("#content-start")).not_to_contain_text(re.compile("placeholder|: done"))


@pytest.mark.django_db(transaction=True)
def test_an_archivists_week(resource, page, live_server, admin_user):
    site, charts = live_server.url, titled("Charts")
    user = ArchivistFactory(repositories=[resource.repository])
    AgentLinkFactory(resource=resource, agent__primary_name="Quill, Ida")
    AgentLinkFactory(component=charts, agent__primary_name="Ida Quill")
    SubjectLinkFactory(resource=resource)
    page.set_viewport_size({"width": 1366, "height": 768})
    sign_in(page, site, user.username, PASSWORD)
    says(page, "identifier prefix is still a placeholder")
    follow(page, "Resources")
    says(page, "1 resource")
    assert page.locator(".results").evaluate("list => list.scrollWidth <= list.clientWidth")

    ContainerFactory(component=titled("Estuary chart"), indicator="Vault", internal=True)
    page.goto(site + url_of(charts))
    enter_folders(page)
    replace_and_undo(page)
    hide_a_selection(page, site)
    page.goto(site + url_of(charts))
    move_several(page)
    restrict(page)
    edit_in_a_spreadsheet(page)
    undo_the_import(page, site, resource)
    set_fields_and_add_headings(page, site)
    sort_by_title(page, site)
    find_dacs_gaps(page, site)
    merge_names(page, site)
    merge_repositories(page, site, user, resource)
    finish_setting_up(page, site, admin_user)
