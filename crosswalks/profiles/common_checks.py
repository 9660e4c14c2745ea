"""Checks that several consumers share. Each is recommended until a profile makes it required."""

import ipaddress
from dataclasses import replace
from urllib.parse import urlsplit

from crosswalks.profiles.built_in_tables import is_web_address
from crosswalks.profiles.checks import COLLECTION, REPOSITORY, SITE, Check, Sent
from crosswalks.profiles.qualified_dc import STANDARD_RIGHTS
from crosswalks.records.inheritance import UNTITLED
from crosswalks.vocabulary import TYPES

_LINKS = ("edm:isShownAt", "dc:identifier", "dcterms:identifier")
_LOCAL_ENDINGS = (".local", ".localhost", ".internal", ".lan")


def dublin_core(*names: str) -> tuple[str, ...]:
    """Those elements, under either prefix."""
    return tuple(f"{prefix}:{name}" for name in names for prefix in ("dc", "dcterms"))


def at_some_level(code: str, thing: str, rule: str, *fields: str) -> Check:
    """For a standard by which a level need not repeat what one above says, inherited or not."""

    def test(sent: Sent) -> bool:
        levels = (sent.record, *sent.record.ancestors)
        return any(name in level.own for level in levels for name in fields)

    message = f"Neither it nor a level above has {thing} ({rule}). Add one."
    return Check(code, thing, message, test=test, place=COLLECTION)


def landing_page(sent: Sent) -> str:
    return next(filter(is_web_address, sent.values(*_LINKS)), "")


def _host(sent: Sent) -> str:
    return urlsplit(landing_page(sent)).hostname or ""


def _ip_address(host: str) -> ipaddress.IPv4Address | ipaddress.IPv6Address | None:
    if not (host[-1:].isdigit() or ":" in host):
        return None
    try:
        return ipaddress.ip_address(host)
    except ValueError:
        return None


def _is_reachable(sent: Sent) -> bool:
    host = _host(sent)
    if address := _ip_address(host):
        return address.is_global
    return not host or ("." in host and not host.endswith(_LOCAL_ENDINGS))


TITLE = Check(
    "title",
    "a title",
    "It is sent without a title. Restore the title's row in the feed's mapping.",
    dublin_core("title"),
)
REAL_TITLE = Check(
    "untitled",
    "a title",
    "It has neither a title nor a date, so it is sent as “Untitled”. Give it a title.",
    test=lambda sent: sent.record.title != UNTITLED,
)
LINK = Check(
    "link",
    "a link to its page",
    "It is sent without a link to its page. Restore that row in the feed's mapping.",
    _LINKS,
    landing_page,
    place=SITE,
)
NAMED_HOST = Check(
    "link-host",
    "a host name",
    "Its link is to a bare IP address. Set MUNIMENT_BASE_URL to the site's public name.",
    test=lambda sent: not _ip_address(_host(sent)),
    place=SITE,
)
PUBLIC_HOST = Check(
    "link-public",
    "a public address",
    "Its link works only on your own network. Set MUNIMENT_BASE_URL to the site's public address.",
    test=_is_reachable,
    place=SITE,
)
DATA_PROVIDER = Check(
    "data-provider",
    "a name",
    "It does not name the institution that holds it. Give the repository a name.",
    ("edm:dataProvider",),
    place=REPOSITORY,
)
RIGHTS = Check(
    "rights",
    "a rights URI",
    "It says nothing of rights. Give it a rights URI, or a note on the conditions of use.",
    (*dublin_core("rights"), "edm:rights"),
    field="rights_uri",
)
RIGHTS_URI = Check(
    "rights-uri",
    "a rights URI",
    "It has no standard rights URI. Give it one from RightsStatements.org or Creative Commons.",
    RIGHTS.elements,
    lambda sent: any(map(STANDARD_RIGHTS.fullmatch, sent.values(*RIGHTS.elements))),
    field="rights_uri",
)
DATE = Check("date", "a date", "It has no date. Give it one.", dublin_core("date"), field="dates")
CREATOR = Check(
    "creator",
    "a creator",
    "It names no creator. Add one, if one is known.",
    dublin_core("creator"),
    field="creators",
)
DESCRIPTION = Check(
    "description",
    "an abstract",
    "It has no description. Give it an abstract or a note on its scope and content.",
    dublin_core("description", "abstract"),
    field="abstract",
)
LANGUAGE = Check(
    "language",
    "a language",
    "It gives no language. Add the language of the material, or zxx if it has no words.",
    dublin_core("language"),
    field="languages",
)
SUBJECT = Check(
    "subject",
    "a subject",
    "It has no subject. Add a topic, or a name as a subject.",
    dublin_core("subject"),
    field="access_points",
)
PLACE = Check(
    "place",
    "a place",
    "It names no place. Add one as a subject, if it is about a place.",
    dublin_core("spatial", "coverage"),
    field="access_points",
)
TYPE = Check(
    "type",
    "a type",
    "It does not say what kind of material it is. Choose its type, such as Text or Still image.",
    dublin_core("type"),
    lambda sent: not TYPES.keys().isdisjoint(sent.values("dc:type", "dcterms:type")),
    field="type",
)
SHOWN_AT = replace(
    LINK, elements=("edm:isShownAt",), test=lambda sent: sent.values("edm:isShownAt")
)
PREVIEW = Check(
    "preview",
    "a thumbnail",
    "It has no thumbnail. Add a digital object whose use is Thumbnail.",
    ("edm:preview", "edm:object"),
)
YEAR = replace(DATE, thing="a date with a year", message="It has no date with a year. Give it one.")
REFERENCE_CODE = Check(
    "reference-code",
    "an identifier",
    "Its collection has no identifier, so it has no full reference code. Give the collection one.",
    test=lambda sent: sent.record.collection.reference_code != sent.record.collection.containers,
    place=COLLECTION,
)
