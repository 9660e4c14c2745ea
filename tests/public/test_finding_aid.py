import contextlib
import html
import io

import pytest
from pypdf import PdfReader

from archives import backlog
from archives.database import deadlines
from archives.models import FindingAidPdf, Note, Repository, Resource
from archives.public.finding_aid import pdfs, typesetter, versions, web_page
from archives.search.index import SearchIndex
from tests.support.ead import component, finding_aid, load, note, pilots, titled

CODE = '#panic("x") $a$ *b* @c ]'
TABLE = """<table><tgroup cols="2"><thead><row><entry>Port</entry><entry>Dues</entry></row></thead>
<tbody><row><entry morerows="5">Dover</entry><entry>1s</entry></row><row><entry>2s</entry></row>
<row/></tbody></tgroup></table>"""
NOTES = f"""<bioghist><p>A <emph render="bold">bold</emph> <lb/>start<list><item>Boats</item></list>
<extref xlink:href="https://example.org/">Site</extref></p><blockquote><p>Said</p></blockquote>
<chronlist><chronitem><date>1901</date><event>Founded</event></chronitem></chronlist>
<list type="ordered"><head>Steps</head><item>First</item><item/></list>{TABLE}</bioghist>"""


def pdf_of(client, resource):
    return client.get(f"/records/{resource.local_id}/finding-aid.pdf")


def text_of(response):
    assert (response.status_code, response["Content-Type"]) == (200, "application/pdf")
    return "\n".join(one.extract_text() for one in PdfReader(io.BytesIO(response.content)).pages)


@pytest.fixture
def made(db, monkeypatch):
    """The data of each PDF made. Typst is left out, and the data stands for the PDF."""
    calls = []
    monkeypatch.setattr(typesetter, "typeset", lambda data: calls.append(data) or data)
    return calls


def test_the_page_has_contents_and_every_component_under_its_own_heading(visitor):
    box = '<unitdate>1901</unitdate><container type="box">3</container>'
    inner = component("Pilots", component("Roll", component("Leaf"), did=box), level="subseries")
    series = component(
        "Staff", inner, component("Wages", body=note("odd", "Damp.")), level="series"
    )
    resource = load(finding_aid(series, body=NOTES))
    page = visitor.open(visitor.record(resource).link("Whole finding aid"))
    assert page.texts("//nav[h2='Contents']//a")[-3:] == ["Container list", "Staff", "Pilots"]
    for target in page.find("//main//a/@href[starts-with(., '#')]"):
        assert page.find(f"//*[@id='{target[1:]}']")
    listed = "//div[@class='container-list']"
    assert page.texts(f"{listed}/*[not(table)]") == ["Staff", "Pilots", "Staff, continued"]
    assert page.rows(listed) == [
        ["Roll", "1901", "Box 3"],
        ["Leaf", "", "Box 3"],
        ["Wages Other descriptive data: Damp."],
    ]


def test_text_that_looks_like_the_placeholder_stays_text(visitor):
    lookalike = html.escape(web_page.PLACEHOLDER)
    resource = load(finding_aid(component(lookalike), body=note("scopecontent", lookalike)))
    page = visitor.open(f"/records/{resource.local_id}/finding-aid/")
    assert page.rows("//div[@class='container-list']") == [[web_page.PLACEHOLDER]]
    assert page.texts("//div[@class='prose']") == [web_page.PLACEHOLDER]


def test_a_pdf_is_kept_compressed_and_an_uncompressed_one_is_still_served(client, made):
    resource = load(pilots())
    backlog.catch_up([SearchIndex])
    sent = pdf_of(client, resource).content
    assert len(FindingAidPdf.objects.get().content) < len(sent)
    FindingAidPdf.objects.update(content=b"%PDF-1.7")
    assert pdf_of(client, resource).content == b"%PDF-1.7"


def test_only_a_public_resource_has_a_finding_aid(visitor):
    resource = load(pilots())
    Resource.objects.update(published=False)
    for name in (resource.local_id, titled("Charts").local_id, "rmissing"):
        for ending in ("/", ".pdf"):
            visitor.open(f"/records/{name}/finding-aid{ending}", 404)


def test_the_pdf_is_tagged_has_bookmarks_and_keeps_text_as_text_in_any_script(db, client):
    scripts = ["Письма", "Ὀδυσσεύς", "战争档案", "のカタ", "מכתבים", "رسائل"]
    series = component("Letters", *map(component, [CODE, *scripts]), level="series")
    response = pdf_of(client, load(finding_aid(series, body=NOTES)))
    reader, text = PdfReader(io.BytesIO(response.content)), text_of(response)
    assert reader.root_object["/MarkInfo"]["/Marked"].value
    assert "/StructTreeRoot" in reader.root_object
    assert reader.metadata.title == "Harbor Pilots records"
    assert [reader.outline[-2].title, reader.outline[-1][0].title] == ["Container list", "Letters"]
    assert reader.pages[-1].extract_text().endswith(str(len(reader.pages)))
    for words in (CODE, "Founded", "Boats", "Dover", "2s", "First", *scripts[:4]):
        assert words in text
    # Typst claims PDF/UA only if it has a font for every letter, among other things.
    assert b"pdfuaid" in reader.xmp_metadata.stream.get_data()


