"""Small fictional finding aids, written inline, and importing them."""

from archives.importing.finding_aids import EadImport
from archives.models import ArchivalObject


def component(title, *children, level="file", did="", body="", **attributes):
    pairs = "".join(f' {name}="{value}"' for name, value in attributes.items())
    level = f' level="{level}"' if level else ""
    inside = f"<did><unittitle>{title}</unittitle>{did}</did>{body}{''.join(children)}"
    return f"<c{level}{pairs}>{inside}</c>"


def finding_aid(
    *components,
    title="Harbor Pilots records",
    eadid="pilots",
    unitid="MS 1",
    repository="Saltmarsh Archives",
    sponsor="",
    did="",
    body="",
    archdesc="",
    header="",
):
    """`archdesc` and `header` are attributes for those elements; `did` and `body` are content."""
    return f"""<?xml version="1.0" encoding="UTF-8"?>
<ead xmlns="urn:isbn:1-931666-22-9" xmlns:xlink="http://www.w3.org/1999/xlink">
<eadheader {header}><eadid mainagencycode="XX-Salt">{eadid}</eadid><filedesc><titlestmt>
<titleproper>Guide</titleproper>{sponsor and f"<sponsor>{sponsor}</sponsor>"}
</titlestmt></filedesc></eadheader>
<archdesc level="collection" {archdesc}><did><unittitle>{title}</unittitle>
{unitid and f"<unitid>{unitid}</unitid>"}
<repository><corpname>{repository}</corpname></repository>{did}</did>{body}
<dsc>{"".join(components)}</dsc></archdesc></ead>"""


def note(kind, text, internal=False):
    audience = ' audience="internal"' if internal else ""
    return f"<{kind}{audience}><p>{text}</p></{kind}>"


def pilots(**options):
    """Six units: a collection, two series and three files, of which one has its own access note."""
    return finding_aid(
        component(
            "Logbooks",
            component("Winter log", did='<container type="box">1</container>'),
            component("Summer log", body=note("accessrestrict", "Fragile: ask first.")),
            level="series",
        ),
        component("Charts", component("Estuary chart"), level="series"),
        body=note("accessrestrict", "Open for research.") + note("acqinfo", "Gift.", internal=True),
        **options,
    )


def load(xml, name="finding-aid.xml", **options):
    """Import, which must succeed, and return the resource. A request to the feed publishes it."""
    result = EadImport(**options).file(name, xml.encode() if isinstance(xml, str) else xml)
    assert not result.error, result.error
    return result.outcomes[0].resource


def titled(title):
    return ArchivalObject.objects.get(title=title)
