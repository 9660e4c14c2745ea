import pytest
from django.contrib.auth.models import Permission
from rest_framework.test import APIClient

from tests.support import ead
from tests.support.factories import ApiTokenFactory, StaffFactory


class Api(APIClient):
    def __init__(self, user):
        super().__init__()
        self.default_format, self.user = "json", user
        self.credentials(HTTP_AUTHORIZATION=f"Token {ApiTokenFactory(user=user).key}")

    def add(self, kind, **fields):
        response = self.post(f"/api/{kind}/", fields)
        assert response.status_code == 201, response.json()
        return response.json()

    def titles(self, query):
        return [record["title"] for record in self.get(f"/api/{query}").json()["results"]]


@pytest.fixture
def api(admin_user):
    return Api(admin_user)


@pytest.fixture
def pilots(db):
    return ead.load(ead.pilots())


@pytest.fixture
def archivist(pilots):
    """Has every permission in the catalog, and works for the repository that holds `pilots`."""
    user = StaffFactory(username="ada", repositories=[pilots.repository])
    user.user_permissions.set(Permission.objects.filter(content_type__app_label="archives"))
    return Api(user)
