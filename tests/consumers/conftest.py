import pytest

from tests.support.consumers import harvester


@pytest.fixture(autouse=True)
def _at_a_named_host(named_host):
    pass


@pytest.fixture
def hub(db, client):
    """A harvester of the consumer feed called "hub"."""
    return harvester(client)
