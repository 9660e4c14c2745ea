"""Who may use the routes: the holder of a token or a sign-in, with the harvest permission."""

from typing import Any

from django.http import HttpRequest, HttpResponse
from django.utils.cache import add_never_cache_headers
from rest_framework.authentication import SessionAuthentication
from rest_framework.exceptions import APIException

from archives.api.access import TokenAuthentication
from harvester.models import PERMISSION

FAULTS = {"badRequest": 400, "unauthorized": 401, "forbidden": 403, "operationFailed": 502}


class Fault(Exception):
    def __init__(self, name: str, message: str) -> None:
        super().__init__(message)
        self.name = name
        self.status = FAULTS[name]


class Unconfirmed(Fault):
    """A GET that has only a cookie, which any other site could have made the browser send."""

    def __init__(self) -> None:
        super().__init__("forbidden", "With a sign-in, POST this request. With a token, GET works.")


def authorize(request: HttpRequest, *, acts: bool) -> Any:
    """The user, or a `Fault`. `acts` says whether the request will change anything."""
    token_holder = _token_holder(request)
    user = token_holder or getattr(request, "user", None)
    if user is None or not user.is_authenticated:
        raise Fault("unauthorized", "Sign in, or send “Authorization: Bearer TOKEN”.")
    if not user.has_perm(PERMISSION):
        raise Fault("forbidden", "This account does not have the permission “Can harvest”.")
    if acts and not token_holder:
        if request.method != "POST":
            raise Unconfirmed
        try:
            SessionAuthentication().enforce_csrf(request)  # type: ignore[arg-type]
        except APIException as error:
            raise Fault("forbidden", f"{error} Send the CSRF token, or an API token.") from None
    return user


def finished(response: HttpResponse) -> HttpResponse:
    add_never_cache_headers(response)
    if response.status_code == FAULTS["unauthorized"]:
        response["WWW-Authenticate"] = 'Bearer realm="Muniment harvester"'
    return response


def _token_holder(request: HttpRequest) -> Any:
    scheme, _, key = request.headers.get("Authorization", "").strip().partition(" ")
    if scheme.lower() not in ("bearer", "token"):
        return None
    try:
        return TokenAuthentication().authenticate_credentials(key.strip())[0]
    except APIException:
        raise Fault("unauthorized", "The token is not valid. Make another in the admin.") from None
