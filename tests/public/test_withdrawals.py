"""Each kind of withdrawal, against every surface, with every cache warm and no worker running."""

import pytest

from archives import backlog
from archives.models import (
    Agent,
    AgentLink,
    ArchivalObject,
    Container,
    DigitalObject,
    Note,
    Repository,
    Resource,
    Subject,
)
from archives.public.finding_aid import typesetter
from archives.search import holdings
from archives.search.index import SearchIndex
from tests.support.ead import component, finding_aid, load, note, titled

UNTITLED = "<c><did><unitdate>1901</unitdate></did></c>"
FOLDER = component(
    "Log of <emph>Ketch</emph>",
    component("Leaf"),
    did='<container type="box">Bx77</container>'
    "<origination><persname>Quill, Ada</persname></origination>"
    '<dao xlink:role="thumbnail" xlink:href="https://example.org/snap.jpg"/>',
    body=note("accessrestrict", "Log sealed by <emph>Judge</emph>.")
    + "<controlaccess><subject>Smuggling</subject></controlaccess>",
)
INLINE = '<emph audience="internal">{}</emph>'


def components(title):
    return ArchivalObject.objects.filter(title__startswith=title)


def move_under(title):
    folder = components("Log of").get()
    folder.parent = titled(title)
    folder.save()


def move_to_a_hidden_repository():
    Resource.objects.update(repository=Repository.objects.create(short_name="Vault", internal=True))


WITHDRAWALS = {  # the word that must go, and how it is withdrawn
    "note": ("sealed", lambda: Note.objects.update(internal=True)),
    "passage": (
        "judge",
        lambda: Note.objects.update(content=f"<p>Log{INLINE.format('Judge')}</p>"),
    ),
    "part of a title": (
        "ketch",
        lambda: components("Log of").update(title=f"Log of {INLINE.format('Ketch')}"),
    ),
    "ancestor's title": ("voyages", lambda: components("Voyages").update(title_internal=True)),
    "collection's title": ("pilots", lambda: Resource.objects.update(title_internal=True)),
    "agent": ("quill", lambda: Agent.objects.update(internal=True)),
    "deleted agent": (
        "quill",
        lambda: (AgentLink.objects.all().delete(), Agent.objects.all().delete()),
    ),
    "link": ("quill", lambda: AgentLink.objects.update(internal=True)),
    "subject": ("smuggling", lambda: Subject.objects.update(internal=True)),
    "container": ("bx77", lambda: Container.objects.update(internal=True)),
    "image": ("snap.jpg", lambda: DigitalObject.objects.update(internal=True)),
    "move": ("leaf", lambda: move_under("Closed")),
    "repository": ("saltmarsh", lambda: Repository.objects.update(internal=True)),
    "move of the collection": ("leaf", move_to_a_hidden_repository),
}


def everything(client, word):
    """Every surface's text. A search repeats its own words, so only its results count."""
    addresses = ["/", "/names/", "/subjects/", "/search/?q=log", "/search/?from=1&group=collection"]
    addresses += [f"/search/?collection={Resource.objects.get().local_id}"]
    addresses += [f"/records/{one.local_id}/" for one in ArchivalObject.objects.all()]
    record = f"/records/{Resource.objects.get().local_id}/"
    addresses += [record, f"{record}finding-aid/", f"{record}finding-aid.pdf"]
    responses = [client.get(address) for address in addresses]
    assert {one.status_code for one in responses} <= {200, 404}
    text = "".join(one.content.decode() + str(one.headers) for one in responses)
    found = b'id="results"' in client.get("/search/", {"q": word}).content
    return text.lower() + word * found


@pytest.mark.parametrize("kind", WITHDRAWALS)
def test_it_is_gone_at_once_and_stays_gone(db, client, monkeypatch, kind):
    word, withdraw = WITHDRAWALS[kind]
    monkeypatch.setattr(typesetter, "typeset", lambda data: data)  # the data stands for the PDF
    series = component("Voyages", FOLDER, UNTITLED, level="series")
    load(finding_aid(series, component("Closed", audience="internal")))
    Repository.objects.update(email="desk@example.org")
    backlog.catch_up([SearchIndex])
    assert word in everything(client, word)
    withdraw()
    assert word not in everything(client, word), "in a small collection"
    monkeypatch.setattr(holdings, "MOST_COMPONENTS_READ_DIRECTLY", 0)
    assert word not in everything(client, word), "in a large one"
    backlog.catch_up([SearchIndex])
    assert word not in everything(client, word), "once it is indexed"
