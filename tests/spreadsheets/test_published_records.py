"""What harvesters get from cells that are easily misread."""

import io

import openpyxl
from django.test import Client
from lxml import etree

from archives.backlog import catch_up
from tests.spreadsheets.sheets import as_xlsx, template


def published(prefix, path):
    catch_up()
    answer = Client().get("/oai", {"verb": "ListRecords", "metadataPrefix": prefix})
    root = etree.fromstring(answer.getvalue())
    for element in root.iter("*"):
        element.tag = etree.QName(element).localname
    return root.xpath(path)


def test_archivesspace_codes_are_published_as_words(collection):
    subject = {"term": "Tides", "type": "Topical", "source": "Unspecified ingested source"}
    row = {"title": "Tables", "publish": "TRUE", "number": 3, "extent_type": "cubic_feet"}
    collection.add(template(row | {f"subject_1_{key}": value for key, value in subject.items()}))
    assert "3 cubic feet" in published("oai_dc", "//format/text()")
    assert "3 cubic feet" in published("oai_mods", "//extent/text()")
    assert published("oai_marc", "//*[@tag=650][subfield='Tides']/@ind2") == ["4"]


def test_each_address_or_hyperlink_is_one_link(collection):
    links = [f"https://scans.example.net/{number}" for number in (1, 2, 3)]
    rows = [["Title", "URL"], ["Dock", "none"], ["Pier", "; ".join(links[:2])], ["Buoy", "See it"]]
    book, data = openpyxl.load_workbook(io.BytesIO(as_xlsx(rows))), io.BytesIO()
    book.active["B4"].hyperlink = links[2]
    book.save(data)
    collection.add(data.getvalue())
    for prefix, path in (("oai_dc", "//dc/*"), ("oai_mods", "//url"), ("oai_marc", "//subfield")):
        texts = published(prefix, f"{path}/text()")
        assert sorted(text for text in texts if "scans." in text) == links
        assert "none" not in texts
