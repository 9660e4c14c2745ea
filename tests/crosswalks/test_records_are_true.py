"""Kinds of false statement that real finding aids led to, each from its EAD to its record."""

import pytest

from crosswalks import ead
from crosswalks.description import Note
from tests.support.records import marc, payloads, read, records, values

COLLECTION = """<ead><eadheader {header}><eadid>v</eadid></eadheader>
<archdesc level="collection"><did><unittitle>Venn papers</unittitle><unitid>MS 4</unitid>
<unitdate>1850-1990</unitdate><origination><persname>Venn, Orla</persname></origination></did>
{notes}<dsc>{components}</dsc></archdesc></ead>"""


def finding_aid(components="", notes="", header=""):
    return COLLECTION.format(components=components, notes=notes, header=header)


def folder(did, rest="", attributes='level="file"'):
    return f"<c {attributes}><did>{did}</did>{rest}</c>"


def last(components, notes=""):
    return records(read(finding_aid(components, notes)))[-1]


def payload(prefix, components):
    return payloads(read(finding_aid(components)), prefix)[-1]


@pytest.mark.parametrize(
    ("name", "did", "children", "inherits"),
    [
        ("", '<container type="box">1</container>', "", False),
        ("unspecified", "", "", False),
        ("filegrp", "", folder("<unittitle>Chart</unittitle>"), False),
        ("sub-subseries", '<container type="box">1</container>', "", True),
        ("shelf", "", folder("<unittitle>Chart</unittitle>"), True),
    ],
)
def test_an_other_level_that_is_like_a_file_inherits_no_creator(name, did, children, inherits):
    component = folder(did, children, f'level="otherlevel" otherlevel="{name}"')
    record = records(read(finding_aid(component)))[1]
    assert record.texts("creators") == (["Venn, Orla"] if inherits else [])


@pytest.mark.parametrize(
    ("title", "date"),
    [
        ("Quill, Ada, 1926-1940", "1926-1940"),
        ("General Correspondence, 1900-1960", "1900-1960"),
        ("Tides—Printed—1981-1983", "1981-1983"),
        ("Harbour ceremony. July 2, 1971. 42 leaves.", "July 2, 1971"),
        ("Notes III. February 21, 1968 - April 1968.", "February 21, 1968 - April 1968"),
        ("Notes on the Revolution, 1775-1783", "1850-1990"),
        ("Undated", "Undated"),
        ("Quill, Ada, 1801-", "1850-1990"),
        ("Quill, Ada, 1870-1958", "1850-1990"),
        ("Ada van Quill, 1870-1958", "1850-1990"),
        ("Notes on the Civil War, 1861-1865", "1850-1990"),
        ("History of the harbour, 1860-1880", "1850-1990"),
        ('"Ely, 1919"', "1850-1990"),
        ("Invoice no. 1950", "1850-1990"),
    ],
)
def test_years_in_a_title_are_its_date_only_if_they_date_the_material(title, date):
    assert last(folder(f"<unittitle>{title}</unittitle>")).texts("dates") == [date]


@pytest.mark.parametrize(
    ("above", "own", "title"),
    [
        ("Diaries, <unitdate>1883-1930</unitdate>", "1893-1895", "Diaries, 1893-1895"),
        ("Diaries, 1883-1930, undated", "1893", "Diaries, 1893"),
        ("Report for <unitdate>1950</unitdate>", "1951", "Report for 1950, 1951"),
        ("Tide logs.", "1951", "Tide logs, 1951"),
        ("Flood of 1921.", "1951", "Flood of 1921, 1951"),
        ("Ely Dock Corp.", "1951", "Ely Dock Corp., 1951"),
        ("Letters (unsorted).", "1951", "Letters (unsorted), 1951"),
    ],
)
def test_a_title_from_above_gives_up_its_wider_dates(above, own, title):
    part = folder(f"<unitdate>{own}</unitdate>")
    assert last(folder(f"<unittitle>{above}</unittitle>", part)).title == title


