"""Only this test's own loopback servers are contacted. Other addresses meet `is_public` alone."""

import socket

import pytest

from harvester import scheduler
from harvester.client.guard import is_public
from tests.harvester.servers import Reply, Server

REFUSAL = "127.0.0.1 is not a public address."


@pytest.mark.parametrize(
    "address",
    [
        *("127.0.0.1", "0.0.0.0", "10.1.2.3", "172.16.0.1", "192.168.1.1", "169.254.1.1"),
        *("100.64.0.1", "192.0.0.100", "198.18.0.1", "224.0.0.1", "255.255.255.255"),
        *("::", "::1", "fe80::1%1", "fc00::1", "fec0::1", "ff0e::1", "2001::1", "::10.0.0.1"),
        *("::ffff:127.0.0.1", "64:ff9b::10.0.0.1", "2002:a00:1::"),
    ],
)
def test_these_addresses_are_not_public(address):
    assert not is_public(address)


@pytest.mark.parametrize("address", ["11.22.33.44", "2a00::1", "64:ff9b::11.22.33.44"])
def test_these_are(address):
    assert is_public(address)


def test_a_private_source_or_target_is_refused_unless_listed(service, source, target, settings):
    settings.MUNIMENT_HARVEST_ALLOW_HOSTS = []
    assert service.request()[1].startswith(f"Invalid sourceurl: {REFUSAL}")
    response = service.client.post("/harvester/harvest", {"uri": source.url})
    assert (response.status_code, REFUSAL in response.text) == (400, True)
    settings.MUNIMENT_HARVEST_ALLOW_HOSTS = [source.host]
    assert service.request()[1].startswith(f"Invalid responsetargeturl: {REFUSAL}")
    assert source.requests == target.requests == []


def test_the_command_may_reach_a_private_source(source, harvest, settings):
    settings.MUNIMENT_HARVEST_ALLOW_HOSTS = []
    assert harvest().run.status == "succeeded"


def test_the_address_is_checked_again_on_connecting(service, source, settings):
    service.request()
    settings.MUNIMENT_HARVEST_ALLOW_HOSTS = []
    scheduler.work()
    assert (REFUSAL in service.status(), source.requests) == (True, [])


@pytest.mark.parametrize("who", ["source", "target"])
def test_each_redirect_is_checked(service, source, target, settings, who):
    settings.MUNIMENT_HARVEST_ALLOW_HOSTS = [source.host, target.host]
    with Server() as private:
        redirecting = source if who == "source" else target
        redirecting.hook = lambda request: Reply(status=307, headers={"Location": private.url})
        service.request()
        scheduler.work()
    assert (REFUSAL in service.status(), private.requests) == (True, [])


def test_the_connection_goes_to_the_address_that_was_checked(
    service, source, settings, monkeypatch
):
    looked_up, resolve = [], socket.getaddrinfo

    def resolver(host, *args, **options):
        looked_up.append(host)
        return resolve("127.0.0.1", *args, **options)

    monkeypatch.setattr(socket, "getaddrinfo", resolver)
    settings.MUNIMENT_HARVEST_ALLOW_HOSTS += ["archive.test"]
    service.request(sourceurl=source.url.replace("127.0.0.1", "archive.test"))
    looked_up.clear()
    scheduler.work()
    assert [host for host in looked_up if "archive" in str(host)] == [b"archive.test"]
    assert source.requests[0].headers["Host"].startswith("archive.test:")


def test_a_proxy_in_the_environment_is_not_used(service, source, monkeypatch):
    with Server() as proxy:
        for name in ("no_proxy", "NO_PROXY"):
            monkeypatch.delenv(name, raising=False)
        monkeypatch.setenv("http_proxy", f"http://{proxy.host}")
        service.request()
        scheduler.work()
    assert (len(source.requests), proxy.requests) == (2, [])
