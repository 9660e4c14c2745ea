"""A code or a composed value says no more than the words that it comes from."""

import pytest

from tests.crosswalks.test_records_are_true import finding_aid, folder, last, payload
from tests.support.records import assert_valid, marc, payloads, read, values


def terms(*subjects):
    return f"<controlaccess>{''.join(f'<subject>{s}</subject>' for s in subjects)}</controlaccess>"


@pytest.mark.parametrize(
    ("title", "own", "above", "is_music"),
    [
        ("Tape 3", "", "", False),
        ("Sea songs", "", "", True),
        ("Jazz interviews", "", "", False),
        ("Harbour medley", "", "", True),
        ("Ebb tide", "<odd><p>Ada Quill, soprano.</p></odd>", "", True),
        ("Ebb tide", terms("Fiddle tunes"), "", True),
        ("Tape 3", "", terms("Ballads", "Hymns", "Folk music", "Lectures"), True),
        ("Tape 3", "", terms("Jazz", "Music", "Interviews"), False),
        ("Tape 3", "", terms("Music", "Tides", "Pilots", "Harbours"), False),
        ("Interview with a banjo maker", "", terms("Folk music"), False),
        ("Ebb tide", "<odd><p>Ada Quill, speaker.</p></odd>", terms("Folk music"), False),
    ],
)
def test_a_recording_is_coded_as_music_where_that_is_clear(title, own, above, is_music):
    tape = folder(f"<unittitle>{title}</unittitle><physdesc>1 audiotape</physdesc>", own)
    description = read(finding_aid(tape, above))
    assert values(payloads(description, "oai_marc")[1], "leader")[0][6] == "ij"[is_music]
    mods = payloads(description, "oai_mods")[1]
    assert values(mods, "typeOfResource") == ["sound recording" + "-musical" * is_music]
    assert values(payloads(description, "oai_dc")[1], "type") == ["Sound"]
    assert_valid(mods, "oai_mods")


@pytest.mark.parametrize(
    ("code", "words", "published"),
    [
        ("fre", "Welsh", "Welsh"),
        ("eng", "German.", "German"),
        ("ger", "deutsch", "ger"),
        ("enm", "English", "enm"),
        ("grc", "Greek", "grc"),
        ("gle", "Gaelic", "gle"),
        ("sla", "Polish", "sla"),
        ("", "Ga", "gaa"),
        ("", "Mon", "Mon"),
        ("", "Mon-Khmer", "Mon-Khmer"),
        ("", "and Wolof", "wol"),
        ("", "en-GB", "eng"),
    ],
)
def test_a_language_code_does_not_contradict_its_words(code, words, published):
    did = f'<langmaterial><language langcode="{code}">{words}</language></langmaterial>'
    assert values(payload("oai_dc", folder(did)), "language") == [published]
    is_code = published.islower()
    assert marc(payload("oai_marc", folder(did)), "041") == [f"## $a {published}"] * is_code


@pytest.mark.parametrize(
    ("above", "own", "code"),
    [
        ("71A-71C", "71B", "MS 4, 71B"),
        ("71A - 71C", "71A", "MS 4, 71A"),
        ("71A-71C", "2", "MS 4, 71A-71C, 2"),
        ("7-7", "7", "MS 4, 7-7, 7"),
        ("3 E 1-40", "3 E", "MS 4, 3 E 1-40"),
        ("Mun. arch. Ely 2 ; 6 M 1-40", "Mun. arch. Rye 7", "MS 4, Mun. arch. Rye 7"),
        ("Guide Record", "5", "MS 4, 5"),
    ],
)
def test_a_reference_code_names_a_shelf_mark_once(above, own, code):
    part = folder(f"<unitid>{own}</unitid>")
    assert last(folder(f"<unitid>{above}</unitid>", part)).reference_code == code


def test_a_container_loses_the_comma_that_led_to_the_next():
    did = '<container type="box">3,</container><container type="reel">2</container>'
    assert last(folder(did)).containers == "Box 3, Reel 2"


def test_a_component_that_stands_for_a_box_is_titled_as_one():
    level = 'level="otherlevel" otherlevel="physicalitem"'
    box = folder('<container type="box">B-7</container>', attributes=level)
    assert last(box).title == "Venn papers, Box B-7"


def test_a_component_that_only_holds_folders_is_titled_by_its_box():
    box = folder('<container type="box">7</container>', folder("<unittitle>Bills</unittitle>"))
    assert last(box).parent.title == "Venn papers, Box 7"


def test_a_series_with_no_code_of_its_own_is_not_named_by_the_collections():
    series = folder("<unittitle>Letters</unittitle>", folder("<unittitle>Bills</unittitle>"))
    assert values(payload("oai_mods", series), "relatedItem/identifier") == ["MS 4"]