def test_a_letter_that_no_font_has_does_not_stop_the_pdf(db, client):
    assert "Quay" in text_of(pdf_of(client, load(finding_aid(component("Quay \U0010fffd")))))


def test_a_pdf_is_made_once_for_each_version_and_never_outlives_a_withdrawal(client, made):
    resource = load(pilots())
    assert b"Fragile" in pdf_of(client, resource).content
    Note.objects.filter(kind="acqinfo").update(content="Still internal.")
    backlog.catch_up([SearchIndex])
    assert pdf_of(client, resource).content == pdf_of(client, resource).content == made[0]
    assert len(made) == 1
    Note.objects.filter(content="Fragile: ask first.").update(internal=True)
    assert b"Fragile" not in pdf_of(client, resource).content
    Resource.objects.update(internal=True)
    backlog.catch_up([SearchIndex])
    assert not FindingAidPdf.objects.exists()


@pytest.mark.parametrize("ending", ["/", ".pdf"])
@pytest.mark.parametrize("indexed", [False, True])
def test_what_was_kept_is_not_served_after_a_change(client, made, ending, indexed):
    address = f"/records/{load(pilots()).local_id}/finding-aid{ending}"
    Repository.objects.update(phone="555 0100")
    for words, withdraw in (
        (b"555 0100", lambda: Repository.objects.update(phone="")),
        (b"Winter", lambda: titled("Winter log").delete()),
        (b"Open for", lambda: Note.objects.update(internal=True)),
    ):
        backlog.catch_up([SearchIndex])
        assert words in client.get(address).content
        withdraw()
        if indexed:
            backlog.catch_up([SearchIndex])
        response = client.get(address)
        assert (response.status_code, words in response.content) == (200, False)


def test_the_first_request_gets_even_a_large_pdf_with_no_worker(client, made, monkeypatch):
    monkeypatch.setattr(versions, "MOST_COMPONENTS_OF_A_SMALL_ONE", 2)
    resource = load(pilots())
    assert [pdf_of(client, resource).content for _ in range(2)] == made * 2


@pytest.mark.parametrize("indexed", [False, True])
@pytest.mark.parametrize(
    "edit, status",
    [
        (lambda: Note.objects.filter(internal=False).update(internal=True), 503),
        (lambda: Resource.objects.update(internal=True), 404),
        (lambda: Note.objects.filter(internal=True).update(content="Still internal."), 200),
    ],
)
def test_what_is_withdrawn_while_typst_runs_is_not_sent(
    db, client, monkeypatch, edit, status, indexed
):
    def typeset(data):
        edit()
        if indexed:
            backlog.catch_up([SearchIndex])
        return data

    monkeypatch.setattr(typesetter, "typeset", typeset)
    resource = load(pilots())
    backlog.catch_up([SearchIndex])
    first, second = (pdf_of(client, resource) for _ in range(2))
    assert (first.status_code, second.status_code) == (status, 404 if status == 404 else 200)
    assert (b"Fragile" in first.content + second.content) == (status == 200)


def test_only_one_request_waits_for_its_turn_and_not_for_ever(client, made, monkeypatch):
    waits = []

    def taken(name, wait=True):
        if wait:
            waits.append(deadlines.longest_wait())
            assert pdf_of(client, resource).status_code == 503
            raise deadlines.OutOfTime
        return contextlib.nullcontext(False)

    resource = load(pilots())
    monkeypatch.setattr(pdfs, "lock", taken)
    response = pdf_of(client, resource)
    assert (response.status_code, response["Retry-After"], made) == (503, "5", [])
    assert waits == [pytest.approx(10, abs=5)]


def test_requests_do_not_queue_behind_a_large_page(db, client, monkeypatch):
    resource = load(pilots())
    monkeypatch.setattr(versions, "MOST_COMPONENTS_OF_A_SMALL_ONE", 2)
    monkeypatch.setattr(web_page, "_SECONDS_TO_WAIT", 0)
    with web_page._making_a_large_one:
        assert client.get(f"/records/{resource.local_id}/finding-aid/").status_code == 503


def test_a_failure_is_explained_and_not_tried_at_every_request(db, client, monkeypatch, caplog):
    def fail(data):
        raise typesetter.Failed("Out of memory.")

    monkeypatch.setattr(typesetter, "typeset", fail)
    resource = load(pilots())
    backlog.catch_up([SearchIndex])
    assert [b"could not be made" in pdf_of(client, resource).content for _ in "12"] == [True] * 2
    assert caplog.text.count("Out of memory.") == 1
