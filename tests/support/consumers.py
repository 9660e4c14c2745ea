"""Consumer feeds for tests."""

from archives import backlog
from oai.consumers import auditing, profiles
from tests.support.ead import component, finding_aid, note
from tests.support.feed import Feed

RIGHTS = "http://rightsstatements.org/vocab/InC/1.0/"


def make_feed(name="hub", profile="dpla", fill=True, **fields):
    """With the profile's defaults. Naming `resources` or `repositories` selects only those."""
    row = auditing.with_defaults(profiles.named(profile), name)
    chosen = {key: fields.pop(key) for key in ("resources", "repositories") if key in fields}
    vars(row).update({"whole_catalog": not chosen} | fields)
    row.save()
    for key, rows in chosen.items():
        getattr(row, key).set(rows)
    if fill:
        backlog.catch_up()
    return row


def harvester(client, name="hub", **headers):
    def fetch(query):
        response = client.get(f"/oai/feeds/{name}", query, headers=headers)
        assert response.status_code == 200
        return response.getvalue()

    return Feed(fetch)


def scan(title, **options):
    link = f'<dao xlink:href="https://scans.example.org/{len(title)}.jpg"/>'
    return component(title, did=link, **options)


def photographs(rights=False, **options):
    """Three digitized files and one that is not. Without `rights`, DPLA would refuse them."""
    return finding_aid(
        component(
            "Prints", scan("Quay"), scan("Lighthouse"), component("Negatives"), level="series"
        ),
        scan("Pilot boat"),
        body=note("userestrict", "Free to use.") if rights else "",
        **options,
    )
