import contextlib
import gc
from datetime import timedelta

import pytest
from django.db import connection

from archives.site import addresses
from crosswalks.values.datestamps import as_text
from oai.publishing import datestamps
from tests.support import migrated, scheduling
from tests.support.factories import restart_numbering
from tests.support.feed import Feed
from tests.support.site import Site


def pytest_configure(config):
    # By default Python looks for garbage so often that it slows the tests.
    gc.set_threshold(100_000, 10, 10)
    if not hasattr(config, "workerinput"):
        config.option.loadscopereorder = False  # xdist's order would replace that of `scheduling`
        stack = contextlib.ExitStack()
        stack.enter_context(migrated.for_this_run())
        config.add_cleanup(stack.close)


@pytest.hookimpl(trylast=True)
def pytest_collection_modifyitems(config, items):
    if hasattr(config, "workerinput"):
        scheduling.put_longest_first(items)


def pytest_collection_finish():
    gc.freeze()


@pytest.fixture(scope="session")
def django_db_modify_db_settings(django_db_modify_db_settings_parallel_suffix):
    """Each process's test database starts as a copy of the migrated one."""
    options = connection.settings_dict["TEST"]
    if connection.vendor == "sqlite":
        migrated.copy_sqlite(options["NAME"])
    else:
        options["TEMPLATE"] = migrated.postgresql_template()


@pytest.fixture(scope="session")
def django_db_keepdb():
    """Django would otherwise delete SQLite's copy. It goes with the run's data folder."""
    return connection.vendor == "sqlite"


@pytest.fixture(autouse=True)
def _factory_numbering():
    restart_numbering()


@pytest.fixture
def feed(db, client):
    """The endpoint, in this process. With no worker running, each request publishes first."""

    def fetch(query):
        response = client.get("/oai", query)
        assert response.status_code == 200
        return response.getvalue()

    return Feed(fetch)


@pytest.fixture
def clock(monkeypatch):
    """Stops the feed's clock. Calling it moves the clock on, and returns the new datestamp."""
    moment = datestamps.system_time()
    monkeypatch.setattr(datestamps, "system_time", lambda: moment)
    monkeypatch.setattr(datestamps, "now", lambda: moment)

    def advance(seconds=1):
        nonlocal moment
        moment += timedelta(seconds=seconds)
        return as_text(moment)

    return advance


@pytest.fixture
def named_host(settings, monkeypatch):
    """Gives the site a public address, since DPLA refuses links to a bare IP address."""
    settings.MUNIMENT_BASE_URL = "https://archives.example.edu"
    settings.ALLOWED_HOSTS = [*settings.ALLOWED_HOSTS, "archives.example.edu"]
    monkeypatch.setattr(addresses, "_announced", "")


@pytest.fixture
def site(tmp_path):
    with Site(tmp_path, migrated=True) as made:
        yield made
