import pytest
from lxml import html


class Visitor:
    """Someone who is not signed in. With no worker running, each request catches up first."""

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