def test_a_year_repeated_for_an_index_is_not_a_second_date():
    dates = "<unitdate>1852-1852</unitdate><unitdate>novembre 1852</unitdate>"
    record = last(folder(f"<unittitle>Novembre 1852.</unittitle>{dates}"))
    assert record.texts("dates") == ["novembre 1852"]
    assert record.title == "Venn papers, Novembre 1852."


@pytest.mark.parametrize(
    ("mark", "code"), [("", "MS 4, Box 9, Folder 2"), ('audience="internal"', "MS 4, Folder 2")]
)
def test_a_folder_is_in_the_box_of_the_component_that_it_names(mark, code):
    box = folder('<container type="box">9</container>', attributes=f'id="b9" {mark}')
    own = folder('<container type="folder" parent="b9">2</container>')
    assert records(read(finding_aid(own + box)))[1].reference_code == code


def test_a_note_that_restates_the_size_of_a_collection_stays_there():
    notes = '<odd type="physdesc"><p>3 metres</p></odd><odd><p>Ask at the desk.</p></odd>'
    assert last(folder("<unittitle>Bills</unittitle>"), notes).texts("odd") == ["Ask at the desk."]


def test_a_heading_after_a_name_is_still_a_label():
    history = "<bioghist><note>Venn, Orla</note><head>Life</head><p>A pilot.</p></bioghist>"
    assert last("", history).texts("bioghist") == ["Venn, Orla\n\nA pilot."]


def test_the_language_of_captions_is_not_coded_as_that_of_the_material():
    note = "<langmaterial>Photograph descriptions are in English.</langmaterial>"
    assert marc(payload("oai_marc", folder(note)), "041") == []


def test_pieces_of_an_extent_read_as_whole_statements():
    pieces = "<extent>2 feet</extent><extent>in 3 boxes</extent><extent>1 disc :</extent>"
    record = last(folder(f"<physdesc>{pieces}</physdesc>"))
    assert record.texts("extents") == ["2 feet in 3 boxes", "1 disc"]


@pytest.mark.parametrize(
    ("extent", "material"),
    [
        ("1 sound disc : analog ; 7 in.", ("Sound", "")),
        ("3 black and white photographs, 1 negative", ("StillImage", "")),
        ("Printed piano-vocal score; 12 p.", ("Text", "score")),
        ("Scores, parts, sketches", ("Text", "score")),
        ("2 maps", ("StillImage", "map")),
        ("2 letters and 1 photograph", ("", "")),
        ("Manuscript", ("", "")),
        ("Sketches", ("", "")),
        ("1 folder (2 photographs)", ("", "")),
    ],
)
def test_an_extent_that_counts_one_kind_of_thing_gives_the_type(extent, material):
    assert last(folder(f"<physdesc>{extent}</physdesc>")).material[:2] == material


def test_a_link_to_a_catalog_record_is_no_version_of_the_material():
    component = folder('<dao href="https://example.org/7" title="Online catalog record"/>')
    assert "42 $u https://example.org/7 $y Online catalog record" in marc(
        payload("oai_marc", component), "856"
    )
    terms = payload("oai_dcterms", component)
    assert values(terms, "hasFormat") == []
    assert values(terms, "relation") == ["https://example.org/7"]


def test_marc_codes_a_name_in_direct_order_and_a_group_of_countries():
    name = "<origination><persname>Ada Quill (painter, 1934-2017)</persname></origination>"
    subject = "<controlaccess><subject>Art--Arab countries</subject></controlaccess>"
    record = payload("oai_marc", folder(name, subject))
    assert marc(record, "100")[0].startswith("0#")
    assert marc(record, "650") == ["#4 $a Art $z Arab countries"]


@pytest.mark.parametrize(
    ("status", "is_hidden", "is_reported"),
    [
        ("Draft", True, True),
        ("unpublished", True, True),
        ("unverified-full-draft", False, True),
        ("in_progress", False, True),
        ("completed", False, False),
    ],
)
def test_the_status_of_a_finding_aid_is_heeded_or_reported(status, is_hidden, is_reported):
    (reading,) = ead.read(finding_aid(header=f'findaidstatus="{status}"').encode())
    assert reading.description.root.internal == is_hidden
    assert any(f"“{status}”" in finding.message for finding in reading.report) == is_reported


