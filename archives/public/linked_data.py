"""What each page says to search engines, in the terms of schema.org."""

from collections.abc import Sequence
from typing import Any

from django.http import HttpRequest
from django.urls import get_script_prefix

from archives.models import Repository
from archives.public import sections, site_name
from archives.public.heading_links import heading_of
from archives.public.links import safe_url
from archives.public.results import Shown
from archives.search.entries import shortened
from archives.site import addresses
from crosswalks import extractors
from crosswalks.description import AgentLink
from crosswalks.records.inheritance import Resolved

Data = dict[str, Any]

_AGENT_TYPES = {"person": "Person", "corporate": "Organization", "family": "Organization"}
_HEADING_TYPES = {"place": "Place", "subject": "DefinedTerm", "genre": "DefinedTerm"}


def site() -> Data:
    action = {
        "@type": "SearchAction",
        "target": addresses.absolute("public:search") + "?q={search_term_string}",
        "query-input": "required name=search_term_string",
    }
    url = addresses.absolute("public:home")
    return {"@type": "WebSite", "name": site_name.current(), "url": url, "potentialAction": action}


def page(kind: str, name: str, request: HttpRequest, listed: Sequence[Shown] = ()) -> Data:
    page_url = addresses.page_urls()
    items = [
        {"@type": "ListItem", "position": n, "name": entry.title, "url": page_url(entry.local_id)}
        for n, (entry, *_) in enumerate(listed, 1)
    ]
    path = request.get_full_path().removeprefix(get_script_prefix())
    data: Data = {"@type": kind, "name": name, "url": f"{addresses.base_url()}/{path}"}
    if items:
        data["mainEntity"] = {"@type": "ItemList", "itemListElement": items}
    return data


def heading(facet: str, text: str) -> Data:
    return {"@type": _HEADING_TYPES.get(facet, "Thing"), "name": text}


def repository(holder: Repository) -> Data:
    url, parent = addresses.absolute("public:repository", holder.pk), holder.parent_institution
    return _stated(
        {
            "@type": "ArchiveOrganization",
            "@id": url,
            "name": str(holder),
            "url": url,
            "sameAs": safe_url(holder.url),
            "address": ", ".join(filter(None, holder.address.splitlines())),
            "email": holder.email,
            "telephone": holder.phone,
            "parentOrganization": parent and {"@type": "Organization", "name": parent},
        }
    )


def record(one: Resolved, holder: Repository) -> Data:
    summary = [text for name in ("abstract", "scopecontent") for _, text in _own(one, name)]
    languages = one.field("languages")
    codes = [code for code, _ in extractors.languages_of(languages) if code] if languages else []
    years = sections.years(one)
    return _stated(
        _identity(one)
        | {
            "identifier": one.reference_code,
            "sameAs": [number.url for number in one.persistent_identifiers if number.url],
            "description": shortened(" ".join(summary[0].split()), 1000) if summary else "",
            "temporalCoverage": years and "/".join(f"{y:04}" for y in dict.fromkeys(years)),
            "creator": _linked(one, "creators"),
            "contributor": _linked(one, "contributors"),
            "about": _linked(one, "access_points", "name", "subject", "place"),
            "genre": [link["name"] for link in _linked(one, "access_points", "genre")],
            "materialExtent": [text for _, text in _own(one, "extents")],
            "inLanguage": [sections.language_tag(code) for code in codes],
            "conditionsOfAccess": shortened(" ".join(one.texts("accessrestrict")), 1000),
            "usageInfo": safe_url(one.rights_uri),
            "thumbnailUrl": sections.thumbnail(one),
            "isPartOf": one.parent and _with_ancestors(one.parent),
            "holdingArchive": repository(holder),
        }
    )


def _identity(one: Resolved) -> Data:
    url = addresses.absolute("public:record", one.unit.local_id)
    is_group = one.parent is None or one.unit.children or one.unit.more_children
    kind = ["ArchiveComponent", "Collection"] if is_group else "ArchiveComponent"
    return {"@type": kind, "@id": url, "name": one.title, "url": url}


def _with_ancestors(parent: Resolved) -> Data:
    """The parent, and the collection that it is in."""
    return _identity(parent) | ({"isPartOf": _identity(parent.collection)} if parent.parent else {})


def _own(one: Resolved, name: str) -> list[tuple[Any, str]]:
    return one.own[name].values if name in one.own else []


def _linked(one: Resolved, field: str, *facets: str) -> list[Data]:
    found = []
    for part, text in _own(one, field):
        named = heading_of(part, text)
        if named and named[0] in (facets or ["name"]):
            data = heading(*named)
            if isinstance(part, AgentLink):
                data["@type"] = _AGENT_TYPES.get(part.agent.kind, "Thing")
            authority = part.agent if isinstance(part, AgentLink) else part.subject
            found.append(_stated(data | {"sameAs": safe_url(authority.authority_uri)}))
    return found


def _stated(data: Data) -> Data:
    return {name: value for name, value in data.items() if value}
