"""A finding aid reads the same however it was saved, and a bad file says what is wrong."""

import codecs
import re

import pytest

from crosswalks import ead, limits
from crosswalks.ead.reading import parsing
from tests.support.round_trip import described, finding_aid, messages

TITLE = "Café “Zoë” – letters"
PLAIN = finding_aid(f"<unittitle>{TITLE}</unittitle>", "<odd><p>One\ntwo</p></odd>").decode()


def declared(encoding):
    return f'<?xml version="1.0" encoding="{encoding}"?>\n{PLAIN}'


def titled(title, doctype=""):
    return doctype.encode() + finding_aid(f"<unittitle>{title}</unittitle>")


SAVED_AS = {
    "byte order mark": codecs.BOM_UTF8 + declared("UTF-8").encode(),
    "UTF-16": declared("UTF-16").encode("utf-16"),
    "UTF-16 without a mark": declared("UTF-16").encode("utf-16-be"),
    "UTF-16 declared as UTF-8": declared("UTF-8").encode("utf-16"),
    "Windows-1252": declared("windows-1252").encode("cp1252"),
    "Windows-1252 declared as Latin-1": declared("ISO-8859-1").encode("cp1252"),
    "Windows-1252 declared as UTF-8": declared("UTF-8").encode("cp1252"),
    "UTF-8 declared as Latin-1": declared("ISO-8859-1").encode(),
    "Mac Roman": declared("macintosh").encode("mac-roman"),
    "CRLF": declared("UTF-8").replace("\n", "\r\n").encode(),
    "blank lines first": b"\n \n" + declared("UTF-8").encode(),
    "named entities": PLAIN.replace("é", "&eacute;").replace("–", "&ndash;").encode(),
    "Windows bytes as references": PLAIN.replace("–", "&#150;").encode(),
    "absent DTD": f'<!DOCTYPE ead SYSTEM "ead.dtd">{PLAIN}'.replace("é", "&eacute;").encode(),
    "namespace": PLAIN.replace("<ead>", f'<ead xmlns="{ead.NAMESPACE}">').encode(),
    "foreign namespace": PLAIN.replace("<ead>", '<ead xmlns="urn:example">').encode(),
    "prefixes": re.sub(r"<(/?)", r"<\1e:", PLAIN).replace(">", ' xmlns:e="urn:x">', 1).encode(),
    "capitals": re.sub(r"</?\w+", lambda tag: tag[0].upper(), PLAIN).encode(),
}


@pytest.mark.parametrize("form", SAVED_AS)
def test_the_way_a_file_was_saved_makes_no_difference(form):
    description = described(SAVED_AS[form])
    assert description.root.title == TITLE
    assert description == described(PLAIN.encode())


def test_a_guessed_encoding_is_reported():
    assert messages(PLAIN.encode("cp1252")) == [
        "Bytes that are not UTF-8 were read as Windows-1252."
    ]


def test_an_undeclared_xlink_prefix_is_forgiven():
    root = described(finding_aid('<dao xlink:href="a.jpg"/>')).root
    assert root.digital_objects[0].url == "a.jpg"


def test_forbidden_characters_become_spaces():
    assert described(titled("a\x0bb&#1;c")).root.title == "a b c"


def test_entities_in_cdata_are_text():
    assert described(titled("<![CDATA[&eacute; <p>]]>")).root.title == "&amp;eacute; &lt;p>"


def test_the_files_own_entities_are_expanded():
    doctype = '<!DOCTYPE ead [<!ENTITY who "Ren&eacute;e <emph>Q</emph>">]>'
    assert described(titled("&who;", doctype)).root.title == "Renée <emph>Q</emph>"


def test_no_other_file_is_read(tmp_path):
    (tmp_path / "text.txt").write_text("SECRET")
    (tmp_path / "ead.dtd").write_text('<!ENTITY fromdtd "SECRET">')
    dtd, text = (tmp_path / "ead.dtd").as_uri(), (tmp_path / "text.txt").as_uri()
    data = titled(
        "a &other; &fromdtd;",
        f'<!DOCTYPE ead SYSTEM "{dtd}" [<!ENTITY other SYSTEM "{text}">'
        f'<!ENTITY % more SYSTEM "{dtd}"> %more; ]>',
    )
    assert described(data).root.title == "a &amp;fromdtd;"
    assert messages(data) == [
        "&fromdtd; is not defined, and was kept as it is written.",
        "&other; stands for another file, which was not read. Paste its text in.",
        "The declarations in %more; were not read.",
    ]


LAUGHS = "".join(f'<!ENTITY e{n + 1} "{f"&e{n};" * 10}">' for n in range(9))
REFUSED = {
    "This is an HTML page": (b"<!DOCTYPE html><html><body>404<br></body></html>", 0),
    "This is a PDF document": (b"%PDF-1.7\n\xe2\xe3", 0),
    "This is a zip archive": (b"PK\x03\x04\x00", 0),
    "The file is empty": (b" \n", 0),
    "This is not XML: it begins with “Box,Title”": (b"\nBox,Title", 2),
    "<mods> holds no <ead>": (b"<mods/>", 1),
    "is the error idDoesNotExist": (b'<OAI-PMH><error code="idDoesNotExist"/></OAI-PMH>', 1),
    "holds no <archdesc>": (b"<ead><eadheader/></ead>", 1),
    "tag mismatch": (b"\n\n<?xml version='1.0'?>\n<ead>\n<did></ead>", 5),
    "Write it as &amp;": (titled("\nQuill & Nib"), 2),
    "cut short": (b"<ead>\n<archdesc>", 2),
    "unknown encoding “klingon”": (declared("klingon").encode("cp1252"), 1),
    "neither UTF-8 nor Windows-1252": (titled("\nПисьма").decode().encode("cp1251"), 2),
    "expand to over 1,000,000": (titled("&e9;", f'<!DOCTYPE e [<!ENTITY e0 "ha">{LAUGHS}]>'), 1),
    "refer to themselves": (titled("&a;", '<!DOCTYPE e [<!ENTITY a "&a;">]>'), 1),
    "nested more than 120 deep": (titled("<emph>" * 120 + "</emph>" * 120), 1),
    "Look for tags that are closed too late": (b"<ead>" + b"<c>" * 5000, 1),
    "more than 200 attributes": (
        titled(f"<lb {' '.join(f'a{n}=@@' for n in range(201))}/>".replace("@", "'")),
        1,
    ),
}


@pytest.mark.parametrize("cause", REFUSED)
def test_a_bad_file_is_refused_with_its_cause_and_line(cause):
    data, line = REFUSED[cause]
    with pytest.raises(ead.EadError, match=re.escape(cause)) as raised:
        ead.read(data)
    assert raised.value.line == line


def test_a_file_over_the_size_limit_is_refused(monkeypatch):
    monkeypatch.setattr(parsing, "MAX_FILE_BYTES", limits.MEBIBYTE)
    with pytest.raises(ead.EadError, match="larger than 1 MiB"):
        ead.read(titled("a" * limits.MEBIBYTE))


@pytest.mark.parametrize("tag", ["c", "descgrp", "list", "chronlist", "emph", "odd", "unknown"])
def test_nesting_up_to_the_limit_is_read_and_written(tag):
    depth = limits.MAX_NESTING - 2
    data = finding_aid(rest=f"<{tag}>" * depth + "bottom" + f"</{tag}>" * depth)
    assert b"bottom" in ead.write(described(data))