@pytest.mark.parametrize(
    ("note", "attributes", "is_hidden"),
    [
        ("<odd><p>Publication status: Draft</p></odd>", "", True),
        ('<accessrestrict type="publicationStatus"><p>Draft</p></accessrestrict>', "", True),
        ('<odd type="Published"><p>No</p></odd>', "", True),
        ("", 'status="draft"', True),
        ("", 'altrender="unpublished"', True),
        ("<odd><p>Status: draft</p></odd>", "", False),
        ("<odd><head>Published</head><p>Ely, 1920</p></odd>", 'status="done"', False),
    ],
)
def test_other_marks_of_a_draft_hide_its_record(note, attributes, is_hidden):
    component = folder("<unittitle>Bills</unittitle>", note, attributes)
    assert (last(component).title != "Bills") == is_hidden


def test_a_note_headed_for_staff_is_withheld_and_its_record_is_not():
    note = "<odd><head>Internal note</head><p>Ask the donor.</p></odd>"
    record = last(folder("<unittitle>Bills</unittitle>", note))
    assert (record.title, record.texts("odd")) == ("Bills", [])


def test_other_words_for_titles_numbers_roles_and_files_are_understood():
    did = """<unittitle type="abbreviated">Ltrs</unittitle><unittitle>Letters</unittitle>
    <unitid type="bib">5566</unitid><unitid>7</unitid>
    <dao href="https://example.org/p" role="preview"/><dao href="https://example.org/t"
    title="Thumbnail"/><dao href="https://example.org/a" role="audio-service"/>"""
    names = '<controlaccess><persname role="Absender">Quill, Ada</persname></controlaccess>'
    record = last(folder(did, names))
    assert (record.title, record.reference_code) == ("Letters", "MS 4, 7")
    assert record.texts("creators") == ["Quill, Ada"]
    assert [file.use for file in record.files] == ["full", "thumbnail", "thumbnail"]
    assert record.types == ("Sound",)


def test_a_series_does_not_claim_the_genres_of_its_collection():
    terms = "<controlaccess><genreform>Videotapes</genreform></controlaccess>"
    series = folder("<unittitle>Letters</unittitle>", attributes='level="series"')
    description = read(finding_aid(series, terms))
    collection, part = payloads(description, "oai_dc")
    assert values(collection, "type") == ["Collection", "Videotapes"]
    assert values(part, "type") == ["Videotapes (Venn papers)"]
    assert marc(payloads(description, "oai_marc")[1], "655") == ["#4 $3 Venn papers $a Videotapes"]
    mods = payloads(description, "oai_mods")[1]
    assert values(mods, "subject[genre='Videotapes']/@displayLabel") == ["Venn papers"]


def test_a_restriction_that_is_only_a_year_keeps_its_heading():
    note = "<accessrestrict><head>Closed until</head><p>2040</p></accessrestrict>"
    assert last(folder("", note)).texts("accessrestrict") == ["Closed until: 2040"]
    nested = last(folder("", f"<accessrestrict>{note}</accessrestrict>"))
    assert nested.texts("accessrestrict") == ["Closed until\n\n2040"]


def test_a_creator_is_not_named_again_with_dates():
    name = '<persname encodinganalog="100">Venn, Orla, 1870-1958.</persname>'
    assert last("", f"<controlaccess>{name}</controlaccess>").texts("creators") == ["Venn, Orla"]


def test_a_title_that_is_only_the_year_of_its_date_follows_the_title_above():
    record = last(folder("<unittitle>1851.</unittitle><unitdate>1851-1851</unitdate>"))
    assert record.title == "Venn papers, 1851."


@pytest.mark.parametrize(("mark", "is_linked"), [("", True), ('audience="internal"', False)])
def test_a_resource_links_to_where_its_finding_aid_is_published(mark, is_linked):
    eadid = f'<eadid url="https://example.org/v" {mark}>'
    description = read(finding_aid(folder("")).replace("<eadid>", eadid))
    resource, part = (marc(record, "856")[1:] for record in payloads(description, "oai_marc"))
    assert resource == (["42 $z Finding aid online $u https://example.org/v"] if is_linked else [])
    assert part == []


