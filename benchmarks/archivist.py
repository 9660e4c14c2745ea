"""A signed-in archivist at a running site's admin, over real HTTP."""

import os
import secrets
from typing import Any

import django
import httpx

from tests.support.site import Site


class Archivist:
    def __init__(self, site: Site) -> None:
        password = secrets.token_urlsafe()
        site.python(f"User.objects.create_superuser('editor', password={password!r})")
        self.http = httpx.Client(base_url=site.url, timeout=120, trust_env=False)
        self.form("/admin/login/").set(username="editor", password=password).save()

    def get(self, path: str) -> httpx.Response:
        return self.http.get(path).raise_for_status()

    def post(self, path: str, data: dict[str, Any]) -> httpx.Response:
        return self.http.post(path, data=data)

    def form(self, path: str) -> Any:
        os.environ["DJANGO_SETTINGS_MODULE"] = "tests.settings"
        django.setup()  # only so that the tests' form filler can be imported
        from tests.support.staff import Form

        return Form(self, path)
