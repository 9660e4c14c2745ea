"""MARC 21 as MARCXML. In the table, # is a blank indicator.

There is no 005: it would change the record each time that it is written.
"""

from crosswalks.extractors import (
    OTHER_DESCRIPTIVE_DATA,
    access_point_parts,
    creator_parts,
    date_parts,
    digital_object_parts,
    extent_parts,
    host,
    identifiers,
    language_codes,
    notes,
    other_titles,
    page_url,
    rights_uri,
)
from crosswalks.tables import Rule
from crosswalks.writers.oai_marc import control, descriptive, headings, titles
from crosswalks.writers.oai_marc.datafields import field
from crosswalks.writers.oai_marc.headings import subject
from crosswalks.writers.oai_marc.limits import BinarySafeCrosswalk

OAI_MARC = BinarySafeCrosswalk(
    Rule(control.LEADER, control.leader),
    Rule(control.field("001"), control.control_number),
    Rule(control.field("003"), control.agency),
    Rule(control.field("008"), control.fixed_data),
    Rule(descriptive.CATALOGING_SOURCE, control.agency),
    Rule(descriptive.LANGUAGE_CODES, language_codes),
    Rule(field("090 ## $a"), identifiers),
    Rule(headings.MAIN_ENTRY, creator_parts),
    Rule(titles.TITLE_STATEMENT, titles.title_statement),
    Rule(field("246 3# $a"), other_titles),
    Rule(descriptive.PRODUCTION_DATE, date_parts),
    Rule(descriptive.PHYSICAL_DESCRIPTION, extent_parts),
    Rule(field("351 ## $a"), notes("arrangement")),
    Rule(field("500 ## $a"), titles.overlong_title),
    Rule(field("500 ## $a"), notes(*OTHER_DESCRIPTIVE_DATA)),
    Rule(field("506 ## $a"), notes("accessrestrict")),
    Rule(descriptive.SUMMARY, descriptive.summaries),
    Rule(field("524 ## $a"), notes("prefercite")),
    Rule(field("530 ## $a"), notes("altformavail")),
    Rule(field("535 1# $a"), notes("originalsloc")),
    Rule(field("538 ## $a"), notes("phystech")),
    Rule(field("540 ## $a"), notes("userestrict")),
    Rule(descriptive.RIGHTS_URI, rights_uri),
    Rule(field("541 ## $a"), notes("acqinfo")),
    Rule(field("544 ## $a"), notes("relatedmaterial")),
    Rule(field("544 0# $n"), notes("separatedmaterial")),
    Rule(field("545 ## $a"), notes("bioghist")),
    Rule(field("546 ## $a"), descriptive.language_statements),
    Rule(field("555 ## $a"), notes("otherfindaid")),
    Rule(field("561 ## $a"), notes("custodhist")),
    Rule(field("581 ## $a"), notes("bibliography")),
    Rule(field("583 ## $a"), notes("processinfo")),
    Rule(field("584 ## $a"), notes("accruals")),
    Rule(subject("600"), access_point_parts("person", "family")),
    Rule(subject("610"), access_point_parts("corporate")),
    Rule(subject("630"), access_point_parts("title")),
    Rule(subject("650"), access_point_parts("topic")),
    Rule(subject("651"), access_point_parts("geographic")),
    Rule(headings.UNCONTROLLED_NAME, access_point_parts("name")),
    Rule(subject("655"), access_point_parts("genre")),
    Rule(subject("656"), access_point_parts("occupation")),
    Rule(subject("657"), access_point_parts("function")),
    Rule(headings.ADDED_ENTRIES, creator_parts),
    Rule(descriptive.HOST_ITEM, host),
    Rule(descriptive.LOCATION, descriptive.repository),
    Rule(field("856 42 $u"), page_url),
    Rule(descriptive.DIGITAL_OBJECT, digital_object_parts),
    root="record",
    namespaces={"": "http://www.loc.gov/MARC21/slim"},
    schema="http://www.loc.gov/standards/marcxml/schema/MARC21slim.xsd",
)
