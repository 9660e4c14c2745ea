import pytest

from archives.site import addresses
from tests.support.consumers import harvester


@pytest.fixture(autouse=True)
def _named_host(settings, monkeypatch):
    """DPLA refuses links to a bare IP address."""
    settings.MUNIMENT_BASE_URL = "https://archives.example.edu"
    settings.ALLOWED_HOSTS = [*settings.ALLOWED_HOSTS, "archives.example.edu"]
    monkeypatch.setattr(addresses, "_announced", "")


@pytest.fixture
def hub(db, client):
    """A harvester of the consumer feed called "hub"."""
    return harvester(client)
