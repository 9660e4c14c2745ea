import pytest

from tests.spreadsheets.sheets import Collection
from tests.support import ead


@pytest.fixture
def collection(db, tmp_path):
    return Collection(ead.load(ead.finding_aid()), tmp_path)
