"""A database of the first release opens whole in this one."""

import subprocess
import sys

BUILD = "import django; django.setup(); from tests.operation.first_release import build; build()"
PREFIX = "oai:muniment.example.org:"
HEADERS = {
    "r0yv9wfc9xj": "Harbor Pilots records",
    "csa5brkj427r4": "Logbooks",
    "csa5brktj0a5b": "Winter log",
    "csa5brk4wcrbc": "Summer log",
    "csa5brkyp3em0": None,
    "csa5brksqb4y1": None,
}


def test_identifiers_deleted_records_and_internal_notes_survive_an_upgrade(site):
    site.environment["MUNIMENT_BASE_URL"] = "http://archives.example.edu"
    subprocess.run([sys.executable, "-c", BUILD], env=site.environment, check=True)
    site.run("migrate")
    site.run("publish", "--verify")
    site.serve()
    records = {key.removeprefix(PREFIX): one for key, one in site.feed.by_identifier().items()}
    assert {key: None if one.deleted else one.title for key, one in records.items()} == HEADERS
    assert {one.datestamp for one in records.values() if one.deleted} == {"2026-12-20T02:58:31Z"}
    assert b"Gift." not in site.feed.everything()
    assert "Gift." in site.run("export", "pilots", "--format=oai_ead", "--include-internal").stdout
    assert "Winter log" in site.http.get("/search/?q=winter").text