@pytest.mark.parametrize(
    ("words", "is_coded"), [("Open. Box 4 is closed.", False), ("Use is not restricted.", True)]
)
def test_access_with_an_exception_is_not_coded_as_unrestricted(words, is_coded):
    note = f'<accessrestrict type="open"><p>{words}</p></accessrestrict>'
    (field,) = marc(payload("oai_marc", folder("", note)), "506")
    assert ("$f Unrestricted" in field) == field.startswith("0") == is_coded


def test_the_tagged_pieces_of_a_physical_description_stay_apart():
    pieces = '<genreform>Registers</genreform><lb/><extent unit="volumes">28</extent>'
    record = last(folder(f"<physdesc>{pieces}<extent>3 m</extent></physdesc>"))
    assert record.texts("extents") == ["28 volumes", "3 m"]
    assert record.texts("access_points") == ["Registers"]


@pytest.mark.parametrize(
    ("title", "note", "inherits"),
    [
        ("Essay in Yiddish, 1941", "", False),
        ("Deed", "<odd><p>In French.</p></odd>", False),
        ("Essay in English", "", True),
        ("Travels in Latin America", "<odd><p>Bought in Paris.</p></odd>", True),
    ],
)
def test_a_part_in_another_language_inherits_none(title, note, inherits):
    part = folder(f"<unittitle>{title}</unittitle>", note)
    record = last(folder('<langmaterial><language langcode="eng"/></langmaterial>', part))
    assert record.texts("languages") == ["English"] * inherits


@pytest.mark.parametrize(
    ("title", "above", "inherits"),
    [
        ("Wills [RESTRICTED]", "Open for research.", False),
        ("Classified, 1932-1949", "Open for research.", False),
        ("Wills [RESTRICTED]", "Wills are closed until 2060.", True),
        ("Classified advertisements", "Open for research.", True),
    ],
)
def test_a_folder_titled_as_restricted_is_not_called_open(title, above, inherits):
    note = f"<accessrestrict><p>{above}</p></accessrestrict>"
    record = last(folder(f"<unittitle>{title}</unittitle>"), note)
    assert record.texts("accessrestrict") == [above] * inherits


@pytest.mark.parametrize(
    ("name", "tag", "field"),
    [
        ("<persname>Quill, Duke, 1899-1974</persname>", "600", "14 $a Quill, Duke, $d 1899-1974"),
        ("<persname>Ely Tide Society</persname>", "610", "24 $a Ely Tide Society"),
        ("<persname>Center, Ada</persname>", "600", "14 $a Center, Ada"),
        (
            "<corpname>Ohio. <subarea>Militia</subarea>--History</corpname>",
            "610",
            "14 $a Ohio. $b Militia $x History",
        ),
        (
            '<persname role="ive">Quill, Ada, 1870-1958, collector</persname>',
            "700",
            "1# $a Quill, Ada, $d 1870-1958 $4 ive",
        ),
        ("<subject>Nets &amp; lines--Ohio</subject>", "650", "#4 $a Nets &amp; lines $z Ohio"),
        ("<subject>Ely--Siege, 1071</subject>", "650", "#4 $a Ely $y Siege, 1071"),
        ("<subject>Rum--West Indies</subject>", "650", "#4 $a Rum $z West Indies"),
        ("<subject>Operas--Librettos</subject>", "650", "#4 $a Operas $v Librettos"),
        (
            "<geogname>Texas--Annexation to the United States</geogname>",
            "651",
            "#4 $a Texas $x Annexation to the United States",
        ),
        ("<corpname>Pell, Ida, 1870-1958</corpname>", "600", "14 $a Pell, Ida, $d 1870-1958"),
        ('<corpname encodinganalog="600">Pell, Ida</corpname>', "600", "14 $a Pell, Ida"),
        ("<corpname>Pell, Quill</corpname>", "610", "24 $a Pell, Quill"),
        ('<geogname source="mesh">Cholera--Ohio</geogname>', "650", "#2 $a Cholera $z Ohio"),
        ("<subject>Art |x Ohio |z History</subject>", "650", "#4 $a Art $z Ohio $x History"),
        ("<subject>Флот--Одесса</subject>", "650", "#4 $a Флот--Одесса"),
    ],
)
def test_marc_codes_each_part_of_a_heading_as_what_it_is(name, tag, field):
    creator = "<origination><famname>Venn family</famname></origination>"
    record = payload("oai_marc", folder(creator, f"<controlaccess>{name}</controlaccess>"))
    assert marc(record, tag) == [field.replace("&amp;", "&")]


