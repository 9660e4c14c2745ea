"""Work in quantity, as a member of Archivists. One test, so that one browser starts."""

import pytest
from playwright.sync_api import expect

from archives.admin.pages import url_of
from archives.importing import uploads
from archives.models import Agent
from tests.admin.test_in_a_browser import follow, item, press, save
from tests.support.browser import sign_in
from tests.support.ead import titled
from tests.support.factories import PASSWORD, AgentLinkFactory, ArchivistFactory, ContainerFactory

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
    notes.get_by_label("Access status").select_option("closed")
    notes.get_by_label("Restriction ends").fill("2099-01-01")
    save(page)
    says(page, "Closed until 2099-01-01")
    follow(page, "Public page")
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


def merge_names(page, site):
    page.goto(f"{site}/admin/archives/agent/")
    follow(page, "Likely duplicates")
    follow(page, "Merge…")
    press(page, "Merge")
    says(page, "Merged “Ida Quill” into “Quill, Ida”.")
    assert Agent.objects.get().links.count() == 2


@pytest.mark.django_db(transaction=True)
def test_an_archivists_week(resource, page, live_server):
    site, charts = live_server.url, titled("Charts")
    user = ArchivistFactory(repositories=[resource.repository])
    AgentLinkFactory(resource=resource, agent__primary_name="Quill, Ida")
    AgentLinkFactory(component=charts, agent__primary_name="Ida Quill")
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
    merge_names(page, site)
