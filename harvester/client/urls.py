"""The addresses that people give for a source or a target."""

from typing import TYPE_CHECKING
from urllib.parse import parse_qsl, urlencode

from harvester.errors import AddressRefused

if TYPE_CHECKING:
    import httpx

_OAI_ARGUMENTS = {"verb", "metadataPrefix", "set", "from", "until", "identifier", "resumptionToken"}
_LONGEST = 2000


def parse(text: str) -> "httpx.URL":
    """Raises `AddressRefused` unless it is a plain http or https address."""
    import httpx

    try:
        url = httpx.URL(text.strip())
        usable = url.scheme in ("http", "https") and url.host and 0 <= (url.port or 0) < 2**16
        url.raw_host.decode().encode("idna")  # as the resolver will
    except (httpx.InvalidURL, ValueError):
        usable = False
    if not usable or len(text) > _LONGEST or "%" in url.host:
        raise AddressRefused(
            "That is not an http or https address. Write it as https://archives.example.org/oai."
        )
    if url.userinfo:
        raise AddressRefused("Leave the name and password out of the address: it is shown in logs.")
    return url.copy_with(fragment=None)


def base_url(text: str) -> str:
    """The address without any OAI-PMH request that was pasted with it. Other arguments stay."""
    url = parse(text)
    others = [pair for pair in _arguments(url) if pair[0] not in _OAI_ARGUMENTS]
    return str(url.copy_with(query=urlencode(others).encode() or None))


def pasted(text: str, argument: str) -> str:
    """What a pasted request gave for `argument`, if anything."""
    return dict(_arguments(parse(text))).get(argument, "")


def with_arguments(base: str, arguments: dict[str, str]) -> str:
    return f"{base}{'&' if '?' in base else '?'}{urlencode(arguments)}"


def same_server(first: "httpx.URL", second: "httpx.URL") -> bool:
    """Whether credentials for `first` may be sent to `second`, which may be its https form."""
    upgraded = second.scheme == "https" and first.port is None
    return first.netloc == second.netloc and (first.scheme == second.scheme or upgraded)


def _arguments(url: "httpx.URL") -> list[tuple[str, str]]:
    return parse_qsl(url.query.decode(), keep_blank_values=True)
