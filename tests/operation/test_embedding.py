import json
import os
import subprocess
import sys

import pytest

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


HARVESTER_PAGES = {
    "/staff/harvester/harvest/add/": "Harvest",
    "/special/harvester/harvest?uri=https://archives.example.org/oai": "<form",
}


@pytest.mark.parametrize(
    ("more_apps", "pages"), [("", PAGES), ("harvester", HARVESTER_PAGES)], ids=["", "harvester"]
)
def test_the_apps_work_in_another_project_under_a_prefix(tmp_path, more_apps, pages):
    (tmp_path / "pilots.xml").write_text(pilots())
    environment = os.environ | {
        "DJANGO_SETTINGS_MODULE": "tests.operation.host.settings",
        "HOST_APPS": more_apps,
        "HOST_DB": str(tmp_path / "host.sqlite3"),
    }
    command = [sys.executable, "-m", "tests.operation.host.visit", tmp_path / "pilots.xml", *pages]
    done = subprocess.run(command, cwd=PROJECT, env=environment, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    for (path, words), (status, text) in zip(pages.items(), json.loads(done.stdout), strict=True):
        assert status == 200 and words in text, path
