import json
import os
import subprocess
import sys

from tests.support.ead import pilots
from tests.support.shared import PROJECT

PAGES = {
    "/special/oai?verb=Identify": "<baseURL>https://library.example.edu/special/oai</baseURL>",
    "/special/oai?verb=ListRecords&metadataPrefix=oai_dc": "library.example.edu/special/records/c",
    "/special/oai/browse": "ListRecords",
    "/special/.well-known/resourcesync": "https://library.example.edu/special/resourcesync/",
    "/special/": 'href="/special/records/r',
    "/special/records/{resource.local_id}/": "Open for research.",
    "/special/search/?q=winter": "Winter log",
    "/special/api/schema/": "/special/api/resources/",
    "/staff/": "Resources",
    "/staff/archives/resource/{resource.pk}/change/": "What harvesters see",
    "/staff/archives/resource/{resource.pk}/history/": "Harbor Pilots",
}


def test_the_catalog_and_feed_work_in_another_project_under_a_prefix(tmp_path):
    (tmp_path / "pilots.xml").write_text(pilots())
    environment = os.environ | {
        "DJANGO_SETTINGS_MODULE": "tests.operation.host.settings",
        "HOST_DB": str(tmp_path / "host.sqlite3"),
    }
    command = [sys.executable, "-m", "tests.operation.host.visit", tmp_path / "pilots.xml", *PAGES]
    done = subprocess.run(command, cwd=PROJECT, env=environment, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    for (path, words), (status, text) in zip(PAGES.items(), json.loads(done.stdout), strict=True):
        assert status == 200 and words in text, path
