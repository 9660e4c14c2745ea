"""A small harvester for tests, over Django's test client or real HTTP."""

import re
from dataclasses import dataclass

from lxml import etree

NAMESPACES = {"o": "http://www.openarchives.org/OAI/2.0/", "dc": "http://purl.org/dc/elements/1.1/"}
_RECORD = re.compile(rb"<header[ >].*?</header>(?:<metadata>(.*?)</metadata>)?", re.S)


@dataclass(frozen=True)
class Harvested:
    identifier: str
    datestamp: str
    sets: tuple
    deleted: bool
    payload: bytes

    def dc(self, name):
        return etree.fromstring(self.payload).xpath(f"dc:{name}/text()", namespaces=NAMESPACES)

    @property
    def title(self):
        return self.dc("title")[0]


class Response:
    def __init__(self, raw):
        self.raw = raw
        self.root = etree.fromstring(raw, etree.XMLParser(huge_tree=True))

    def find(self, path):
        return self.root.xpath(path, namespaces=NAMESPACES, smart_strings=False)

    @property
    def errors(self):
        return self.find("o:error/@code")

    @property
    def date(self):
        return self.find("string(o:responseDate)")

    @property
    def token(self):
        return self.find("string(*/o:resumptionToken)")

    @property
    def records(self):
        headers = self.find("*/o:header | */o:record/o:header")
        return [
            Harvested(
                header[0].text,
                header[1].text,
                tuple(spec.text for spec in header[2:]),
                header.get("status") == "deleted",
                payload,
            )
            for header, payload in zip(headers, _RECORD.findall(self.raw), strict=True)
        ]


class Feed:
    def __init__(self, fetch):
        """`fetch` takes a dictionary of arguments and returns the response's bytes."""
        self.fetch = fetch

    def ask(self, verb, **arguments):
        """Write `from_` for `from`. Arguments that are None are left out."""
        given = {name.rstrip("_"): value for name, value in arguments.items() if value is not None}
        return Response(self.fetch({"verb": verb, **given}))

    def pages(self, verb, **arguments):
        page = self.ask(verb, **arguments)
        yield page
        while page.token:
            page = self.ask(verb, resumptionToken=page.token)
            yield page

    def records(self, prefix="oai_dc", verb="ListRecords", **arguments):
        found = []
        for page in self.pages(verb, metadataPrefix=prefix, **arguments):
            assert page.errors in ([], ["noRecordsMatch"]), page.raw
            found += page.records
        return found

    def by_identifier(self, prefix="oai_dc", **arguments):
        return {record.identifier: record for record in self.records(prefix, **arguments)}

    def by_title(self, **arguments):
        return {one.title: one for one in self.records(**arguments) if not one.deleted}

    def get(self, identifier, prefix="oai_dc"):
        response = self.ask("GetRecord", identifier=identifier, metadataPrefix=prefix)
        assert not response.errors, response.raw
        return response.records[0]

    def sets(self):
        """Each setName by its setSpec."""
        pages = self.pages("ListSets")
        return {one[0].text: one[1].text for page in pages for one in page.find("*/o:set")}

    def prefixes(self):
        return self.ask("ListMetadataFormats").find("//o:metadataPrefix/text()")

    def everything(self):
        """The bytes of every list, in every format."""
        pages = [*self.pages("ListSets")]
        for prefix in self.prefixes():
            pages += self.pages("ListRecords", metadataPrefix=prefix)
        return b"".join(page.raw for page in pages)
