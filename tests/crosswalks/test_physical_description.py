"""Only what counts or measures the material is published as its extent."""

import pytest

from tests.crosswalks.test_records_are_true import finding_aid, folder, last, payload
from tests.support.records import read, records, values


def described(words):
    return folder(f"<unittitle>Charts</unittitle><physdesc>{words}</physdesc>")


@pytest.mark.parametrize(
    "words",
    [
        "2 rolls",
        "Four charts",
        "Sixty letters",
        "circa 2000 photographs",
        "Linear feet: 4.5",
        "Holograph; [10] p.",
        'Print (3" x 5")',
        "Duration: 00:15:14",
    ],
)
def test_words_that_count_or_measure_are_an_extent(words):
    assert values(payload("oai_dcterms", described(words)), "extent") == [words]


@pytest.mark.parametrize(
    "words", ["Received in 2019 in good condition.", "Inscribed to Venn", "Boxes 30-34 inclusive"]
)
def test_any_other_words_are_a_note(words):
    dcterms = payload("oai_dcterms", described(words))
    assert (values(dcterms, "extent"), values(dcterms, "description")) == ([], [words])


def test_a_level_that_is_described_in_words_takes_no_extent_from_above():
    parts = described("Pencil sketches") + folder("<unittitle>Logs</unittitle>")
    series = folder("<physdesc>9 boxes</physdesc>", parts, 'level="series"')
    *_, sketches, logs = records(read(finding_aid(series)))
    assert (sketches.texts("extents"), logs.texts("extents")) == ([], ["9 boxes"])


def test_the_words_still_give_a_type():
    assert last(described("Printed score")).types == ("Text",)


def test_a_genre_term_is_a_genre_unless_it_is_what_is_counted():
    dc = payload("oai_dc", described("<genreform>Maps</genreform>. <extent>3 m</extent>"))
    assert (values(dc, "format"), values(dc, "type")) == (["3 m"], ["StillImage", "Maps"])
    counted = last(described("<extent>3</extent> <genreform>maps</genreform>"))
    assert (counted.texts("extents"), counted.texts("access_points")) == (["3 maps"], [])


def test_a_cross_reference_is_no_part_of_an_extent():
    words = "<extent>(3 folders)</extent> <ref><emph>See also</emph> Logs</ref>"
    record = last(described(words))
    assert record.texts("extents") == ["(3 folders)"]
    assert record.texts("physical_notes") == ["See also Logs"]


@pytest.mark.parametrize(
    ("did", "extents"),
    [
        ("<unittitle>Drafts</unittitle>", ["4 boxes (Letters)"]),
        ("<unittitle>Letters</unittitle>", ["4 boxes (Series: Letters)"]),
        ("<unittitle>Scans</unittitle><physloc>Online</physloc>", []),
    ],
)
def test_an_inherited_extent_cannot_be_taken_for_the_records_own(did, extents):
    described = "<unittitle>Letters</unittitle><physdesc>4 boxes</physdesc>"
    parts = folder("<unittitle>Other</unittitle>") + folder(did)
    assert (
        values(payload("oai_dc", folder(described, parts, 'level="series"')), "format") == extents
    )
