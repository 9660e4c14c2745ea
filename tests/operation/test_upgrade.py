"""A database of the first release opens whole in this one."""

import subprocess
import sys

BUILD = "import django; django.setup(); from tests.operation.first_release import build; build()"
PREFIX = "oai:muniment.example.org:"
HEADERS = {
    "rrg7haekgx6": "Harbor Pilots records",
    "c5feyhp5nbrhb": "Logbooks",
    "c5feyhpcqnqcf": "Winter log",
    "c5feyhpswtdy4": "Summer log",
    "c5feyhpp8323e": None,
    "c5feyhpb35wq9": None,
}


def test_identifiers_deleted_records_and_internal_notes_survive_an_upgrade(site):
    site.environment["MUNIMENT_BASE_URL"] = "http://archives.example.edu"
    subprocess.run([sys.executable, "-c", BUILD], env=site.environment, check=True)
    site.run("migrate")
    site.run("publish", "--verify")
    site.serve()
    records = {key.removeprefix(PREFIX): one for key, one in site.feed.by_identifier().items()}
    assert {key: None if one.deleted else one.title for key, one in records.items()} == HEADERS
    assert {one.datestamp for one in records.values() if one.deleted} == {"2026-12-20T03:30:34Z"}
    assert b"Gift." not in site.feed.everything()
    assert "Gift." in site.run("export", "pilots", "--format=oai_ead", "--include-internal").stdout
    assert "Winter log" in site.http.get("/search/?q=winter").text