def test_a_title_with_years_outside_those_above_inherits_no_date():
    page = folder("<unittitle>Title page</unittitle>")
    description = read(finding_aid(folder("<unittitle>Hymnal, ca. 1790s</unittitle>", page)))
    assert [record.texts("dates") for record in records(description)] == [["1850-1990"], [], []]


def test_a_placeholder_is_no_reference_code():
    assert last(folder("<unitid>Consult repository</unitid>")).reference_code == "MS 4"


def test_the_main_entry_is_not_a_creator_marked_as_an_added_one():
    names = """<origination><persname encodinganalog="700">Quill, Ada</persname>
    <persname encodinganalog="100">Pell, Ida</persname></origination>"""
    record = payload("oai_marc", folder(names))
    assert (marc(record, "100"), marc(record, "700")) == (["1# $a Pell, Ida"], ["1# $a Quill, Ada"])


def test_a_box_is_not_carried_forward_to_a_heading_with_a_location_of_its_own():
    boxed = folder('<container type="box">1</container>') + folder("") * 4
    boxed += folder('<container type="box">2</container>') + folder("")
    plans = folder("<physloc>Map case</physloc>", folder('<container type="folder">7</container>'))
    codes = [record.containers for record in records(read(finding_aid(boxed + plans)))]
    assert codes[-3:] == ["Box 2", "", "Folder 7"]


def test_a_folder_in_each_of_two_boxes_is_not_one_folder():
    record = last(folder("<physdesc>(1 folder)</physdesc>" * 2))
    assert record.texts("extents") == ["(1 folder) + (1 folder)"]


def test_a_label_in_a_list_is_parted_from_its_item():
    items = "<defitem><label>TC</label><item>Tide Corps</item></defitem>"
    record = last("", f"<odd><list>{items}</list></odd>")
    assert record.texts("odd") == ["TC: Tide Corps"]


def test_a_title_that_ends_in_undated_takes_no_years_from_above():
    assert last(folder("<unittitle>Regatta programs, undated</unittitle>")).texts("dates") == [
        "undated"
    ]


@pytest.mark.parametrize(
    ("note", "dates"), [("Edition by Ada Quill, 1985", []), ("Copied at sea, 1932", ["1932"])]
)
def test_a_note_overrules_a_date_that_was_read_from_the_title_above(note, dates):
    score = folder("<unittitle>Printed score</unittitle>", f"<odd><p>{note}</p></odd>")
    assert last(folder("<unittitle>Sea song, 1932</unittitle>", score)).texts("dates") == dates


@pytest.mark.parametrize(
    ("note", "dates"),
    [("Indexes compiled in 2003.", []), ("Letters about the flood in 1790.", ["1850-1990"])],
)
def test_a_level_whose_notes_give_only_later_years_inherits_no_date(note, dates):
    files = folder("<unittitle>Disks</unittitle>", f"<scopecontent><p>{note}</p></scopecontent>")
    assert last(files).texts("dates") == dates


@pytest.mark.parametrize(
    ("did", "date"),
    [
        ("<unittitle>Reel, recorded ca. <unitdate>1952</unitdate></unittitle>", "circa 1952"),
        ("<unittitle>Essays, circa</unittitle><unitdate>1935-1936</unitdate>", "circa 1935-1936"),
        ("<unittitle>Trip to Africa. <unitdate>1952</unitdate></unittitle>", "1952"),
    ],
)
def test_a_circa_left_in_the_title_makes_the_date_approximate(did, date):
    assert last(folder(did)).texts("dates") == [date]


@pytest.mark.parametrize("prefix", ["oai_dc", "oai_dcterms", "oai_mods", "oai_marc"])
def test_a_restriction_that_is_only_a_status_overrules_the_open_one_above(prefix):
    above = "<accessrestrict><p>Open for research.</p></accessrestrict>"
    description = read(finding_aid(folder("<unittitle>Wills</unittitle>"), above))
    closed = Note("accessrestrict", status="closed", end_date="2099-01-01")
    description.root.children[0].notes = (closed,)
    record = payloads(description, prefix)[-1]
    assert b"Closed until 2099-01-01." in record and b"Open for research" not in record


