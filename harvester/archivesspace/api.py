"""Requests to ArchivesSpace's backend. They only read, and go one at a time."""

import contextlib
import json
from collections.abc import Callable, Collection, Iterator
from datetime import UTC, datetime
from email.utils import parsedate_to_datetime
from typing import TYPE_CHECKING, Any
from urllib.parse import quote, urlencode

from archives.database.bulk import batches
from harvester.errors import HarvestError, Unavailable

if TYPE_CHECKING:
    from harvester.client.http import Http, Reply

_SESSION = "X-ArchivesSpace-Session"
_FORM = {"Content-Type": "application/x-www-form-urlencoded"}
_LAPSED = 412
_MOST_SIGN_INS = 3  # for one request
_IDS_PER_REQUEST = 100  # it takes 250, but the address would be too long for some proxies
_EXPORT = {"include_daos": "true", "include_unpublished": "false"}
_ADVICE = "Give the address of its backend, which is often on port 8089 or ends in /api."


class Gone(HarvestError):
    """The record was deleted, suppressed or transferred since it was listed."""


class Forbidden(HarvestError):
    """The account may not see this repository."""


class Api:
    def __init__(self, url: str, http: "Http", user_name: str, password: str) -> None:
        self._url, self._http = url.rstrip("/"), http
        self._user_name, self._password = user_name, password
        self._session = ""

    def sign_in(self) -> datetime:
        """Returns the time by the server's clock."""
        url = f"{self._url}/users/{quote(self._user_name, safe='')}/login"
        body = urlencode({"password": self._password}).encode()
        reply = self._http.confide(url, _FORM, body, _unless_busy)
        if reply.status in (401, 403):
            raise HarvestError(
                f"ArchivesSpace refused to sign in {self._user_name}. Check the user name and the "
                f"password. It said: “{reply.reason}”"
            )
        try:
            self._session = str(json.loads(reply.body)["session"])
        except (ValueError, KeyError, TypeError):
            raise HarvestError(
                f"{self._url} does not answer as ArchivesSpace's REST API (HTTP {reply.status}). "
                f"{_ADVICE}"
            ) from None
        self._http.watcher.conceal(self._session)
        with contextlib.suppress(ValueError):
            return parsedate_to_datetime(reply.headers.get("Date", "")).replace(tzinfo=UTC)
        return datetime.now(UTC)

    def repositories(self) -> list[dict[str, Any]]:
        return self._list("/repositories", {}, dict)

    def ids(self, path: str, since: int = 0) -> set[int]:
        """The ids at a path such as /repositories/2/resources, or those changed since a time."""
        arguments = {"all_ids": "true"} | ({"modified_since": str(since)} if since else {})
        return set(self._list(path, arguments, int))

    def records(self, path: str, ids: Collection[int]) -> Iterator[dict[str, Any]]:
        for batch in batches(sorted(ids), _IDS_PER_REQUEST):
            yield from self._list(path, {"id_set[]": batch}, dict)

    def public_uris(self, resource: str) -> list[str]:
        """The resource and its public components, from the database. Empty if it is hidden."""
        tree = self._get(f"{resource}/ordered_records", {}, _json)
        try:
            return [str(one["ref"]) for one in tree["uris"]]
        except (KeyError, TypeError):
            raise Unavailable("ArchivesSpace sent no list of the resource's records.") from None

    def ead(self, resource: str) -> bytes:
        path = resource.replace("/resources/", "/resource_descriptions/")
        return self._get(f"{path}.xml", _EXPORT, lambda reply: reply.body)

    def _list(self, path: str, arguments: dict[str, Any], kind: type) -> list[Any]:
        """Anything but a list of this kind fails the run: taken as empty, it would withdraw all."""
        found = self._get(path, arguments, _json)
        if not (isinstance(found, list) and all(isinstance(one, kind) for one in found)):
            raise HarvestError(f"{path} is not the list that ArchivesSpace gives. {_ADVICE}")
        return found

    def _get(self, path: str, arguments: dict[str, Any], read: Callable[["Reply"], Any]) -> Any:
        def check(reply: "Reply") -> Any:
            if reply.status == _LAPSED:
                return _LAPSED
            if reply.status == 403:
                raise Forbidden(
                    f"{self._user_name} may not read {path}. Let it view the repository."
                )
            if reply.status == 404:
                raise Gone(f"ArchivesSpace has no {path}.")
            return read(reply.require_success())

        query = f"?{urlencode(arguments, doseq=True)}" if arguments else ""
        for _ in range(_MOST_SIGN_INS + 1):
            found = self._http.confide(
                self._url + path + query, {_SESSION: self._session}, None, check
            )
            if found is not _LAPSED:
                return found
            self.sign_in()
        raise HarvestError(
            "ArchivesSpace forgets each session at once. Check that any proxy in front of it "
            f"passes on the header {_SESSION}."
        )


def _unless_busy(reply: "Reply") -> "Reply":
    """A refused sign-in is not tried again, since that could lock the account."""
    return reply.require_success() if reply.status == 429 or reply.status >= 500 else reply


def _json(reply: "Reply") -> Any:
    try:
        return json.loads(reply.body)
    except ValueError:
        raise Unavailable("ArchivesSpace sent something other than JSON.") from None
