"""Small finding aids for tests, and the checks that every written one must pass."""

from lxml import etree

from crosswalks import ead
from tests.support.shared import schema

HEADER = (
    "<eadheader><eadid>ms-1</eadid><filedesc><titlestmt><titleproper>Guide</titleproper>"
    "</titlestmt></filedesc></eadheader>"
)


def finding_aid(did="<unittitle>Papers</unittitle>", rest="", header=HEADER):
    return (
        f'<ead>{header}<archdesc level="collection"><did>{did}</did>{rest}</archdesc></ead>'
    ).encode()


def described(data):
    (reading,) = ead.read(data)
    return reading.description


def root_of(*parts, **named):
    return described(finding_aid(*parts, **named)).root


def messages(data):
    return [finding.message for finding in ead.read(data)[0].report]


def assert_valid(xml):
    tree = etree.fromstring(xml)
    schema("ead.xsd").assertValid(tree)
    schema("ead-200804.xsd").assertValid(tree)
    # libxml2 does not check that references resolve.
    references = " ".join(tree.xpath("//@target | //@parent")).split()
    assert set(references) <= set(tree.xpath("//@id"))


def exported(description):
    """The EAD as text, checked to be valid and to survive an import."""
    xml = ead.write(description)
    assert_valid(xml)
    assert ead.write(described(xml)) == xml
    return xml.decode()
