"""Real finding aids go in and come out valid and whole."""

import re
from collections import Counter
from types import SimpleNamespace

import pytest
from lxml import etree

from crosswalks import ead
from crosswalks.records.redaction import redact
from tests.support.round_trip import assert_valid, described
from tests.support.shared import corpus_names, shared

NOT_WELL_FORMED = "uc-irvine__davenport-tag-library.xml"


@pytest.fixture(scope="module", params=[n for n in corpus_names() if n != NOT_WELL_FORMED])
def file(request):
    data = shared(f"corpus/ead/{request.param}").read_bytes()
    description = described(data)
    xml = ead.write(description)
    return SimpleNamespace(data=data, description=description, xml=xml, again=described(xml))


def archdesc_of(data):
    parser = etree.XMLParser(remove_comments=True, remove_pis=True)
    return next(etree.fromstring(data, parser).iter("{*}archdesc"))


def words(data):
    return Counter(re.findall(r"\w+", " ".join(archdesc_of(data).itertext())))


def test_every_component_and_every_word_is_kept(file):
    tags = (etree.QName(element).localname for element in archdesc_of(file.data).iter())
    components = sum(1 for tag in tags if re.fullmatch(r"c(\d\d)?", tag))
    assert len(list(file.description.root.walk())) == 1 + components
    lost = words(file.data) - words(file.xml)
    if b"<unitdatestructured" in file.data:  # a date that is given in two forms is written once
        lost = [word for word in lost if not word.isdigit() or word not in words(file.xml)]
    assert not lost


def test_the_staff_export_is_valid_and_reads_back_the_same(file):
    assert_valid(file.xml)
    assert ead.write(file.again) == file.xml
    assert file.again == file.description


def test_the_public_export_is_valid_and_has_no_marks(file):
    public = redact(file.description)
    if public is None:
        assert archdesc_of(file.data).get("audience") == "internal"
    elif public != file.description:
        xml = ead.write(public)
        assert_valid(xml)
        assert b"audience=" not in xml
        assert ead.write(described(xml)) == xml
        if b"audience=" not in file.xml:  # it differs by its relative links alone
            assert words(xml) == words(file.xml)
    else:
        assert b"audience=" not in file.xml


def test_an_sgml_doctype_is_refused_with_its_line():
    with pytest.raises(ead.EadError, match="Give the DOCTYPE a file name") as raised:
        ead.read(shared(f"corpus/ead/{NOT_WELL_FORMED}").read_bytes())
    assert raised.value.line == 2