@pytest.mark.parametrize(
    ("tag", "heading", "is_a_work"),
    [
        ("persname", "Quill, Adela. Notes from the harbour. 1956.", True),
        ("persname", "Quill, Ada, 1836?-1908. Ada Quill papers.", True),
        ("corpname", "Ely Pilots. Ely Pilots records. 1856-1875.", True),
        ("corpname", "Ada Quill Collection (Harbor Library)", True),
        ("corpname", "Ely Pilots. Office of Records.", False),
        ("persname", "Quill, Lieut. Adam Venn", False),
    ],
)
def test_a_related_work_is_no_contributor(tag, heading, is_a_work):
    name = f'<controlaccess><{tag} encodinganalog="700">{heading}</{tag}></controlaccess>'
    record = payload("oai_dc", folder("", name))
    assert (heading in values(record, "relation")) == is_a_work
    assert (heading in values(record, "contributor")) != is_a_work


def test_a_remark_after_a_creator_is_no_second_creator():
    did = "<origination><persname>Quill, Ada</persname> (RNLI)</origination>"
    assert last(folder(did)).texts("creators") == ["Quill, Ada"]


@pytest.mark.parametrize(
    ("title", "skipped"),
    [
        *((title, 0) for title in ("An die Nacht", "An XII", "Il pleut", "A capella songs")),
        *((title, 0) for title in ("La Tour-du-Pin", "Le Thor, 1836", "La Farge family")),
        *((title, 3) for title in ("An hour ashore", "An SOS", "Il faro", "Le phare")),
    ],
)
def test_only_an_article_is_skipped_in_filing(title, skipped):
    place = "<controlaccess><geogname>Le Thor (France)</geogname></controlaccess>"
    record = payload("oai_marc", folder(f"<unittitle>{title}</unittitle>", place))
    assert marc(record, "245")[0][1] == str(skipped)


def test_a_link_for_asking_to_see_the_material_is_no_version_of_it():
    link = """<dao href="https://example.org/ask" role="records-reading-room"
    title="&lt;emph render='italic'>Ebb&lt;/emph> drafts"/>"""
    assert marc(payload("oai_marc", folder(link)), "856")[1:] == [
        "42 $u https://example.org/ask $y Ebb drafts"
    ]


@pytest.mark.parametrize(
    ("tag", "field", "words", "is_its_address"),
    [
        ("scopecontent", "520", "Read the {}.", True),
        ("scopecontent", "520", "Charts of the estuary. Their maker has a {}.", False),
        ("userestrict", "540", "Copyright is retained. See our {}.", True),
        ("userestrict", "540", "Ask the donor first. " * 10 + "Order copies at this {}.", False),
        ("altformavail", "530", "Most were scanned. " * 12 + "They are on this {}.", True),
    ],
)
def test_a_link_that_a_note_only_mentions_is_not_its_address(tag, field, words, is_its_address):
    address = "https://example.org/page"
    text = words.format(f'<extref href="{address}">page</extref>')
    component = folder("<unittitle>Charts</unittitle>", f"<{tag}><p>{text}</p></{tag}>")
    (note,) = marc(payload("oai_marc", component), field)
    assert note.endswith(f"$u {address}" if is_its_address else f"page ({address}).")
    assert (f'href="{address}"'.encode() in payload("oai_mods", component)) == is_its_address


@pytest.mark.parametrize(
    "note",
    [
        "<head>Appendix A: Places</head><list><item>Ely</item></list>",
        '<table><tgroup cols="1"><tbody><row><entry>Ely</entry></row></tbody></tgroup></table>',
    ],
)
def test_an_appendix_stays_with_its_level(note):
    notes = f"<odd>{note}</odd><odd><p>Mostly in pencil.</p></odd>"
    assert last(folder("<unittitle>Logs</unittitle>"), notes).texts("odd") == ["Mostly in pencil."]


@pytest.mark.parametrize(("codes", "main"), [("eng fre ger", "mul"), ("ger eng fre", "ger")])
def test_the_first_language_of_an_alphabetical_list_is_not_the_main_one(codes, main):
    listed = "".join(f'<language langcode="{code}"/>' for code in codes.split())
    record = payload("oai_marc", folder(f"<langmaterial>{listed}</langmaterial>"))
    assert values(record, "controlfield[@tag='008']")[0][35:38] == main


@pytest.mark.parametrize(("genres", "code"), [("Letters", "t"), ("Letters; Books", "a")])
def test_unpublished_text_is_coded_as_manuscript(genres, code):
    component = folder("", f"<controlaccess><genreform>{genres}</genreform></controlaccess>")
    assert values(payload("oai_marc", component), "leader")[0][6] == code


def test_the_sources_of_a_description_are_not_publications_about_the_material():
    lists = (
        f"<bibliography><head>{head}</head><p>{work}</p></bibliography>"
        for head, work in (("Works cited", "Tides."), ("Publications", "Venn at sea."))
    )
    record = payload("oai_marc", folder("", "".join(lists)))
    assert marc(record, "500") == ["## $a Works cited: Tides."]
    assert marc(record, "581") == ["## $a Venn at sea."]


