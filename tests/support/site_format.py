"""A format as a site would add it. docs/formats.md shows this code."""

from crosswalks.extractors import dates, page_url, title
from crosswalks.formats import Format
from crosswalks.tables import Crosswalk, FromRecord, Rule


def shelf(record, addresses):
    if record.level == "file" and not record.containers:
        raise ValueError("A file needs a box before it can be paged.")
    return [record.containers]


SLIP = Crosswalk(
    Rule("title", title),
    Rule("date", dates),
    Rule("location/shelf", FromRecord("Containers", shelf)),
    Rule("link", page_url),
    root="slip",
    namespaces={"": "https://archives.example.edu/slip"},
    schema="https://archives.example.edu/slip.xsd",
)

CALL_SLIP = Format("call_slip", SLIP.schema, SLIP.namespace, SLIP, version=1)
