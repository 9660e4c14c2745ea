"""One HTTP exchange with a server that may be slow, busy, broken or hostile."""

import contextlib
import html
import io
import re
import textwrap
import threading
import time
import zlib
from collections.abc import Callable, Iterable, Mapping
from concurrent import futures
from concurrent.futures import Future
from datetime import UTC, datetime
from email.utils import parsedate_to_datetime
from importlib import metadata
from typing import NamedTuple, Protocol, TypeVar

import httpx
from django.conf import settings
from isal import igzip, isal_zlib

from crosswalks.content.markup import legal
from crosswalks.limits import MEBIBYTE
from harvester.client import guard, urls
from harvester.errors import AddressRefused, HarvestError, Unavailable

BACK_OFF: tuple[float, ...] = (1, 2, 4)  # seconds before each retry
_LONGEST_WAIT = 3600
_MOST_REDIRECTS = 10
_CONNECT_SECONDS = 20
_POLL_SECONDS = 0.25
_DEFAULT_SECONDS = 300
_DEFAULT_MEBIBYTES = 256
_LONGEST_REFUSAL, _LONGEST_REASON = 16_384, 200  # bytes read, and characters shown
_MARKUP = re.compile(r"<(head|script|style)\b.*?(?:</\1\s*>|\Z)|<[^<>]*>", re.S | re.I)
_DAMAGED = (OSError, EOFError, zlib.error, isal_zlib.error, httpx.TimeoutException)

T = TypeVar("T")


class Watcher(Protocol):
    """Receives a harvest's progress notes, and can stop it while it waits."""

    def note(self, message: str) -> None: ...

    def conceal(self, secret: str) -> None:
        """Keep this out of every note and error."""

    def pause(self, seconds: float = 0) -> None:
        """Wait, or raise `Stopped`."""


class Reply(NamedTuple):
    url: httpx.URL
    status: int
    headers: httpx.Headers
    body: bytes

    @property
    def reason(self) -> str:
        """The first words of a refusal's body, without any markup."""
        text = _MARKUP.sub(" ", self.body[:_LONGEST_REFUSAL].decode(errors="replace"))
        words = " ".join(legal(html.unescape(text)).split())
        return textwrap.shorten(words, _LONGEST_REASON, placeholder=" …")

    def require_success(self) -> "Reply":
        if httpx.codes.is_success(self.status):
            return self
        status = f"{self.status} {httpx.codes.get_reason_phrase(self.status)}".strip()
        advice = " Check the access token." if self.status in (401, 403) else ""
        reason = f" It said: “{self.reason}”" if self.reason else ""
        raise Unavailable(
            f"{self.url.netloc.decode()} answered HTTP {status}.{advice}{reason}",
            _seconds(self.headers.get("Retry-After", "")) if self.status in (429, 503) else None,
        )


