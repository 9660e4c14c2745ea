import re

import pytest
from django.db.models.functions import Left
from playwright.sync_api import expect

from archives.admin.pages import url_of
from archives.models import Note
from tests.support.browser import sign_in
from tests.support.ead import component, finding_aid, load, titled
from tests.support.factories import AgentFactory

pytestmark = pytest.mark.django_db(transaction=True)
expect.set_options(timeout=30_000)


@pytest.fixture
def signed_in(page, live_server, admin_user):
    sign_in(page, live_server.url, admin_user.username, "password")
    return page


def press(page, name):
    page.get_by_role("button", name=name, exact=True).click()


def follow(page, name):
    page.get_by_role("link", name=name, exact=True).first.click()


def save(page):
    with page.expect_navigation():
        press(page, "Save")
    expect(page.locator(".messagelist .success")).to_be_visible()


def item(page, name):
    return page.get_by_role("treeitem", name=re.compile(rf"^{name}\b"))


def add_child(page, parent, title):
    expect(item(page, parent)).to_have_attribute("aria-selected", "true")
    with page.expect_navigation():
        press(page, "Add child")
    page.get_by_label("Title", exact=True).fill(title)


def test_a_new_user_describes_publishes_finds_and_withdraws_a_collection(signed_in, live_server):
    page = signed_in
    follow(page, "Add your repository")
    page.get_by_label("Name:", exact=True).fill("Saltmarsh Archives")
    page.get_by_label("Short name").fill("Saltmarsh")
    save(page)
    follow(page, "Home")
    follow(page, "Describe a new collection")
    page.get_by_label("Title", exact=True).fill("Ferry Company records")
    page.get_by_label("Expression").fill("1920s")
    save(page)
    expect(page.get_by_label("Normal form")).to_have_value("1920/1929")
    add_child(page, "Ferry Company records", "Timetables")
    save(page)
    add_child(page, "Timetables", "Winter sailings")
    notes = page.get_by_role("region", name="Notes")
    notes.get_by_label("Kind").select_option(label="Immediate source of acquisition")
    expect(notes).to_contain_text("DACS 5.2")
    notes.get_by_label("Content").fill("The donor wishes to stay unnamed.")
    notes.get_by_label("Internal Only").check()
    save(page)
    expect(page.get_by_text("Hidden from the public by a level above")).to_be_visible()

    with page.expect_navigation():
        item(page, "Ferry Company records").click()
    collection = page.url
    follow(page, "Publish…")
    expect(page.get_by_label("With everything below: changes 3 records")).to_be_checked()
    press(page, "Publish")
    item(page, "Timetables").locator(".twisty").click()
    with page.expect_navigation():
        item(page, "Winter sailings").click()
    follow(page, "What harvesters see")
    expect(page.locator("#withheld")).to_contain_text("The donor wishes to stay unnamed.")
    expect(page.locator("#description")).to_contain_text("Inherited from Ferry Company records")

    page.goto(f"{live_server.url}/oai")
    press(page, "ListRecords")
    follow(page, "Winter sailings")
    expect(page.locator("section.record")).to_contain_text("1920s")
    assert "donor" not in page.content()
    record = page.url

    page.goto(collection)
    follow(page, "Unpublish…")
    press(page, "Unpublish")
    expect(page.get_by_text("Unpublished 1 record.")).to_be_visible()
    page.goto(record)
    expect(page.locator("section.record .deleted")).to_have_text("Deleted")


def test_the_tree_is_rearranged_by_keyboard_and_by_mouse(resource, signed_in, live_server):
    page = signed_in
    page.goto(live_server.url + url_of(titled("Winter log")))
    names = page.locator("[role=treeitem]:not([aria-level='1']) .name")
    item(page, "Winter log").focus()
    for key in ("ArrowDown", "Alt+ArrowUp"):
        page.keyboard.press(key)
    expect(names).to_have_text(["Logbooks", "Summer log", "Winter log", "Charts"])
    page.keyboard.press("Alt+ArrowLeft")
    expect(item(page, "Summer log")).to_have_attribute("aria-level", "2")
    expect(item(page, "Summer log")).to_be_focused()
    for key in ("Alt+ArrowDown", "Alt+ArrowRight"):
        page.keyboard.press(key)
    expect(names).to_have_text(["Logbooks", "Winter log", "Charts", "Estuary chart", "Summer log"])

    item(page, "Charts").drag_to(item(page, "Estuary chart"))
    expect(page.get_by_role("status")).to_contain_text("A record cannot go under itself")
    item(page, "Winter log").drag_to(item(page, "Charts"))
    expect(page.locator(".breadcrumbs")).to_contain_text("Charts")
    press(page, "Move…")
    item(page, "Logbooks").click()
    press(page, "Before")
    expect(names).to_have_text(["Winter log", "Logbooks", "Charts", "Estuary chart", "Summer log"])
    assert [one.title for one in titled("Charts").siblings()] == [
        "Winter log",
        "Logbooks",
        "Charts",
    ]


def test_a_wide_tree_and_many_parts_open_on_demand(signed_in, live_server):
    page = signed_in
    notes = "".join(f"<odd><p>Remark {number}{'.' * 500}</p></odd>" for number in range(5))
    folders = [component(f"Folder {n}", body=notes if n == 150 else "") for n in range(300)]
    load(finding_aid(*folders))
    AgentFactory(primary_name="Quill", rest_of_name="Ida")
    page.goto(live_server.url + url_of(titled("Folder 150")))
    expect(item(page, "Folder 150")).to_be_in_viewport()
    expect(item(page, "Folder 150")).to_have_attribute("aria-setsize", "300")
    item(page, "Show earlier").click()
    expect(item(page, "Folder 119")).to_be_focused()
    item(page, "Skip to the last").click()
    expect(item(page, "Folder 299")).to_be_focused()

    lines = page.get_by_role("region", name="Notes").get_by_role("listitem")
    lines.nth(0).get_by_role("button", name="Remark 0").click()
    lines.nth(0).get_by_label("Content").fill("Reworded")
    lines.nth(4).get_by_role("button", name="Move this note up").click()
    press(page, "Add agent")
    page.get_by_role("region", name="Agents").locator(".select2-selection").click()
    page.keyboard.type("qui")
    page.get_by_role("option", name="Quill, Ida").click()
    lines.nth(1).get_by_label("Remove").click()
    lines.nth(2).get_by_label("Internal Only").click()
    save(page)
    assert list(Note.objects.values_list(Left("content", 8), "internal")) == [
        ("Reworded", False),
        ("Remark 2", True),
        ("Remark 4", False),
        ("Remark 3", False),
    ]
    assert str(titled("Folder 150").agents.get()) == "Quill, Ida"
