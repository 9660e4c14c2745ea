"""Nothing marked Internal Only is in any response."""

import pytest

from archives import backlog
from archives.models import PART_MODELS, Agent, ArchivalObject, Note, Resource, Subject
from oai import freshness
from tests.support.ead import component, finding_aid, load, note, pilots, titled
from tests.support.factories import FeedSettingsFactory, NoteFactory

EVERY_PART = {
    "did": """<unitid {0} type="SECRET">SECRET</unitid><unitdate {0}>SECRET</unitdate>
        <physdesc {0}><extent>SECRET</extent></physdesc>
        <container {0} label="SECRET">SECRET</container>
        <langmaterial {0}><language>SECRET</language></langmaterial>
        <origination {0}><persname authfilenumber="SECRET">SECRET</persname></origination>
        <dao {0} xlink:href="https://example.org/SECRET" xlink:title="SECRET"/>""",
    "body": """<odd {0} id="SECRET"><head>SECRET</head><p>SECRET</p></odd>
        <controlaccess><subject {0} source="SECRET">SECRET</subject></controlaccess>""",
}


def with_every_part(mark):
    parts = {name: xml.format(mark) for name, xml in EVERY_PART.items()}
    return finding_aid(component("Folder", **parts), **parts)


@pytest.mark.parametrize("depth", range(4))
def test_hiding_any_depth_hides_all_under_it_though_marked_external(feed, depth):
    tree = ""
    for level in (3, 2, 1):
        audience = "INTERNAL" if level == depth else "external"
        tree = component(f"Depth{level}", tree, audience=audience)
    load(finding_aid(tree, title="Depth0", archdesc="" if depth else 'audience="internal"'))
    everything = feed.everything()
    assert [n for n in range(4) if f"Depth{n}".encode() in everything] == list(range(depth))


def test_parts_marked_in_ead_are_kept_for_staff_and_never_leave(feed):
    load(with_every_part('audience="internal"'))
    assert b"SECRET" not in feed.everything()
    assert {model.objects.filter(internal=True).count() for model in PART_MODELS.values()} == {2}


def test_parts_marked_in_the_catalog_leave_the_feed_at_once(feed):
    load(with_every_part(""))
    assert b"SECRET" in feed.everything()
    for model in PART_MODELS.values():
        model.objects.update(internal=True)
    assert b"SECRET" not in feed.everything()


@pytest.mark.parametrize(("model", "tag"), [(Agent, "persname"), (Subject, "subject")])
def test_an_internal_agent_or_subject_is_hidden_wherever_it_is_used(feed, model, tag):
    terms = f"<controlaccess><{tag}>SECRET</{tag}></controlaccess>"
    load(finding_aid(body=terms), "one.xml")
    load(finding_aid(component("Folder", body=terms), eadid="b", title="Other"), "two.xml")
    assert b"SECRET" in feed.everything()
    assert model.objects.update(internal=True) == 1
    assert b"SECRET" not in feed.everything()


def test_a_name_that_is_internal_in_one_finding_aid_is_hidden_in_that_one_only(feed):
    terms = "<controlaccess><corpname {}>Tide Club</corpname></controlaccess>"
    load(finding_aid(body=terms.format('audience="internal"'), title="Closed"), "one.xml")
    load(finding_aid(body=terms.format(""), eadid="b", title="Open"), "two.xml")
    subjects = {title: one.dc("subject") for title, one in feed.by_title().items()}
    assert subjects == {"Closed": [], "Open": ["Tide Club"]}


@pytest.mark.parametrize("hidden_object", [False, True])
@pytest.mark.parametrize("hidden_file", [False, True])
def test_a_file_is_public_only_if_its_digital_object_is_too(feed, hidden_object, hidden_file):
    outer, inner = ('audience="internal"' if one else "" for one in (hidden_object, hidden_file))
    group = f'<daogrp {outer}><daoloc {inner} xlink:href="https://example.org/scan"/></daogrp>'
    load(finding_aid(component("Folder", did=group)))
    public = not (hidden_object or hidden_file)
    assert (b"example.org/scan" in feed.everything()) == public
    assert len(feed.records(set="digitized")) == public


def test_list_sets_names_nothing_known_only_from_hidden_records(feed):
    names = {"title": "SECRET papers", "sponsor": "SECRET fund", "repository": "SECRET archives"}
    load(finding_aid(**names, archdesc='audience="internal"'))
    assert b"SECRET" not in feed.everything()
    Resource.objects.update(internal=False)
    assert sum("SECRET" in name for name in feed.sets().values()) == 3
    backlog.catch_up()
    Resource.objects.update(internal=True)
    assert "SECRET" not in str(feed.sets())


def test_an_internal_header_hides_the_sponsor_but_not_the_resource(feed):
    load(pilots(sponsor="SECRET fund", eadid="SECRET", header='audience="internal"'))
    assert len(feed.by_title()) == 6
    assert b"SECRET" not in feed.everything()


def test_comments_and_processing_instructions_never_leave(feed):
    load(finding_aid(body=note("odd", "Kept<!-- SECRET --> words<?staff SECRET?>")))
    assert b"SECRET" not in feed.everything()
    assert feed.records()[0].dc("description") == ["Kept words"]


def test_a_later_page_does_not_serve_what_was_withdrawn_since_the_first(feed):
    load(finding_aid(*(component(f"Folder {n}", body=note("odd", "SECRET")) for n in range(4))))
    FeedSettingsFactory(page_size=1)
    token = feed.ask("ListRecords", metadataPrefix="oai_dc").token
    Note.objects.update(internal=True)
    assert not any(b"SECRET" in p.raw for p in feed.pages("ListRecords", resumptionToken=token))


def test_a_stale_page_that_cannot_be_published_in_time_is_a_503(feed, client, monkeypatch):
    load(pilots())
    feed.records()
    ArchivalObject.objects.update(internal=True)
    monkeypatch.setattr(backlog.working, "_attempt", lambda *_: False)  # as when a worker holds it
    monkeypatch.setattr(freshness, "SECONDS_FOR_EVERYTHING", 0)
    monkeypatch.setattr(freshness, "SECONDS_IN_ALL", 0.05)
    response = client.get("/oai?verb=ListRecords&metadataPrefix=oai_dc")
    assert response.status_code == 503
    assert int(response["Retry-After"]) > 0


def test_broken_markup_withholds_its_own_record_and_no_other(feed):
    load(pilots())
    text = '<emph audience="internal">SECRET'
    NoteFactory(component=titled("Charts"), kind="odd", content=text)
    assert b"SECRET" not in feed.everything()
    assert len(feed.by_title()) == 5 and "Charts" not in feed.by_title()
