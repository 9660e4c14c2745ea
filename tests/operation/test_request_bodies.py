"""Bodies as other web servers hand them over, in a project that embeds the catalog."""

import io

import pytest
from asgiref.sync import async_to_sync
from django.test import AsyncClient
from django.test.client import FakePayload

from tests.support.factories import ApiTokenFactory, ResourceFactory, SuperuserFactory

HIDE = b'{"internal": true}'
FORM = "application/x-www-form-urlencoded"


class Broken(io.RawIOBase):
    def read(self, size=-1):
        raise OSError("The connection was reset.")


def chunked(stream, terminated=True):
    meta = {"wsgi.input": stream, "wsgi.input_terminated": terminated}
    return meta | {"CONTENT_LENGTH": "", "HTTP_TRANSFER_ENCODING": "chunked"}


def cut_short(body):
    return {"wsgi.input": io.BytesIO(body), "CONTENT_LENGTH": str(len(body) + 9)}


@pytest.fixture
def api(db, settings):
    """A record, its address and a token, with none of our middleware."""
    settings.MIDDLEWARE = [one for one in settings.MIDDLEWARE if one.startswith("django.")]
    record, token = ResourceFactory(), ApiTokenFactory(user=SuperuserFactory())
    return record, f"/api/resources/{record.pk}/", {"Authorization": f"Token {token.key}"}


@pytest.mark.parametrize(
    ("meta", "status"),
    [
        (chunked(io.BytesIO(HIDE)), 200),
        (chunked(io.BytesIO(HIDE), terminated=False), 411),
        (chunked(Broken()), 400),
        (chunked(io.BytesIO(HIDE + b" " * 2**22)), 413),
        (cut_short(HIDE), 400),
    ],
)
def test_a_patch_is_applied_or_refused(client, api, meta, status):
    record, path, headers = api
    response = client.generic(
        "PATCH", path, headers=headers, CONTENT_TYPE="application/json", **meta
    )
    record.refresh_from_db()
    assert (response.status_code, record.internal) == (status, status == 200)


def test_a_chunked_patch_is_applied_under_asgi(api):
    _, path, headers = api
    sent = [(b"authorization", headers["Authorization"].encode()), (b"host", b"testserver")]
    sent += [(b"content-type", b"application/json"), (b"transfer-encoding", b"chunked")]
    scope = {"method": "PATCH", "path": path, "headers": sent, "_body_file": FakePayload(HIDE)}
    assert async_to_sync(AsyncClient().request)(**scope).json()["internal"] is True


def test_the_feed_refuses_a_body_that_it_cannot_read(db, client):
    for meta in (chunked(Broken()), cut_short(b"verb=Identify")):
        assert client.generic("POST", "/oai", CONTENT_TYPE=FORM, **meta).status_code == 400


def test_the_admin_and_the_harvester_read_chunks_and_refuse_half_a_form(admin_client):
    def post(path, meta):
        return admin_client.generic("POST", path, CONTENT_TYPE=FORM, **meta)

    assert post("/admin/auth/group/add/", cut_short(b"name=Volunt")).status_code == 400
    assert post("/admin/auth/group/add/", chunked(io.BytesIO(b"name=Interns"))).status_code == 302
    assert "colour" in post("/harvester/harvest", chunked(io.BytesIO(b"colour=red"))).text