class Http:
    """`guarded` keeps to public addresses, and so ignores any proxy in the environment."""

    def __init__(self, watcher: Watcher, *, guarded: bool, contact: str, token: str = "") -> None:
        self.watcher = watcher
        self._token = token
        self._ahead: dict[str, Future[Reply]] = {}
        self._seconds = getattr(settings, "MUNIMENT_HARVEST_SECONDS", 0) or _DEFAULT_SECONDS
        self._mebibytes = getattr(settings, "MUNIMENT_HARVEST_MAX_MB", 0) or _DEFAULT_MEBIBYTES
        self._client = httpx.Client(
            headers={"User-Agent": _user_agent(), "From": contact, "Accept-Encoding": "gzip"},
            timeout=httpx.Timeout(self._seconds, connect=min(_CONNECT_SECONDS, self._seconds)),
            transport=guard.GuardedTransport() if guarded else None,
            trust_env=not guarded,
            verify=guard.tls_context(),
        )

    def close(self) -> None:
        self._client.close()

    def get(self, url: str, read: Callable[[Reply], T]) -> T:
        """GET `url` and return `read(reply)`.

        If `read` raises `Unavailable`, the GET is retried.
        """

        def attempt() -> T:
            early = self._ahead.pop(url, None)
            return read(self._await(early) if early else self._exchange(url, None, {}))

        return self._retrying(attempt)

    def look_ahead(self, url: str) -> None:
        """Begin the next `get` now, so that the server works while we do."""
        reply: Future[Reply] = Future()

        def fetch() -> None:
            try:
                reply.set_result(self._exchange(url, None, {}))
            except Exception as error:
                reply.set_exception(error)

        self._ahead = {url: reply}
        threading.Thread(target=fetch, daemon=True).start()

    def post(self, url: str, body: bytes, headers: Mapping[str, str]) -> None:
        self._retrying(lambda: self._exchange(url, body, headers).require_success())

    def confide(
        self, url: str, headers: Mapping[str, str], body: bytes | None, read: Callable[[Reply], T]
    ) -> T:
        """Like `get`, for a GET or POST that holds secrets: no redirect takes it off its server."""
        return self._retrying(lambda: read(self._exchange(url, body, headers, secret=True)))

    def _await(self, reply: Future[Reply]) -> Reply:
        while not futures.wait([reply], _POLL_SECONDS).done:
            self.watcher.pause()
        return reply.result()

    def _retrying(self, attempt: Callable[[], T]) -> T:
        for back_off in BACK_OFF:
            self.watcher.pause()
            try:
                return attempt()
            except Unavailable as error:
                wait = back_off if error.wait is None else error.wait
                if wait > _LONGEST_WAIT:
                    raise HarvestError(f"{error} It asks us to wait over an hour.") from None
                self.watcher.note(f"{error} Trying again in {wait:g} s.")
                self.watcher.pause(wait)
        try:
            return attempt()
        except Unavailable as error:
            raise Unavailable(f"{error} Gave up after {len(BACK_OFF)} retries.") from None

    def _exchange(
        self, address: str, body: bytes | None, headers: Mapping[str, str], secret: bool = False
    ) -> Reply:
        url = first = httpx.URL(address)
        deadline = time.monotonic() + self._seconds
        # A 303 would drop the body, and the page that it leads to, often a sign-in, is no receipt.
        followed = (301, 302, 307, 308) if body else (301, 302, 303, 307, 308)
        for _ in range(_MOST_REDIRECTS + 1):
            if secret and not urls.same_server(first, url):
                raise AddressRefused(
                    f"{first.host} redirects to another server, {url.netloc.decode()}, which is "
                    "not given the password. If that is the source, use its address."
                )
            trusted = self._token and urls.same_server(first, url)
            credentials = {"Authorization": f"Bearer {self._token}"} if trusted else {}
            reply = self._send(url, body, {**headers, **credentials}, deadline)
            if reply.status not in followed or "Location" not in reply.headers:
                return reply
            try:
                url = urls.parse(str(url.join(reply.headers["Location"])))
            except (AddressRefused, httpx.InvalidURL, ValueError):
                raise AddressRefused(
                    f"{first.host} redirects to something other than an http or https address."
                ) from None
        raise HarvestError(f"{first.host} redirects without end. Check the address.")

    def _send(
        self, url: httpx.URL, body: bytes | None, headers: Mapping[str, str], deadline: float
    ) -> Reply:
        server, method = url.netloc.decode(), "GET" if body is None else "POST"
        try:
            with self._client.stream(method, url, content=body, headers=headers) as response:
                data = self._gather(response.iter_raw(), deadline)
        except httpx.TimeoutException:
            raise Unavailable(
                f"{server} did not answer in time (MUNIMENT_HARVEST_SECONDS is {self._seconds:g})."
            ) from None
        except (httpx.TransportError, httpx.InvalidURL) as error:
            raise Unavailable(f"No answer from {server}: {str(error).rstrip('.')}.") from None
        try:
            data = self._unpack(data, response.headers.get("Content-Encoding", ""), deadline)
        except _DAMAGED:  # type: ignore[misc]  # isal's stubs make its error an instance
            raise Unavailable(f"{server} sent compressed data that cannot be unpacked.") from None
        return Reply(url, response.status_code, response.headers, data)

    def _unpack(self, data: bytes, encoding: str, deadline: float) -> bytes:
        """Decompresses a body. httpx would inflate a whole chunk before we could check its size."""
        if data.startswith(b"\x1f\x8b"):  # whether or not the header says so
            with igzip.IGzipFile(fileobj=io.BytesIO(data)) as stream:
                return self._gather(iter(lambda: stream.read(MEBIBYTE), b""), deadline)
        if encoding.strip().lower() == "deflate":
            inflater = zlib.decompressobj(zlib.MAX_WBITS if data[:1] == b"x" else -zlib.MAX_WBITS)
            most = self._mebibytes * MEBIBYTE
            return self._gather([inflater.decompress(data, most + 1)], deadline)
        return data

    def _gather(self, chunks: Iterable[bytes], deadline: float) -> bytes:
        gathered = io.BytesIO()
        for chunk in chunks:
            gathered.write(chunk)
            if gathered.tell() > self._mebibytes * MEBIBYTE:
                raise HarvestError(
                    f"A response is over {self._mebibytes:,} MiB. Fetch records one at a time "
                    "(the method GETRECORD), or raise MUNIMENT_HARVEST_MAX_MB."
                )
            if time.monotonic() > deadline:
                raise httpx.ReadTimeout("The response as a whole is too slow")
        return gathered.getvalue()


def _seconds(retry_after: str) -> float | None:
    """Retry-After is a number of seconds or a date (RFC 9110, 10.2.3)."""
    if retry_after.strip().isdecimal():
        return float(retry_after)
    with contextlib.suppress(ValueError, OverflowError):
        moment = parsedate_to_datetime(retry_after)
        left = moment.replace(tzinfo=moment.tzinfo or UTC) - datetime.now(UTC)
        return max(int(left.total_seconds()) + 1, 1)
    return None


def _user_agent() -> str:
    try:
        return f"Muniment/{metadata.version('muniment')} (OAI-PMH harvester)"
    except metadata.PackageNotFoundError:
        return "Muniment (OAI-PMH harvester)"