def test_an_untitled_group_is_not_mistaken_for_the_level_above():
    group = folder("<physloc>Map case</physloc>", folder("<unittitle>Chart</unittitle>"))
    assert last(group).field("physloc").source == "Venn papers, Map case"


@pytest.mark.parametrize(
    ("series", "words", "code"),
    [
        ("Music", "Score", "c"),
        ("Music", "Holograph score", "d"),
        ("Music manuscripts", "Score", "d"),
        ("Manuscript collection", "Score", "c"),
        ("Music manuscripts", "Printed score", "c"),
        ("Manuscript and printed music", "Score", "c"),
    ],
)
def test_a_score_is_a_manuscript_if_the_nearest_level_says_so(series, words, code):
    component = folder(f"<unittitle>{series}</unittitle>", folder(f"<physdesc>{words}</physdesc>"))
    assert values(payload("oai_marc", component), "leader")[0][6] == code
    mods = payload("oai_mods", component)
    assert values(mods, "typeOfResource/@manuscript") == ["yes"] * (code == "d")
    assert_valid(mods, "oai_mods")


@pytest.mark.parametrize(
    ("words", "main"),
    [("Chiefly English, also French", "eng"), ("Chiefly French, also English", "mul")],
)
def test_an_inherited_language_is_the_main_one_only_if_a_note_says_so(words, main):
    listed = '<language langcode="eng"/><language langcode="fre"/>'
    did = f"<langmaterial>{listed}</langmaterial><langmaterial>{words}</langmaterial>"
    record = payload("oai_marc", folder(did, folder("<unittitle>Logs</unittitle>")))
    assert values(record, "controlfield[@tag='008']")[0][35:38] == main


def test_a_link_with_no_domain_gives_way_to_the_address_in_its_words():
    link = '<extref href="http://catalog/example.org/7">http://catalog.example.org/7</extref>'
    record = payload("oai_marc", folder("", f"<otherfindaid><p>{link}</p></otherfindaid>"))
    assert marc(record, "555") == [
        "0# $a http://catalog.example.org/7 $u http://catalog.example.org/7"
    ]


@pytest.mark.parametrize(("code", "published"), [("", "Gaelic"), ('langcode="gla"', "gla")])
def test_a_name_that_two_languages_share_gives_no_code(code, published):
    component = folder(f"<langmaterial><language {code}>Gaelic</language></langmaterial>")
    assert values(payload("oai_dc", component), "language") == [published]


def test_the_terms_of_an_index_with_a_heading_stay_with_their_level():
    index = "<index><head>Index</head><indexentry><subject>Tides</subject></indexentry></index>"
    series = folder("<unittitle>Logs</unittitle>", "", 'level="series"')
    found = payloads(read(finding_aid(series, index)), "oai_dc")
    assert [values(record, "subject") for record in found] == [["Tides"], []]


def test_a_comma_in_the_name_of_a_language_does_not_make_two():
    listed = "<language>Chinese, Wu dialect</language><language>English</language>"
    record = payload("oai_marc", folder(f"<langmaterial>{listed}</langmaterial>"))
    assert marc(record, "546") == ["## $a Chinese, Wu dialect; English"]


@pytest.mark.parametrize(
    ("names", "text"), [(["Ada"], "Born."), (["Ada", "Tam"], "Ada Born. Tam Born.")]
)
def test_two_lives_in_one_note_keep_their_names(names, text):
    lives = "".join(f"<bioghist><head>{name}</head><p>Born.</p></bioghist>" for name in names)
    record = payload("oai_marc", folder("", f"<bioghist><head>Lives</head>{lives}</bioghist>"))
    assert marc(record, "545") == [f"## $a {text}"]


def test_a_recording_of_music_and_speech_is_called_neither_where_a_format_allows():
    tape = folder("<unittitle>Songs and discussions</unittitle><physdesc>1 audiotape</physdesc>")
    assert values(payload("oai_mods", tape), "typeOfResource") == ["sound recording"]
    assert values(payload("oai_marc", tape), "leader")[0][6] == "j"


@pytest.mark.parametrize(("place", "code"), [("Independence (Iowa)", "z"), ("Iowa", "x")])
def test_a_subdivision_is_a_town_if_the_level_names_that_town(place, code):
    headings = f"<subject>Millers--Iowa--Independence</subject><geogname>{place}</geogname>"
    record = payload("oai_marc", folder("", f"<controlaccess>{headings}</controlaccess>"))
    assert marc(record, "650") == [f"#4 $a Millers $z Iowa ${code} Independence"]
