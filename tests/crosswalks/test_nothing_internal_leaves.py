"""Marks elements of a finding aid internal, and looks for their words in every format."""

import itertools
import re

from hypothesis import given, settings
from hypothesis import strategies as st
from lxml import etree

from tests.support.mapped_finding_aid import NOTES
from tests.support.records import FORMATS, payloads, read

INLINE = """@ <emph render="bold">@ <title href="http://x.org/@">@</title></emph>@<persname
  normal="@">@</persname> <abbr expan="@">@</abbr><lb/><extref href="http://x.org/@">@</extref>
  <extptr href="http://x.org/@" title="@"/><date>@</date><num type="@">@</num> @"""
DID = """<did id="@"><head>@</head>
  <unittitle label="@">@ <emph>@</emph>, <unitdate label="@">@ <emph>@</emph></unitdate></unittitle>
  <unittitle>@</unittitle> <unitid identifier="@">@</unitid> <unitdate datechar="@">@</unitdate>
  <origination label="@"><persname authfilenumber="@" role="@">@, @</persname>
    <corpname source="@">@<subarea>@</subarea></corpname></origination>
  <origination>@ <famname>@</famname></origination>
  <physdesc label="@"><extent unit="@">@</extent><dimensions>@</dimensions></physdesc>
  <physdesc>@ <physfacet>@</physfacet></physdesc>
  <langmaterial label="@">@ <language altrender="@">@</language></langmaterial>
  <langmaterial><language>@</language></langmaterial>
  <container id="box@" type="@" label="@">@</container><container parent="BOX">@</container>
  <abstract label="@">@</abstract><physloc>@</physloc><materialspec>@</materialspec>
  <note><p>@</p></note><dao href="http://x.org/@" title="@"><daodesc><p>@</p></daodesc></dao>
  <daogrp title="@"><daodesc><p>@</p></daodesc><daoloc href="http://x.org/@" role="@"/></daogrp>
</did>"""
TEMPLATE = f"""<ead id="@"><eadheader id="@"><eadid url="http://x.org/@">@</eadid>
  <filedesc><titlestmt><titleproper>@ <num>@</num></titleproper><author>@</author>
    <sponsor id="@">@ <emph>@</emph></sponsor></titlestmt>
    <publicationstmt><publisher>@</publisher><date>@</date></publicationstmt></filedesc>
  <profiledesc><creation>@</creation><langusage><language>@</language></langusage></profiledesc>
  <revisiondesc><change><date>@</date><item>@</item></change></revisiondesc></eadheader>
<frontmatter><titlepage><titleproper>@</titleproper></titlepage></frontmatter>
<archdesc level="collection"><runner>@</runner>
  <did><unittitle>@</unittitle><unitid>@</unitid><repository label="@"><corpname>@</corpname>
    <subarea>@</subarea><address><addressline>@</addressline></address></repository></did>
  {"".join(f"<{tag}><p>@</p></{tag}>" for tag in NOTES)}
  <bioghist id="@"><head id="@">@</head><p id="note@">{INLINE}</p>
    <chronlist><chronitem><date>@</date><eventgrp><event>@</event></eventgrp></chronitem></chronlist>
    <list><head>@</head><item>@</item></list>
    <list><defitem><label>@</label><item>@</item></defitem></list>
    <table><tgroup cols="1"><tbody><row><entry>@</entry></row></tbody></tgroup></table>
    <blockquote><p>@</p></blockquote><bioghist><head>@</head><p>@</p></bioghist></bioghist>
  <descgrp id="@"><head>@</head><p>@</p>
    <accessrestrict><legalstatus>@</legalstatus></accessrestrict>
    <userestrict><p><extref href="http://rightsstatements.org/vocab/@/">@</extref></p></userestrict>
    <index><indexentry><name>@</name><ref target="SERIES">@</ref></indexentry></index>
    <bibliography><bibref>@ <imprint>@</imprint></bibref></bibliography></descgrp>
  <odd><p><ptr target="NOTE"/><ref href="#SERIES">@</ref></p></odd>
  <controlaccess><head>@</head><subject source="@">@--@</subject><controlaccess id="@">
    <persname>@ <emph>@</emph></persname><geogname>@</geogname><genreform>@</genreform>
    <function>@</function><occupation>@</occupation><title>@</title><name>@</name>
  </controlaccess></controlaccess>
  <dsc id="@"><head>@</head><p>@</p><thead><row><entry>@</entry></row></thead>
    <c01 id="series@" level="otherlevel" otherlevel="@">{DID}
      <c02 audience="external"><did><unitdate>@</unitdate></did></c02></c01>
  </dsc></archdesc></ead>"""

MARKER = re.compile(r"zq\d+z")


def fill(template):
    """A distinct marker for each @, and each reference pointed at its id."""
    numbers = itertools.count()
    xml = re.sub("@", lambda _: f"zq{next(numbers)}z", template)
    for name in ("box", "note", "series"):
        xml = xml.replace(name.upper(), re.search(rf"{name}zq\d+z", xml)[0])
    return xml


EAD = fill(TEMPLATE)
ELEMENTS = len(list(etree.fromstring(EAD).iter()))


def own_markers(element):
    """Those in an element and below it, less the ids that it only refers to."""
    texts = list(element.itertext())
    for inner in element.iter():
        attributes = {k: v for k, v in inner.items() if k not in ("target", "parent")}
        texts += [value for value in attributes.values() if not value.startswith("#")]
    return set(MARKER.findall(" ".join(texts)))


def published(root):
    description = read(etree.tostring(root))
    output = b" ".join(b" ".join(payloads(description, prefix)) for prefix in FORMATS)
    return set(MARKER.findall(output.decode().lower()))


def leaks(positions, spelling="internal"):
    root = etree.fromstring(EAD)
    elements = list(root.iter())
    hidden = set()
    for position in positions:
        elements[position].set("audience", spelling)
        hidden |= own_markers(elements[position])
    return hidden & published(root)


def test_unmarked_every_word_is_published():
    root = etree.fromstring(EAD)
    assert set(MARKER.findall(" ".join(root.itertext()))) - published(root) == set()


def test_each_element_alone_can_be_hidden():
    assert {n: found for n in range(ELEMENTS) if (found := leaks([n]))} == {}


@settings(max_examples=100, deadline=None, derandomize=True, database=None)
@given(
    st.sets(st.integers(1, ELEMENTS - 1), min_size=2, max_size=25),
    st.sampled_from(["internal", "Internal", "INTERNAL"]),
)
def test_any_mix_of_elements_can_be_hidden(positions, spelling):
    assert leaks(positions, spelling) == set()
