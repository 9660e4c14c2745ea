"""What to harvest. The admin, the command and the routes each give the engine a `Plan`."""

import re
from collections.abc import Callable
from dataclasses import dataclass, replace

from django.core.exceptions import ValidationError

from harvester import datestamps, methods
from harvester.client import urls
from harvester.errors import AddressRefused

_PREFIX = re.compile(r"[A-Za-z0-9\-_.!~*'()]{1,100}")  # OAI-PMH 3.4
_TOKEN = re.compile(r"[!-~]+")
_LONGEST_SET = 1000


@dataclass(frozen=True, repr=False)  # no repr, as it holds a secret
class Plan:
    url: str
    prefix: str = ""
    set_spec: str = ""
    contributor: str = ""  # in place of a set: whose default set to find, as POD describes them
    from_date: str = ""
    until_date: str = ""
    method: str = methods.Pmh.name
    token: str = ""
    everything: bool = False  # disregard the checkpoint
    guarded: bool = True  # keep to public addresses
    fallback_prefix: str = ""  # for a source that does not list `prefix`
    standing: bool = False  # the dates bound the first run, and later runs go on from there
    closed_range: bool = False  # always send both dates
    first_page_only: bool = False
    user_name: str = ""  # for a method that signs in
    password: str = ""
    sweep: str = ""  # a `schedules.Frequency`: how often a run fetches everything

    def checked(self, default_prefix: str = "oai_dc") -> "Plan":
        """The plan with its defaults, and its address reduced to a base URL.

        Raises a ValidationError keyed by field.
        """
        _validate(self, {"method": methods.named, "url": lambda url: check_url(url, self.guarded)})
        plan = replace(self, method=self.method.upper())
        method = methods.named(self.method)
        if method.speaks_oai:
            pasted_set = "" if self.contributor else urls.pasted(self.url, "set")
            plan = replace(
                plan,
                url=urls.base_url(self.url),
                prefix=self.prefix or urls.pasted(self.url, "metadataPrefix") or default_prefix,
                set_spec=self.set_spec or pasted_set,
            )
        else:
            plan = replace(plan, url=str(urls.parse(self.url)))
        if isinstance(method, methods.Following):
            plan = replace(plan, url=plan.url.rstrip("/"), prefix=method.prefix)
            _check_following(plan)
        _validate(plan, {name: check for name, check in _CHECKS.items() if getattr(plan, name)})
        if plan.set_spec and plan.contributor:
            raise ValidationError({"contributor": "Give a set or a contributor, not both."})
        if (plan.from_date and plan.until_date) and (
            datestamps.lower_bound(plan.from_date) > datestamps.upper_bound(plan.until_date)
        ):
            raise ValidationError({"until_date": "It is earlier than the from date. Swap them."})
        return plan


def check_url(url: str, guarded: bool = True) -> None:
    from harvester.client import guard

    try:
        parsed = urls.parse(url)
        if guarded:
            guard.check(str(parsed))
    except AddressRefused as error:
        raise ValidationError(str(error)) from None


def _check_following(plan: Plan) -> None:
    errors = {
        name: f"The method {plan.method} takes all that is public. Leave this out."
        for name in ("set_spec", "contributor", "from_date", "until_date")
        if getattr(plan, name)
    }
    for name in ("user_name", "password"):
        if not getattr(plan, name):
            errors[name] = f"The method {plan.method} signs in, and needs a read-only account."
    if errors:
        raise ValidationError(errors)


def _check_prefix(prefix: str) -> None:
    if not _PREFIX.fullmatch(prefix):
        raise ValidationError(f"“{prefix}” is not a metadata prefix, such as oai_dc or oai_ead.")


def _check_name(name: str) -> None:
    """Accepts more than OAI-PMH's syntax for a setSpec, because real sources break it."""
    if not name.isprintable() or len(name) > _LONGEST_SET:
        raise ValidationError("Give it on one line, as the source's ListSets has it.")


def _check_token(token: str) -> None:
    if not _TOKEN.fullmatch(token):
        raise ValidationError("Give the token alone: it has no spaces and no accented letters.")


_CHECKS: dict[str, Callable[[str], object]] = {
    "prefix": _check_prefix,
    "set_spec": _check_name,
    "contributor": _check_name,
    "from_date": datestamps.lower_bound,
    "until_date": datestamps.upper_bound,
    "token": _check_token,
}


def _validate(plan: Plan, checks: dict[str, Callable[[str], object]]) -> None:
    errors = {}
    for name, check in checks.items():
        try:
            check(getattr(plan, name))
        except ValidationError as error:
            errors[name] = error
    if errors:
        raise ValidationError(errors)


def explain(error: ValidationError, names: dict[str, str]) -> str:
    """The errors as one line, with each field named as the caller's interface names it."""
    return " ".join(
        f"Invalid {names.get(field, field)}: {' '.join(messages)}"
        for field, messages in error.message_dict.items()
    )
