from axe_playwright_python.sync_playwright import Axe

from archives import backlog
from archives.models import Note, Repository
from tests.support.browser import page  # noqa: F401
from tests.support.ead import component, finding_aid, load, note, titled

WIDE_ROW = "<row>" + "<entry>Correspondence</entry>" * 12 + "</row>"
NOTES = f"""
<bioghist><head>History</head><p>See <extref xlink:href="https://example.org/">this</extref>.</p>
<chronlist><chronitem><date>1901</date><event>Founded</event></chronitem></chronlist>
<list><item>Boats</item></list>
<table><tgroup cols="12"><thead>{WIDE_ROW}</thead><tbody>{WIDE_ROW}</tbody></tgroup></table>
</bioghist><controlaccess><subject authfilenumber="sh1">Pilotage</subject></controlaccess>"""


def test_axe_finds_no_fault_and_no_page_is_wider_than_a_phone(page, live_server):  # noqa: F811
    did = (
        '<unitdate>1902</unitdate><container type="box">1</container>'
        '<dao xlink:href="https://example.org/a-long-address/that-has-to-wrap/0123456789abcdef"/>'
    )
    subject = "<controlaccess><subject>Pilotage</subject></controlaccess>"
    logs = [component(f"Log {n}", did=did, body=subject) for n in range(21)]
    series = component("מכתבים", *logs, level="series")
    resource = load(finding_aid(series, body=NOTES + note("accessrestrict", "Open."), did=did))
    Repository.objects.update(email="desk@example.org")
    Note.objects.filter(kind="accessrestrict").update(status="restricted")
    backlog.catch_up()
    page.set_viewport_size({"width": 320, "height": 700})
    faults = []
    for address in (
        "/",
        f"/repositories/{resource.repository_id}/",
        f"/records/{resource.local_id}/",
        f"/records/{titled('מכתבים').local_id}/",
        f"/records/{titled('Log 9').local_id}/",
        "/records/missing/",
        f"/records/{resource.local_id}/finding-aid/",
        "/search/?q=log&level=File&to=x",
        "/search/?q=pilotage&group=collection",
        "/subjects/",
        "/subjects/?subject=Pilotage&authority=sh1",
        "/oai/browse",
        "/oai/browse?verb=ListRecords&metadataPrefix=oai_dc",
        "/oai/browse?verb=GetRecord",
    ):
        page.goto(live_server.url + address)
        assert page.evaluate("document.styleSheets[0].cssRules.length"), "no styles were loaded"
        found = Axe().run(page).response["violations"]
        faults += [(address, one["id"], one["nodes"][0]["html"]) for one in found]
        if page.evaluate("document.documentElement.scrollWidth") > 320:
            faults.append((address, "scrolls sideways"))
    assert faults == []

    page.goto(f"{live_server.url}/records/{resource.local_id}/")
    search, contents, summary = (
        page.locator(selector).first.bounding_box()["y"]
        for selector in ("#q", "#contents", ".summary")
    )
    assert search < contents < min(summary, 700), "on a phone, these two come first"
    page.context.grant_permissions(["clipboard-read", "clipboard-write"])
    page.get_by_role("button", name="Copy the citation").click()
    page.get_by_text("Copied.").wait_for()
    assert page.evaluate("navigator.clipboard.readText()").startswith("Harbor Pilots records, 1902")
