import pytest

from tests.support.factories import FeedSettingsFactory


@pytest.fixture
def harvester(db, client):
    """A client that keeps to the strict profile, of a feed that enforces it."""
    FeedSettingsFactory(strict=True)
    client.defaults.update(HTTP_FROM="operator@example.org", HTTP_USER_AGENT="Gleaner/1.0")
    return client
