"""`serve` with no proxy in front, and clients that stall, dawdle or send in chunks."""

import contextlib
import http.client
import re
import socket
import time
from concurrent.futures import ThreadPoolExecutor

import lxml.html
import psycopg2
import pytest

from muniment.web_server import MOST_CLIENTS
from tests.support.ead import component, finding_aid, note
from tests.support.site import Site

PATIENCE = 2
MEBIBYTE = 2**20
UPLOAD = "/admin/archives/upload/add/"
HARVEST = "GET /oai?verb=ListRecords&metadataPrefix=oai_dc"
MULTIPART = "multipart/form-data; boundary=x"
SET_UP = """
from django.core.management import call_command
from django.test import Client
from rest_framework.authtoken.models import Token
call_command("import_ead", {path!r})
client, user = Client(), User.objects.create_superuser("head")
client.force_login(user)
print(client.cookies["sessionid"].value, Token.objects.create(user=user).key)
"""


@pytest.fixture(scope="module")
def served(tmp_path_factory):
    """Its first page of records is too large for a socket's buffers."""
    folder = tmp_path_factory.mktemp("slow")
    logs = (component(f"Log {number}") for number in range(100))
    (folder / "logs.xml").write_text(finding_aid(*logs, body=note("bioghist", "Tides. " * 12_000)))
    with Site(folder, migrated=True, MUNIMENT_CLIENT_SECONDS=str(PATIENCE)) as site:
        *_, session, key = site.python(SET_UP.format(path=str(folder / "logs.xml"))).split()
        site.staff = {"Cookie": f"sessionid={session}; csrftoken={'a' * 32}"}
        site.api = {"Authorization": f"Token {key}", "Content-Type": "application/json"}
        site.serve("--no-worker", "--access-log")
        yield site
        assert "Traceback" not in site.log


@pytest.fixture
def begin(served):
    """Sends the start of a request, and returns its socket."""
    with contextlib.ExitStack() as stack:

        def send(line, headers=(), body=b"", version="1.1"):
            client = stack.enter_context(socket.socket())
            client.setsockopt(socket.SOL_SOCKET, socket.SO_RCVBUF, 2**16)
            client.settimeout(30)
            client.connect(("127.0.0.1", served.port))
            lines = [f"{line} HTTP/{version}", "Host: localhost"]
            lines += map(": ".join, dict(headers).items())
            client.sendall("\r\n".join([*lines, "", ""]).encode() + body)
            return client

        yield send


def answer(client):
    response = http.client.HTTPResponse(client)
    response.begin()
    return response


def everything_answers(site):
    paths = ["/healthz", "/admin/", "/oai?verb=Identify"]
    return all(site.http.get(one, headers=site.staff).status_code == 200 for one in paths)


def upload_body(site, size):
    page = lxml.html.fromstring(site.http.get(UPLOAD, headers=site.staff).text)
    [token, *_] = page.xpath("//input[@name='csrfmiddlewaretoken']/@value")
    part = '--x\r\nContent-Disposition: form-data; name="{}"{}\r\n\r\n'
    start = part.format("csrfmiddlewaretoken", "") + f"{token}\r\n"
    start += part.format("file", '; filename="large.xml"')
    return start.encode() + b" " * size + b"\r\n--x--\r\n"


def test_posts_that_stop_hold_nothing_up_and_are_timed_out(served, begin):
    paths = ["/oai", "/admin/login/", "/api/resources/", "/harvester/harvest"]
    stalled = [begin(f"POST {path}", {"Content-Length": "99"}, b"a=") for path in paths * 10]
    assert everything_answers(served)
    assert {answer(client).status for client in stalled} == {408}


def test_readers_that_stop_hold_nothing_up_and_are_cut_off(served, begin):
    stalled = [answer(begin(HARVEST)) for _ in range(17)]
    assert {response.status for response in stalled} == {200}
    assert everything_answers(served)
    time.sleep(2 * PATIENCE + 3)
    with pytest.raises((http.client.IncompleteRead, ConnectionError)):
        stalled[0].read()


