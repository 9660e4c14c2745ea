"""Keeps harvests that were asked for over HTTP away from private networks."""

import contextlib
import functools
import ipaddress
import socket
import ssl

import httpx
from django.conf import settings

from harvester.errors import AddressRefused

_NAT64 = ipaddress.ip_network("64:ff9b::/96")
_GLOBAL_UNICAST = ipaddress.ip_network("2000::/3")
_SPECIAL = [ipaddress.ip_network(block) for block in ("192.0.0.0/24", "192.88.99.0/24")]
_PORTS = {"http": 80, "https": 443}


def is_public(address: str) -> bool:
    """An IPv6 address that wraps an IPv4 one is judged by what it wraps."""
    ip = ipaddress.ip_address(address)
    if isinstance(ip, ipaddress.IPv6Address):
        translated = ipaddress.IPv4Address(ip.packed[-4:]) if ip in _NAT64 else None
        if wrapped := ip.ipv4_mapped or ip.sixtofour or translated:
            return is_public(str(wrapped))
        return ip in _GLOBAL_UNICAST and ip.is_global
    return ip.is_global and not ip.is_multicast and not any(ip in block for block in _SPECIAL)


def addresses(url: httpx.URL) -> list[str]:
    """Where a connection to `url` may go. Raises `AddressRefused`, or OSError for no such host."""
    port = url.port or _PORTS[url.scheme]
    found = socket.getaddrinfo(url.raw_host, port, type=socket.SOCK_STREAM)
    ips = list(dict.fromkeys(str(entry[4][0]) for entry in found))
    if not _is_listed(url.host, port) and not all(map(is_public, ips)):
        raise AddressRefused(
            f"{url.host} is not a public address. To allow it, the site's operator can list it "
            "in MUNIMENT_HARVEST_ALLOW_HOSTS."
        )
    return ips


def check(url: str) -> None:
    """Refuses a private address as soon as it is entered, to give an early error.

    The protection itself is `GuardedTransport`.
    """
    with contextlib.suppress(OSError):  # the name may resolve by the time of the harvest
        addresses(httpx.URL(url))


def _is_listed(host: str, port: int) -> bool:
    listed = {one.lower() for one in getattr(settings, "MUNIMENT_HARVEST_ALLOW_HOSTS", ())}
    written = f"[{host}]" if ":" in host else host
    return not listed.isdisjoint([host, written, f"{written}:{port}"])


@functools.cache
def tls_context() -> ssl.SSLContext:
    return httpx.create_ssl_context()


class GuardedTransport(httpx.BaseTransport):
    """Connects to the very address that it checked, so a second DNS answer cannot redirect it."""

    def __init__(self) -> None:
        # A pool for each name, since a certificate is verified only when a connection opens.
        self._pools: dict[bytes, httpx.HTTPTransport] = {}
        self._reached: dict[tuple[str, bytes], list[str]] = {}

    def handle_request(self, request: httpx.Request) -> httpx.Response:
        origin = request.url.scheme, request.url.netloc
        try:
            candidates = self._reached.pop(origin, None) or addresses(request.url)
        except OSError as error:
            raise httpx.ConnectError(str(error)) from error
        for address in candidates:
            try:
                response = self._send(request, address)
            except (httpx.ConnectError, httpx.ConnectTimeout) as error:
                failure = error
            else:
                self._reached[origin] = [address]
                return response
        raise failure

    def close(self) -> None:
        for pool in self._pools.values():
            pool.close()

    def _send(self, request: httpx.Request, address: str) -> httpx.Response:
        name = request.url.raw_host
        if name not in self._pools:
            self._pools[name] = httpx.HTTPTransport(verify=tls_context())
        pinned = httpx.Request(
            request.method,
            request.url.copy_with(host=address),
            headers=request.headers,
            stream=request.stream,
            extensions={**request.extensions, "sni_hostname": name.decode()},
        )
        return self._pools[name].handle_request(pinned)
