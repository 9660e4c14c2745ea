from archives import backlog
from archives.descriptions import storing
from archives.descriptions.loading import load
from archives.models import Resource
from crosswalks.description import Note, Unit
from tests.support import ead

AWKWARD = "a\\b \\N \\. \t tab\r\n\\.\n100% %s 'quoted' \"é\" ☃"


def test_any_text_is_stored_and_loaded_as_it_is(db):
    resource = ead.load(ead.finding_aid())
    notes = (Note("odd", AWKWARD, label="\\N", attributes=(("type", AWKWARD),)),)
    storing.append(resource, None, [Unit(title=AWKWARD, notes=notes)])
    [unit] = load(Resource.objects.get()).root.children
    assert (unit.title, unit.notes) == (AWKWARD, notes)
    assert backlog.catch_up()
