import io
from dataclasses import dataclass

import pytest
from django.core.management import CommandError, call_command
from django.db import connections
from django.test import Client
from lxml import etree

from harvester.client import http
from harvester.models import HeldRecord, Run
from tests.harvester import archivesspace
from tests.harvester.servers import Server, Source
from tests.support.factories import ApiTokenFactory


@pytest.fixture(autouse=True)
def _harvest_settings(settings, monkeypatch):
    settings.MUNIMENT_HARVEST_ALLOW_HOSTS = ["127.0.0.1"]
    monkeypatch.setenv("no_proxy", "*")
    monkeypatch.setattr(http, "BACK_OFF", (0, 0, 0))


@pytest.fixture
def source():
    with Source() as server:
        yield server


@pytest.fixture
def target():
    with Server() as server:
        yield server


@dataclass
class Result:
    output: str
    error: str  # which makes the command exit with 1
    run: Run


@pytest.fixture
def harvest(db, source):
    """`muniment harvest` on the source. It must succeed, unless `fails` says that it must not."""

    def run(*arguments, url=None, fails=False):
        output, error = io.StringIO(), ""
        try:
            call_command("harvest", url or source.url, *arguments, stdout=output, stderr=output)
        except CommandError as failure:
            error = str(failure)
        assert bool(error) == fails, error or output.getvalue()
        return Result(output.getvalue(), error, Run.objects.first())

    return run


@pytest.fixture
def aspace(monkeypatch):
    monkeypatch.setenv("MUNIMENT_HARVEST_USER", archivesspace.USER)
    monkeypatch.setenv("MUNIMENT_HARVEST_PASSWORD", archivesspace.PASSWORD)
    with archivesspace.ArchivesSpace() as server:
        yield server


@pytest.fixture(params=["PMH", "ARCHIVESSPACE"])
def mirror(request, aspace, harvest):
    """Mirrors the stand-in, some minutes after its last change. A test has it by each method."""

    def run(*arguments, fails=False, wait=600):
        aspace.tick(wait)
        url = aspace.url if request.param == "PMH" else aspace.api
        return harvest(
            "--into-catalog", "--method", request.param, *arguments, url=url, fails=fails
        )

    run.method = request.param
    return run


@pytest.fixture
def stored(db):
    """The titles of the stored records."""

    def titles():
        records = HeldRecord.objects.filter(deleted=False, checkpoint__destination="stored")
        return sorted(etree.fromstring(one.xml).findtext("{*}title") for one in records)

    return titles


@pytest.fixture
def operator(db):
    return ApiTokenFactory(user__username="operator", user__permissions=["harvest"]).user


@pytest.fixture
def application(operator):
    """A client with the operator's token."""
    headers = {"Authorization": f"Bearer {operator.auth_token.key}"}
    return Client(enforce_csrf_checks=True, headers=headers)


class Service:
    def __init__(self, client, source, target):
        self.client = client
        self.defaults = {"sourceurl": source.url, "responsetargeturl": target.url}

    def call(self, name, **arguments):
        """The reply's type and message. `reply` keeps the rest."""
        response = self.client.post(f"/harvester/{name}", {"harvestid": "h1"} | arguments)
        assert response.status_code == 200
        self.reply = etree.fromstring(response.content)
        return self.reply.get("type"), self.reply.findtext("message")

    def request(self, **arguments):
        return self.call("requestHarvest", **self.defaults | arguments)

    def status(self):
        return self.call("getHarvestStatus")[1]


@pytest.fixture
def service(application, source, target):
    return Service(application, source, target)


@pytest.fixture
def meanwhile(source):
    """Do something once, while the source holds a request. Returns a list for its result."""

    def arrange(action, when):
        results = []

        def hook(request):
            if when(request) and not results:
                results.append(action())
                connections.close_all()

        source.hook = hook
        return results

    return arrange
