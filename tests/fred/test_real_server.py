"""What depends on the web server itself, or on there being two of them."""

import socket
from http.client import HTTPConnection

import pytest

from tests.support.ead import component, finding_aid, note
from tests.support.site import Site, free_port

HEADERS = {
    "From": "operator@example.org",
    "User-Agent": "Gleaner/1.0",
    "Content-Type": "application/x-www-form-urlencoded",
}


@pytest.fixture(scope="module")
def strict_site(tmp_path_factory):
    """With one slot, and a first page that takes a while to make."""
    folder = tmp_path_factory.mktemp("fred")
    logs = (component(f"Log {number}") for number in range(400))
    xml = finding_aid(*logs, body=note("bioghist", "Tides. " * 10_000))
    (folder / "logs.xml").write_text(xml)
    with Site(folder, migrated=True, MUNIMENT_FEED_CONCURRENCY="1") as site:
        site.python(
            "from django.core.management import call_command\n"
            f"call_command('import_ead', {str(folder / 'logs.xml')!r})\n"
            "FeedSettings.objects.update(strict=True)"
        )
        site.serve("--no-worker")
        yield site


def ask(port, method, url, body=None, headers=HEADERS):
    connection = HTTPConnection("127.0.0.1", port, timeout=60)
    try:
        connection.request(method, url, body, headers)
        response = connection.getresponse()
        return response.status, b'code="idDoesNotExist"' in response.read()
    finally:
        connection.close()


@pytest.mark.parametrize(
    ("length", "answer"), [(4000, (200, True)), (9000, (414, False)), (200_000, (414, False))]
)
def test_the_size_limits_hold_for_get_post_and_chunked_post(strict_site, length, answer):
    query = "verb=GetRecord&metadataPrefix=oai_dc&identifier=oai:x:".ljust(length, "a")
    chunks = iter([query[:20].encode(), query[20:].encode()])
    assert ask(strict_site.port, "GET", f"/oai?{query}") == answer
    assert ask(strict_site.port, "POST", "/oai", query) == answer
    assert ask(strict_site.port, "POST", "/oai", chunks) == answer


def test_a_delay_binds_every_server(strict_site):
    port, other_port = free_port(), strict_site.port
    strict_site.environment["MUNIMENT_FEED_QUEUE_SECONDS"] = "0"
    strict_site.serve("--no-worker", port=port)
    early = HEADERS | {"From": "impatient@example.org"}

    def ask_during_a_harvest():
        with socket.create_connection(("127.0.0.1", port)) as harvest:
            harvest.sendall(
                b"GET /oai?verb=ListRecords&metadataPrefix=oai_dc HTTP/1.1\r\nHost: localhost\r\n"
                b"From: first@example.org\r\nUser-Agent: First\r\n\r\n"
            )
            harvest.recv(12)
            return ask(port, "GET", "/oai?verb=Identify", headers=early)[0]

    assert any(ask_during_a_harvest() == 503 for _ in range(20))
    assert ask(other_port, "GET", "/oai?verb=Identify", headers=early)[0] == 403