@pytest.mark.parametrize(("role", "is_inherited"), [("aut", False), ("col", True)])
def test_the_author_of_a_collection_is_not_called_the_author_of_each_series(role, is_inherited):
    series = folder("<unittitle>References</unittitle>", attributes='level="series"')
    text = finding_aid(series).replace("<persname>", f'<persname role="{role}">')
    whole, part = payloads(read(text), "oai_marc")
    assert f">{role}<".encode() in whole and b"Venn, Orla" in part
    assert (f">{role}<".encode() in part) == is_inherited


def test_a_title_with_a_year_after_two_hyphens_inherits_no_date():
    assert last(folder("<unittitle>Minutes</unittitle>")).texts("dates")
    assert last(folder("<unittitle>Minutes--1996.</unittitle>")).texts("dates") == []


def test_a_variant_title_among_the_access_points_is_no_subject():
    terms = '<title encodinganalog="246">Tide book</title><title>Moby Dick</title>'
    one = folder("<unittitle>Log</unittitle>", f"<controlaccess>{terms}</controlaccess>")
    assert marc(payload("oai_marc", one), "246") == ["3# $a Tide book"]
    assert values(payload("oai_dc", one), "subject") == ["Moby Dick"]


@pytest.mark.parametrize(
    ("date", "edtf", "fixed"),
    [
        ("<unitdate>1903 or 1904</unitdate>", "[1903..1904]", "q19031904"),
        ('<unitdate normal="1903/1905">1903 ou 1905</unitdate>', "[1903..1905]", "q19031905"),
        ("<unitdate>1903 and 1904</unitdate>", "1903/1904", "i19031904"),
        ("<unitdate>May or June 1903</unitdate>", "[1903-05..1903-06]", "s1903    "),
        ("<unitdate>1903 or later</unitdate>", "[1903..]", "i1903uuuu"),
        ('<unitdate normal="1930">[193-]</unitdate>', "1930/1939", "i19301939"),
        ('<unitdate normal="1934">[193-]</unitdate>', "1934", "s1934    "),
    ],
)
def test_a_choice_of_dates_or_a_decade_is_coded_as_no_surer_than_it_is(date, edtf, fixed):
    assert values(payload("oai_dcterms", folder(date)), "created") == [edtf]
    assert values(payload("oai_marc", folder(date)), "controlfield[@tag='008']")[0][6:15] == fixed


@pytest.mark.parametrize(
    ("other", "alternatives", "dates"),
    [
        ("<unittitle>From Quill, <unitdate>1902</unitdate></unittitle>", 0, ["1901", "1902"]),
        ("<unittitle>Van Rook, <unitdate>1901</unitdate></unittitle>", 1, ["1901"]),
        ('<unittitle type="former">Post, <unitdate>1902</unitdate></unittitle>', 1, ["1901"]),
    ],
)
def test_a_second_title_with_another_date_names_another_piece(other, alternatives, dates):
    one = folder(f"<unittitle>From Rook, <unitdate>1901</unitdate></unittitle>{other}")
    record = payload("oai_dcterms", one)
    assert len(values(record, "alternative")) == alternatives
    assert values(record, "created") == dates
    assert other.split(">")[1].split(",")[0].encode() in record


@pytest.mark.parametrize(("mark", "box"), [("", "Box 6-7"), ('audience="internal"', "Box 6")])
def test_a_heading_whose_parts_go_on_into_the_next_box_has_both(mark, box):
    def file(title, number="", children="", attributes=""):
        stated = f'<container type="box">{number}</container>' if number else ""
        return folder(f"{stated}<unittitle>{title}</unittitle>", children, attributes)

    parts = file("Early") + file("Late", 7, attributes=mark) + file("Last")
    found = records(read(finding_aid(file("Bills", 6) + file("Cards") + file("Essays", "", parts))))
    assert {one.title: one.containers for one in found[2:5]} == {
        "Cards": "Box 6",
        "Essays": box,
        "Early": "Box 6",
    }


