"""Writes and checks records as a consumer feed does, without a catalog."""

import functools
import re

from lxml import etree

from crosswalks import profiles
from crosswalks.profiles import qualified_dc
from crosswalks.records.inheritance import preset, resolve
from crosswalks.records.redaction import redact
from tests.support import records
from tests.support.shared import schema, shared

PROFILES = {profile.name: profile for profile in profiles.BUILT_IN}
FEEDS = [name for name, profile in PROFILES.items() if not profile.audit_only]
IN_COPYRIGHT = "http://rightsstatements.org/vocab/InC/1.0/"

_SCHEMATRON = "{http://purl.oclc.org/dsdl/schematron}"
_EDM_NAMES = {
    "dc": "http://purl.org/dc/elements/1.1/",
    "dct": "http://purl.org/dc/terms/",
    "edm": "http://www.europeana.eu/schemas/edm/",
    "ore": "http://www.openarchives.org/ore/terms/",
    "rdf": "http://www.w3.org/1999/02/22-rdf-syntax-ns#",
}


def edit(action, prefix, **rest):
    return {"action": action, "format": prefix, **rest}


def mapping(name, *edits, **choices):
    return profiles.FeedMapping(PROFILES[name], {"edits": list(edits), **choices})


def sent(feed, description, prefix=None):
    """Each record's payload, or the `Refused` that it raised."""
    one = next(each for each in feed.formats if prefix in (None, each.prefix))
    public = redact(description)
    if public is None:
        return []
    write, found = one.writer(public, records.Site()), []
    for record in resolve(public, feed.inheritance(preset("specification"))):
        try:
            found.append(write(record))
        except profiles.Refused as refusal:
            found.append(refusal)
        if one.resources_only:
            break
    return found


def failures(feed, description, inheritance=None, site=None):
    """For each record, by local id: each failed check's code, with where to mend it."""
    public, rules = redact(description), feed.inheritance(inheritance or preset("specification"))
    check = feed.checker(public, site or records.Site(), rules)
    return {
        record.unit.local_id: {one.check.code: (one.place, one.local_id) for one in check(record)}
        for record in resolve(public, rules)
    }


def assert_valid(payload, prefix):
    root = etree.fromstring(payload)
    if prefix == "edm":
        schema("edm/EDM.xsd").assertValid(root)
        assert broken_edm_rules(root) == []
    elif prefix == "oai_qdc":
        schema(qualified_dc.SCHEMA_FILE).assertValid(root)
    elif prefix == "oai_ead":
        schema("ead.xsd").assertValid(root)
        schema("ead-200804.xsd").assertValid(root)
    else:
        records.assert_valid(payload, prefix)


def broken_edm_rules(root):
    """Runs the Schematron assertions that EDM's schemas embed, and its patterns for rights."""
    broken = [
        test.path
        for context, test in _edm_rules()
        for element in context(root)
        if not test(element)
    ]
    for uri in root.xpath("//edm:rights/@rdf:resource", namespaces=_EDM_NAMES):
        if not is_on_europeanas_list(uri):
            broken.append(uri)
    return broken


def is_on_europeanas_list(uri):
    return any(pattern.match(uri) for pattern in _rights_patterns())


@functools.cache
def _rights_patterns():
    found = etree.parse(shared("schemas/edm/EDM-EXTERNAL-MAIN.xsd")).iter("{*}pattern")
    return [re.compile(each.get("value")) for each in found if each.get("value")]


@functools.cache
def _edm_rules():
    """XPath 1.0's boolean() is 2.0's exists() for a set of nodes."""
    rules = []
    for name in ("EDM-EXTERNAL-MAIN.xsd", "ORE.xsd", "RDF.xsd"):
        for rule in etree.parse(shared(f"schemas/edm/{name}")).iter(f"{_SCHEMATRON}rule"):
            context = etree.XPath(f"//{rule.get('context')}", namespaces=_EDM_NAMES)
            for assertion in rule.iter(f"{_SCHEMATRON}assert"):
                test = f"boolean({assertion.get('test').replace('exists(', 'boolean(')})"
                rules.append((context, etree.XPath(test, namespaces=_EDM_NAMES)))
    assert len(rules) > 10
    return rules
