import pytest
from lxml import html

from archives import backlog
from archives.search.index import SearchIndex


class Visitor:
    """Someone who is not signed in. No worker runs, so the index is as the test left it."""

    def __init__(self, client):
        self.client = client

    def open(self, path, status=200, **query):
        response = self.client.get(path, query or None)
        assert response.status_code == status
        return Document(response.content.decode())

    def record(self, unit, **query):
        return self.open(f"/records/{unit.local_id}/", **query)

    def search(self, text, **query):
        """The titles on a page of results."""
        return self.open("/search/", q=text, **query).texts("//ol[@class='entries']//h3/a")


class Document:
    def __init__(self, source):
        self.source = source
        self.root = html.fromstring(source)

    def find(self, path):
        return self.root.xpath(path)

    def texts(self, path):
        return [" ".join(element.text_content().split()) for element in self.find(path)]

    def rows(self, path):
        rows = self.find(f"{path}//tbody/tr")
        return [[" ".join(cell.text_content().split()) for cell in row] for row in rows]

    def link(self, text):
        return self.root.xpath("//a[normalize-space() = $text]/@href", text=text)[0]


@pytest.fixture
def visitor(db, client):
    return Visitor(client)


@pytest.fixture(params=["indexed", "read directly"])
def searcher(request, visitor, monkeypatch):
    """A visitor who finds the index up to date, and then one who finds it always behind."""
    if request.param == "indexed":
        open_page = visitor.open

        def catch_up_and_open(*arguments, **query):
            backlog.catch_up([SearchIndex])
            return open_page(*arguments, **query)

        monkeypatch.setattr(visitor, "open", catch_up_and_open)
    return visitor
