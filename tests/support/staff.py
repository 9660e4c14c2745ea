"""Members of staff, and the admin's forms filled in as a browser would send them."""

from django.test import Client
from lxml import html

from archives.admin.pages import url_of
from archives.models import Operation
from tests.support.factories import ArchivistFactory


def archivist(name, *repositories):
    """A signed-in client for a member of the Archivists group. Its `user` is the account."""
    user = ArchivistFactory(username=name, repositories=repositories)
    client = Client()
    client.force_login(user)
    client.user = user
    return client


def document(response):
    return html.fromstring(response.text, parser=html.HTMLParser(huge_tree=True))


def words(response):
    """What the page says, on one line."""
    return " ".join(document(response).get_element_by_id("content-start").text_content().split())


def fields_in(element):
    data = {}
    for field in element.xpath(".//*[@name]"):
        if field.tag == "textarea":
            values = [(field.text or "").removeprefix("\n").replace("\n", "\r\n")]
        elif field.tag == "select":
            values = list(field.value) if field.multiple else [field.value or ""]
        elif (
            field.tag != "input"
            or field.type == "submit"
            or (field.checkable and not field.checked)
        ):
            continue
        else:
            values = [field.get("value", "on" if field.checkable else "").replace("\n", "")]
        data.setdefault(field.name, []).extend(values)
    return data


class Form:
    """The main form of an admin page: a record's, or the one at an address."""

    def __init__(self, client, where, response=None):
        self.client = client
        self.url = where if isinstance(where, str) else url_of(where)
        response = response or client.get(self.url)
        assert response.status_code == 200
        [self.element] = document(response).xpath("//main//form[@method='post']")
        self.data = fields_in(self.element)

    def set(self, **values):
        """True ticks a box, and False clears it."""
        for name, value in values.items():
            self.data[name] = {True: ["on"], False: []}[value] if isinstance(value, bool) else value
        return self

    def add(self, section, **values):
        opened = self.data.setdefault(f"{section}-open", [])
        key = f"new{len(opened)}"
        [blank] = self.element.xpath(f".//section[@data-name='{section}']/*[@data-blank]/ol/li")
        copy = html.tostring(blank, encoding="unicode").replace(blank.get("data-key"), key)
        fields = fields_in(html.fromstring(copy))
        opened += fields.pop(f"{section}-open")
        self.data |= fields
        return self.edit(section, key, **values)

    def edit(self, section, key, **values):
        if str(key) not in self.data.get(f"{section}-open", []):
            url = self.element.xpath("string(.//@data-parts-url)") + f"{section}/{key}/"
            for name, sent in fields_in(document(self.client.get(url))).items():
                self.data.setdefault(name, []).extend(sent)
        return self.set(**{f"{section}-{key}-{name}": value for name, value in values.items()})

    def open_every_part(self):
        for part in self.element.xpath(".//section/ol/li[@data-key]"):
            self.edit(part.xpath("string(ancestor::section/@data-name)"), part.get("data-key"))
        return self

    def submit(self):
        return self.client.post(self.url, self.data)

    def save(self):
        response = self.submit()
        assert response.status_code == 302, document(response).xpath(
            "//*[contains(@class, 'errorlist')]//text()"
        )
        return response


def change_many(client, record, **fields):
    """Preview a bulk change to a record's branch, make it, and return the page that follows."""
    url = url_of(record, "bulk")
    previewed = Form(client, url, Form(client, url).set(**fields).submit())
    return client.get(previewed.set(apply="yes").save().url)


def undo(client, operation=None):
    """Undo the operation, or else the latest, and return the page that follows."""
    return client.get(
        Form(client, url_of(operation or Operation.objects.first(), "undo")).save().url
    )
