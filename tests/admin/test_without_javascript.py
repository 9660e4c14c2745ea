"""The form as a browser without the script, or any other client, finds it."""

from archives.admin.pages import url_of
from archives.models import Resource
from tests.support.ead import finding_aid, load, note, titled
from tests.support.staff import Form, archivist, document, words


def test_a_new_record_offers_a_blank_date_extent_and_note(staff):
    form = Form(staff, "/admin/archives/resource/add/")
    typed = {"dates-new0-expression": "1920s", "notes-new0-content": "Timetables."}
    assert {*typed, "extents-new0-value"} <= form.data.keys()
    form.set(title="Ferry records", **typed).save()
    saved = Resource.objects.get(title="Ferry records")
    assert list(saved.notes.values_list("kind", "content")) == [("scopecontent", "Timetables.")]
    assert (saved.dates.get().normal, saved.extents.count()) == ("1920/1929", 0)


def test_each_section_has_a_blank_part_and_another_once_that_is_used(staff):
    charts = titled("Charts")
    refused = Form(staff, charts).set(**{"dates-blank0-normal": "soon"}).submit()
    assert "Use a real date" in words(refused)
    again = Form(staff, charts, refused)
    assert again.data["dates-open"] == ["blank0", "blank1"]
    again.set(**{"dates-blank0-normal": "1930", "dates-blank1-normal": "1940"}).save()
    assert [date.normal for date in charts.dates.all()] == ["1930", "1940"]


def test_short_notes_are_open_at_once_and_a_link_opens_the_rest(db):
    notes = [note("odd", "Long. " * 100), *(note("odd", f"Remark {n}") for n in range(10))]
    resource = load(finding_aid(body="".join(notes)))
    staff, keys = archivist("ada", resource.repository), [str(n.pk) for n in resource.notes.all()]
    assert Form(staff, resource).data["notes-open"] == [*keys[1:9], "blank0"]
    [link] = document(staff.get(url_of(resource))).xpath("//a[.='Open them all']/@href")
    assert Form(staff, url_of(resource) + link).data["notes-open"] == [*keys, "blank0"]
