import pytest

from oai.models import FeedSettings


@pytest.fixture
def configure(db):
    return lambda **values: FeedSettings.objects.update_or_create(pk=1, defaults=values)


@pytest.fixture
def harvester(client, configure):
    """A client that keeps to the strict profile, of a feed that enforces it."""
    configure(strict=True)
    client.defaults.update(HTTP_FROM="operator@example.org", HTTP_USER_AGENT="Gleaner/1.0")
    return client