def test_a_slow_upload_and_a_slow_reader_outlast_the_time_out(served, begin):
    body = upload_body(served, 4 * MEBIBYTE)
    headers = served.staff | {"Content-Type": MULTIPART, "Content-Length": str(len(body))}
    sender, reader, page = begin(f"POST {UPLOAD}", headers), answer(begin(HARVEST)), b""
    for start in range(0, len(body), MEBIBYTE // 2):
        sender.sendall(body[start : start + MEBIBYTE // 2])
        page += reader.read(2**17)
        time.sleep(PATIENCE / 4)
    assert answer(sender).status == 302
    assert (page + reader.read()).endswith(b"</OAI-PMH>\n")


def test_a_crowd_of_silent_clients_makes_room(served, begin):
    crowd = [begin("POST /oai", {"Content-Length": "9"}) for _ in range(MOST_CLIENTS + 60)]
    assert everything_answers(served)
    assert answer(crowd[-1]).status == 408


@pytest.mark.parametrize(
    ("path", "status"), [(UPLOAD, 413), ("/harvester/harvest", 413), ("/oai", 414)]
)
def test_a_strangers_large_body_is_refused_before_it_arrives(served, begin, path, status):
    headers = {"Content-Type": MULTIPART, "Cookie": "sessionid=abcdefghijkl"}
    declared = begin(f"POST {path}", headers | {"Content-Length": str(100 * MEBIBYTE)})
    assert answer(declared).status == status
    chunks = (b" " * MEBIBYTE for _ in range(30))
    assert served.http.post(path, headers=headers, content=chunks).status_code == status


def test_chunked_bodies_are_read(served):
    [listed] = served.http.get("/api/resources/", headers=served.api).json()["results"]
    path, chunks = f"/api/resources/{listed['id']}/", [b'{"title": ', b'"In chunks"}']
    changed = served.http.patch(path, headers=served.api, content=iter(chunks))
    assert changed.json()["title"] == "In chunks"
    too_large = served.http.patch(path, headers=served.api, content=iter([b" " * 3 * MEBIBYTE]))
    assert too_large.status_code == 413 and "PATCH just" in too_large.json()["detail"]
    headers, body = served.staff | {"Content-Type": MULTIPART}, upload_body(served, 3 * MEBIBYTE)
    assert served.http.post(UPLOAD, headers=headers, content=iter([body])).status_code == 302


def test_bad_chunks_are_refused(served, begin):
    headers = served.api | {"Transfer-Encoding": "chunked"}
    for body in (b"zz\r\n{}\r\n", b"2;".ljust(2**16 + 1, b"x")):
        assert answer(begin("PATCH /api/resources/1/", headers, body)).status == 400
    too_old = begin("PATCH /api/resources/1/", headers, b"2\r\n{}\r\n0\r\n\r\n", version="1.0")
    assert answer(too_old).status == 400


def test_head_gets_no_body_and_an_address_may_hold_accents(served, begin):
    head = begin("HEAD /", {"Connection": "close"}).makefile("rb").read()
    assert head.startswith(b"HTTP/1.1 200") and head.endswith(b"\r\n\r\n")
    assert "Málaga" in answer(begin("GET /search/?q=Málaga")).read().decode()
    assert re.search(r"127.0.0.1 'HEAD / HTTP/1.1' 200", served.log)


def test_bursts_use_the_same_sixteen_connections(served):
    if not (database := served.environment["DATABASE_URL"]):
        pytest.skip("Only PostgreSQL counts its connections.")
    with contextlib.closing(psycopg2.connect(database)) as connection:
        connection.autocommit, cursor, seen = True, connection.cursor(), []
        for _ in range(2):
            with ThreadPoolExecutor(30) as pool:
                assert all(pool.map(everything_answers, [served] * 30))
            cursor.execute(
                "SELECT pid FROM pg_stat_activity WHERE datname = current_database() "
                "AND backend_type = 'client backend' AND pid <> pg_backend_pid()"
            )
            seen += cursor.fetchall()
    assert 0 < len(set(seen)) <= 16
