import io

import pytest
from pypdf import PdfReader

from archives import backlog
from archives.models import ArchivalObject, Repository, Resource
from archives.search.index import SearchIndex
from tests.support.ead import component, finding_aid, load, note, pilots, titled

HIDDEN = 'audience="internal"'
LINKED = {
    "level": "item",
    "did": '<unitdate>1777</unitdate><dao xlink:href="https://example.org/secret.jpg"/>',
    "body": "<controlaccess><persname>Secret log</persname><geogname>Secret</geogname>"
    "<genreform>Secret</genreform></controlaccess>",
}


def everything(client):
    """The text of every public page, with its JSON-LD, and of every PDF."""
    units = [*Resource.objects.all(), *ArchivalObject.objects.all()]
    addresses = [
        "/",
        "/sitemap.xml",
        "/oai/browse",
        "/names/",
        "/subjects/",
        "/places/",
        "/genres/",
    ]
    for query in ("q=harbor", "q=log", "q=log&group=collection", "online=yes", "from=1&sort=title"):
        addresses.append(f"/search/?{query}")
    for unit in units:
        addresses += [f"/records/{unit.local_id}/{end}" for end in ("", "finding-aid/")]
    addresses += [f"/repositories/{one.pk}/" for one in Repository.objects.all()]
    texts = [client.get(address).content.decode() for address in addresses]
    for resource in Resource.objects.all():
        pdf = client.get(f"/records/{resource.local_id}/finding-aid.pdf")
        if pdf.status_code != 404:
            reader = PdfReader(io.BytesIO(pdf.content))
            texts += [page.extract_text() for page in reader.pages]
            texts += [str(reader.outline), pdf.content.decode("latin-1"), str(pdf.headers)]
    return "".join(texts)


def test_no_page_and_no_search_holds_an_internal_word(searcher, client):
    load(
        finding_aid(
            component("Secret series", component("Secret log", **LINKED), audience="internal"),
            f"<c><did><unittitle {HIDDEN}>Secret</unittitle><unitdate>1901</unitdate></did></c>",
            component(
                f"Open log <persname {HIDDEN}>Secret</persname>",
                did=f'<container {HIDDEN}>Secret</container><dao {HIDDEN} xlink:href="http://secret"/>'
                f'<dao {HIDDEN} xlink:role="thumbnail" xlink:href="http://secret/1.jpg"/>'
                f"<unitdate {HIDDEN}>1777</unitdate><unitid {HIDDEN}>Secret</unitid>"
                f"<origination {HIDDEN}><persname>Secret log keeper</persname></origination>",
                body=note("accessrestrict", "Secret", internal=True),
            ),
            did=f"<abstract>Public <emph {HIDDEN}>secret</emph></abstract>",
            body=note("odd", "Secret", internal=True)
            + f"<controlaccess><subject {HIDDEN}>Secret</subject></controlaccess>",
            sponsor="Secret",
            header=HIDDEN,
        )
    )
    load(finding_aid(eadid="b", unitid="B", title="Secret", repository="Secret", archdesc=HIDDEN))
    Repository.objects.update(email="desk@example.org")
    page = searcher.open("/search/", q="log")
    assert page.texts("//aside//li") == [
        "Saltmarsh Archives 1",
        "Harbor Pilots records 1",
        "File 1",
    ]
    pages = everything(client)
    assert "Open log" in pages
    assert "secret" not in pages.lower()
    assert titled("Secret log").local_id not in pages
    assert searcher.search("secret") == searcher.search("", to=1800) == []
    searcher.open("/names/", 404, name="Secret log")


@pytest.mark.parametrize(
    "hide",
    [
        lambda: ArchivalObject.objects.filter(title="Winter log").update(internal=True),
        lambda: ArchivalObject.objects.filter(title="Logbooks").update(published=False),
        lambda: Resource.objects.update(published=False),
        lambda: Repository.objects.update(internal=True),
        lambda: titled("Logbooks").delete(),
        lambda: Resource.objects.get().delete(),
    ],
)
def test_a_withdrawn_record_is_gone_at_once_and_looks_like_a_missing_one(visitor, client, hide):
    load(pilots())
    backlog.catch_up([SearchIndex])
    local_id = titled("Winter log").local_id
    assert visitor.search("winter") == ["Winter log"]
    hide()
    assert visitor.search("winter") == []
    pages = everything(client)
    assert "Winter" not in pages
    assert local_id not in pages
    hidden, missing = client.get(f"/records/{local_id}/"), client.get("/records/c000000000000/")
    assert hidden.status_code == 404
    assert (hidden.content, dict(hidden.headers)) == (missing.content, dict(missing.headers))


def test_counts_leave_out_hidden_children_and_siblings(visitor):
    files = [component(f"Log {n}", audience="internal" if n % 2 else "external") for n in range(24)]
    resource = load(finding_aid(*files))
    assert visitor.record(resource).texts("//h2[@id='contents']") == ["Contents 12"]
    assert "3 of 12 at this level" in visitor.record(titled("Log 4")).source


def test_staff_see_only_the_public_page_too(visitor, client, admin_user):
    load(pilots())
    ArchivalObject.objects.update(published=False)
    client.force_login(admin_user)
    assert visitor.record(titled("Charts"), status=404).texts("//h1") == ["Page not found"]


def test_no_cache_may_answer_for_a_page(visitor, client):
    response = client.get(f"/records/{load(pilots()).local_id}/")
    assert response["Cache-Control"] == "no-cache"
