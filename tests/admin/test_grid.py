"""What the grid's script sends, and what becomes of it."""

import json

import pytest

from archives.admin.pages import url_of
from tests.support.ead import titled
from tests.support.factories import DateFactory
from tests.support.staff import Form, document, undo


def stored_rows(staff, record):
    page = document(staff.get(url_of(record, "grid")))
    return json.loads(page.get_element_by_id("grid-setup").text)["rows"]


def send(staff, record, *rows):
    return staff.post(url_of(record, "grid"), {"rows": json.dumps(rows)})


def test_only_the_cells_that_were_typed_in_change(staff):
    series, winter = titled("Logbooks"), titled("Winter log")
    DateFactory(component=winter, internal=True), DateFactory(component=winter, position=1)
    row = stored_rows(staff, series)[0] | {"cells": {"date": "1931", "folder": "4"}}
    assert send(staff, series, row, {"cells": {"title": "Spring log"}}).json() == {"saved": True}
    assert [(d.normal, d.internal) for d in winter.dates.all()] == [("1931", True), ("", False)]
    assert [str(one) for one in winter.containers.all()] == ["box 1", "folder 4"]
    assert (titled("Spring log").position, titled("Spring log").published) == (2, False)
    undo(staff)
    assert (series.children.count(), winter.containers.count()) == (2, 1)


def test_faults_name_their_cells_and_nothing_is_saved(staff):
    series = titled("Logbooks")
    stale = stored_rows(staff, series)[0] | {"cells": {"title": "Mine"}}
    Form(staff, titled("Winter log")).set(title="Theirs").save()
    elsewhere = stored_rows(staff, titled("Charts"))[0] | {"cells": {"title": "Stolen"}}
    typed = [{"title": "Good"}, {"title": "<emph>Open", "level": "box"}, {"box": "3"}]
    faults = send(staff, series, stale, elsewhere, *({"cells": one} for one in typed)).json()
    cells = [tuple(fault[:2]) for fault in faults["faults"]]
    assert cells == [(0, "title"), (1, "title"), (3, "title"), (3, "level"), (4, "title")]
    assert series.children.count() == 2


@pytest.mark.parametrize("sent", ["", "{}", "[1]", '[{"cells": {"title": 1}}]', '[{"key": "x"}]'])
def test_rows_of_another_shape_are_refused(staff, resource, sent):
    assert staff.post(url_of(resource, "grid"), {"rows": sent}).status_code == 400


@pytest.mark.parametrize("cells", [{"date": "1962"}, {"date": ""}, {"title": "File of 1961-62"}])
def test_a_date_that_is_cut_from_a_title_is_not_uncovered(staff, cells):
    Form(staff, titled("Estuary chart")).set(title="File of May 1961").save()
    folder = titled("File of May 1961")
    DateFactory(component=folder, expression="May 1961", in_title=True, internal=True)
    row = stored_rows(staff, folder.parent)[0] | {"cells": cells}
    [(_, column, message)] = send(staff, folder.parent, row).json()["faults"]
    assert column in cells
    assert "would publish an Internal Only date" in message


def test_a_date_that_an_internal_title_hid_stays_hidden(staff):
    Form(staff, titled("Estuary chart")).set(title="File of 1961", title_internal=True).save()
    folder = titled("File of 1961")
    DateFactory(component=folder, expression="1961", in_title=True)
    send(staff, folder.parent, stored_rows(staff, folder.parent)[0] | {"cells": {"date": "1962"}})
    assert [(date.expression, date.internal) for date in folder.dates.all()] == [("1962", True)]
