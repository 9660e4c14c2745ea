"""The parts of the FRED profile (2.12) that ordinary harvesters would fail."""

import re
from urllib.parse import unquote

from django.core.exceptions import ValidationError
from django.core.validators import validate_email
from django.http import HttpRequest

from oai.publishing import sets
from oai.serving.requests import Pairs
from oai.serving.responses import Refusal

_LONGEST_HEADER = 255
_MAILBOX = re.compile(r"[^<>]*<([^<>]*)>")  # "A. Name <name@example.org>", as HTTP allows

# Nothing here could do harm, since an argument is only ever a value. FRED asks that it be refused.
_CODE = re.compile(
    r"""
      [\x00-\x08\x0a-\x1f\x7f]                                    # control characters
    | <\s*/?\s*(script|img|svg|iframe|object|embed)[\s/>] | <[!?]   # HTML and XML
    | (java|vb)script:
    | \$[{(] | \{[{%] | ` | \(\)\s*\{                               # shells and templates
    | (;|\||&&)\s*(cat|rm|ls|id|sh|bash|curl|wget|nc|whoami)(\s|$)
    | \.\.[/\\]                                                     # paths
    | ['"][\s)]*(;|--|\#|/\*|(or|and)[\s('"])                       # SQL
    | \s(or|and)\s+\d+\s*=\s*\d | \bunion(\s|/\*.*?\*/)+(all\s+)?select\b
    | ;\s*(drop|delete|insert|update|select|alter|truncate|exec)\s
    | \b(pg_sleep|sleep|benchmark)\(\d
    """,
    re.IGNORECASE | re.VERBOSE,
)


def check(request: HttpRequest, pairs: Pairs) -> None:
    """Raises `Refusal` for missing headers and for what looks like an injection attempt."""
    sender, agent = _header(request, "From"), _header(request, "User-Agent")
    mailbox = _MAILBOX.fullmatch(sender)
    try:
        validate_email(mailbox[1] if mailbox else sender)
    except ValidationError:
        raise Refusal(400, "The From header is not an e-mail address. Give your own.") from None
    if _CODE.search(f"{sender} {agent}") or any(_is_suspect(*pair) for pair in pairs):
        raise Refusal(400, "The request holds what looks like code. Send plain values only.")


def _header(request: HttpRequest, name: str) -> str:
    value = request.headers.get(name, "").strip()
    if not 0 < len(value) <= _LONGEST_HEADER:  # WSGI gives one character for each byte
        message = f"This feed needs a {name} header, of {_LONGEST_HEADER} bytes at most."
        raise Refusal(400, message)
    return value


def _is_suspect(name: str, value: str) -> bool:
    text = unquote(f"{name} {value.strip()}")
    if not (_CODE.search(text) or "<" in text or ">" in text):
        return False
    return not (name == "set" and sets.find(value))  # a sponsor's name may hold anything
