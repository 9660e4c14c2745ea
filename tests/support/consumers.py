"""Consumer feeds for tests."""

from archives import backlog
from archives.descriptions import public_view
from archives.models import Resource
from archives.site import addresses
from crosswalks.records.inheritance import resolve
from oai.consumers import auditing, profiles
from oai.models import FeedSettings
from oai.publishing.rendering import Links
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


def expected_in(row):
    """Its `oai_dc` payloads by identifier, from the profile alone, with none of the feed's code."""
    mapping, found = row.mapping(), {}
    start = f"oai:{FeedSettings.load().identifier_prefix}:"
    links = Links(addresses.page_urls(), lambda local_id: start + local_id)
    [dublin_core] = [one for one in mapping.formats if one.prefix == "oai_dc"]
    for resource in Resource.objects.all() if row.whole_catalog else row.resources.all():
        public = public_view.whole(resource.pk).description
        rules = mapping.inheritance(resource.repository.inheritance)
        for record in resolve(public, rules) if public else ():
            fails = any(one.check.required for one in mapping.checker(public, links, rules)(record))
            if (
                resource.repository.offers(record.level)
                and record.level in (row.levels or [record.level])
                and not (row.top_level_only and record.parent)
                and not (row.hold_back and fails)
            ):
                found[start + record.unit.local_id] = dublin_core.writer(public, links)(record)
    return found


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
