"""Exports in the layouts of other systems."""

from tests.spreadsheets.sheets import as_csv


def export(*rows):
    headings = list(dict.fromkeys(heading for row in rows for heading in row))
    return as_csv([headings, *([row.get(heading, "") for heading in headings] for row in rows)])


def test_atom(collection, feed):
    series = {
        "legacyId": 7,
        "parentId": "",
        "title": "Logbooks",
        "levelOfDescription": "Series",
        "scopeAndContent": "Kept on the cutter.",
        "generalNote": "Stained|Rebound",
        "eventDates": "1920s|NULL",
        "eventTypes": "Creation|Publication",
        "eventStartDates": "1920-00-00|1961-00-00",
        "eventEndDates": "1929-00-00|NULL",
        "eventActors": "Marsh, Ada|Tern Press",
        "subjectAccessPoints": "Tides|Pilotage",
        "physicalObjectName": "Box 4",
        "physicalObjectType": "Box",
        "physicalObjectLocation": "SECRET vault",
        "digitalObjectURI": "https://example.org/log.pdf",
        "descriptionStatus": "Revised",
        "publicationStatus": "Published",
        "culture": "en",
    }
    draft = {"legacyId": 9, "parentId": 7, "title": "SECRET wreck", "publicationStatus": "Draft"}
    part = {"legacyId": 10, "parentId": 9, "title": "SECRET leaf", "levelOfDescription": "Part"}
    french = {"legacyId": 7, "title": "Journaux", "culture": "fr"}
    report = collection.add(
        export(series, part | {"publicationStatus": "Published"}, draft, french)
    )
    assert collection.outline() == ["Logbooks", ".SECRET wreck", "..SECRET leaf"]
    logs, _, leaf = collection.units
    assert [(d.expression, d.normal, dict(d.attributes)["datechar"]) for d in logs.dates] == [
        *(("1920s", "1920/1929", "creation"), ("1961", "1961", "publication"))
    ]
    assert [(a.heading, a.role) for a in logs.agents if not a.relator] == [
        ("Marsh, Ada", "creator")
    ]
    assert [n.content for n in logs.notes][:3] == ["Kept on the cutter.", "Stained", "Rebound"]
    assert (len(logs.subjects), len(logs.digital_objects), collection.places()[0]) == (
        2,
        1,
        "box 4",
    )
    assert (logs.level, leaf.level, leaf.other_level) == ("series", "otherlevel", "Part")
    assert "2 not public" in report
    assert "Row 5: Passed over, as it translates an earlier row." in report
    assert b"SECRET" not in feed.everything()
    assert b"Revised" not in feed.everything()


def test_parents_that_are_missing_or_circular_are_named(collection):
    [error] = collection.errors("legacyId,parentId,title\n1,2,A\n2,1,B\n3,,C\n")
    assert error.startswith('Rows 2-3, "parentId": Its parents lead round in a circle.')
    assert "No row is “8”, so this went at the top" in collection.add("ID,Parent,Title\n1,8,A\n")


def test_calm(collection):
    sheet = (
        "RefNo,AltRefNo,Level,Title,Date,CreatorName,Creator,AdminHistory,CatalogueStatus\n"
        "MS 1,,Collection,Pilots,,,,,Catalogued\n"
        "MS 1/2/1,P.21,Item,Chart,3/4/1950,Ada Marsh,jbloggs,,Draft\n"
        "MS 1/2,MS 1/2,Section,Surveys,,,,Begun in 1901.,Catalogued\n"
    )
    assert "Row 2: This is the collection itself" in collection.add(sheet)
    assert collection.outline() == ["Surveys", ".Chart"]
    surveys, chart = collection.units
    assert (surveys.internal, surveys.notes[0].kind, chart.internal) == (False, "bioghist", True)
    assert [one[:2] for one in chart.identifiers] == [("MS 1/2/1", ""), ("P.21", "AltRefNo")]
    assert (chart.dates[0].normal, [a.heading for a in chart.agents]) == (
        "1950-04-03",
        ["Ada Marsh"],
    )
    assert "added 0 records" in collection.add(sheet)


def test_discovery(collection):
    collection.add(
        "Citable Reference,Title,Description,Start Date,Start Date (num),End Date,Covering Dates,"
        "Catalogue level,Closure Status,ID\n"
        "PIL 3,Returns,,,,,,3,,C1\n"
        'PIL 3/1,,Wrecks,01/02/1901,19010201,03/04/1902,1901-1902,6,"Open Document, Open '
        'Description",C2\n'
        'PIL 3/2,,Inquiry,,,,,6,"Closed Or Retained Document, Closed Description",C3\n'
    )
    assert collection.outline() == ["Returns", ".Wrecks", ".Inquiry"]
    _, wrecks, inquiry = collection.units
    assert (wrecks.level, wrecks.dates[0][:2]) == ("file", ("1901-1902", "1901-02-01/1902-04-03"))
    assert [one.value for one in wrecks.identifiers] == ["PIL 3/1"]
    assert (wrecks.internal, inquiry.internal) == (False, True)


def test_isad_element_names_are_headings(collection):
    report = collection.add(
        "Reference code,Title,Dates of creation,Level of description,Name of creator(s),"
        "Archival history,Conditions governing reproduction,Archivist's note\n"
        "P/1,Logs,1901,Sub-sub-series,Ada Marsh,Found at sea.,Ask first.,Listed in 2001.\n"
    )
    assert "not carried over" not in report
    assert [n.kind for n in collection.units[0].notes] == [
        "custodhist",
        "userestrict",
        "processinfo",
    ]


def test_atoms_dates_are_read_after_excel_has_saved_them(collection):
    collection.add("Legacy ID,Title,Event Start Dates,Event End Dates\n1,Log,2/3/1950,14/3/1950\n")
    assert collection.units[0].dates[0].normal == "1950-03-02/1950-03-14"
