import pytest

from tests.support.browser import page  # noqa: F401
from tests.support.ead import load, pilots
from tests.support.staff import archivist


@pytest.fixture
def resource(db):
    return load(pilots())


@pytest.fixture
def staff(resource):
    """A client signed in as an archivist of the resource's repository."""
    return archivist("ada", resource.repository)
