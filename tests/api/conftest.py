import pytest
from django.contrib.auth.models import Permission
from rest_framework.authtoken.models import Token
from rest_framework.test import APIClient

from tests.support import ead


class Api(APIClient):
    def __init__(self, user):
        super().__init__()
        self.default_format, self.user = "json", user
        self.credentials(HTTP_AUTHORIZATION=f"Token {Token.objects.create(user=user).key}")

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
def archivist(django_user_model, pilots):
    """Has every permission in the catalog, and works for the repository that holds `pilots`."""
    user = django_user_model.objects.create_user("ada", is_staff=True)
    user.user_permissions.set(Permission.objects.filter(content_type__app_label="archives"))
    pilots.repository.staff.add(user)
    return Api(user)
