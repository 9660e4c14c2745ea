import pytest
from django.test import Client
from lxml import html

from tests.support.factories import StaffFactory


class Page:
    def __init__(self, response):
        assert response.status_code == 200
        self.root = html.fromstring(response.content.decode())
        self.text = words(self.root)

    def texts(self, path):
        return [words(found) for found in self.root.xpath(path)]

    def rows(self, table):
        rows = self.root.xpath(f"//table[@id='{table}']//tr[td]")
        return [[words(cell) for cell in row] for row in rows]

    def links(self, text):
        return self.root.xpath("//a[normalize-space()=$text]/@href", text=text)


def words(element):
    return " ".join(element.text_content().split())


@pytest.fixture
def visit(admin_client):
    """A page of the admin, as a superuser or as `client`."""
    return lambda url, client=admin_client: Page(client.get(url, follow=True))


@pytest.fixture
def submit(admin_client):
    return lambda url, data, client=admin_client: Page(client.post(url, data, follow=True))


@pytest.fixture
def staff(db):
    """Signs in a member of staff with these permissions, and perhaps a repository."""

    def sign_in(*codenames, repository=None):
        user = StaffFactory(permissions=codenames, repositories=[repository] if repository else [])
        client = Client()
        client.force_login(user, "django.contrib.auth.backends.ModelBackend")
        return client

    return sign_in