@pytest.mark.parametrize("run", ["", "4:", "OV "])
def test_a_heading_that_states_its_first_box_is_also_in_those_that_follow(run):
    def file(number=""):
        return folder(f'<container type="box">{run}{number}</container>' if number else "")

    parts = "".join(map(file, ["", "", 7, "", 8, "", ""]))
    found = records(read(finding_aid(folder(f'<container type="box">{run}6</container>', parts))))
    first = f"Box {run}6"
    assert [one.containers for one in found[1:4]] == [f"{first}-8", first, first]


def test_a_role_or_a_uniform_title_from_marc_keeps_its_place():
    terms = (
        '<persname encodinganalog="700">Rook, Tam, narrator.</persname>'
        '<title encodinganalog="730">Tide hour</title><title encodinganalog="740">Beacon</title>'
    )
    record = payload("oai_marc", folder("", f"<controlaccess>{terms}</controlaccess>"))
    assert marc(record, "700") == ["1# $a Rook, Tam $e narrator"]
    assert (marc(record, "730"), marc(record, "740")) == (["0# $a Tide hour"], ["0# $a Beacon"])


@pytest.mark.parametrize(
    ("second", "fields"),
    [
        (
            "<dimensions>12 cm</dimensions><extent>3 discs</extent>",
            ["$a 2 boxes", "$a 3 discs $c 12 cm"],
        ),
        ("<dimensions>40 cm</dimensions>", ["$a 2 boxes $c 40 cm"]),
        (
            "<extent>3 discs</extent></physdesc><physdesc><dimensions>40 cm</dimensions>",
            ["$a 2 boxes", "$a 3 discs", "$c 40 cm"],
        ),
    ],
)
def test_dimensions_join_only_the_extent_that_they_are_sure_to_measure(second, fields):
    did = f"<physdesc><extent>2 boxes</extent></physdesc><physdesc>{second}</physdesc>"
    assert marc(payload("oai_marc", folder(did)), "300") == [f"## {one}" for one in fields]


def test_a_footnote_mark_is_not_read_as_part_of_a_title():
    title = '<unittitle>Rook family <emph altrender="appnote">1</emph>.</unittitle>'
    assert last(folder(title)).title == "Rook family [note 1]."


@pytest.mark.parametrize(("location", "box"), [("Online", ""), ("Offsite", "Box 5")])
def test_a_part_that_is_online_is_not_in_the_box_of_its_original(location, box):
    part = folder(f"<unittitle>Side 1</unittitle><physloc>{location}</physloc>")
    assert last(folder('<container type="box">5</container>', part)).containers == box


def test_a_series_is_not_given_the_number_of_a_collection_that_has_a_container():
    series = folder("<unittitle>Maps</unittitle>", folder(""), 'level="series"')
    text = finding_aid(series).replace("</unitid>", '</unitid><container type="box">1</container>')
    assert values(payloads(read(text), "oai_mods")[-1], "relatedItem/identifier") == ["MS 4, Box 1"]


def test_the_legend_of_an_appendix_is_not_published_without_its_table():
    table = '<table><tgroup cols="1"><tbody><row><entry>Venn</entry></row></tbody></tgroup></table>'
    legend = "<note><p>Variants in brackets</p></note>"
    assert last("", f"<descgrp>{legend}{table}</descgrp>").texts("note") == []
    assert last("", f"<descgrp>{legend}</descgrp>").texts("note") == ["Variants in brackets"]


def test_a_relation_that_is_not_to_other_material_says_what_it_is():
    relations = "".join(
        f"<relation {said}><relationentry>{words}</relationentry></relation>"
        for said, words in (
            ('relationtype="resourcerelation"', "Rook papers"),
            ('relationtype="cpfrelation"', "Tam Rook"),
            ('relationtype="resourcerelation" arcrole="translatorOf"', "Tide songs"),
        )
    )
    record = records(
        read(
            '<ead xmlns="http://ead3.archivists.org/schema/"><control/><archdesc level="fonds">'
            f"<did><unittitle>Venn</unittitle></did><relations>{relations}</relations></archdesc></ead>"
        )
    )[0]
    lines = ["Rook papers", "Related name: Tam Rook", "Translator of: Tide songs"]
    assert (record.texts("relatedmaterial"), record.texts("odd")) == (lines[:1], lines[1:])
