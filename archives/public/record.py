"""A record's own page."""

from typing import Any, NamedTuple

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.urls import NoReverseMatch, reverse
from django.utils.cache import patch_cache_control

from archives.models import Repository
from archives.public import branch, linked_data, requesting, sections, staff_link
from archives.public.links import safe_url
from archives.public.responses import not_found, public_page
from archives.site import addresses
from archives.site.formats import all_formats
from crosswalks.records.inheritance import Resolved
from crosswalks.values.reference_codes import call_numbers

FORMAT_NAMES = {
    "oai_dc": "Dublin Core",
    "oai_dcterms": "Qualified Dublin Core",
    "oai_mods": "MODS",
    "oai_marc": "MARCXML",
    "oai_ead": "EAD finding aid",
}


class Child(NamedTuple):
    local_id: str
    title: str
    dates: str
    level: str
    number: str
    containers: str
    has_children: bool
    is_digitized: bool
    thumbnail: str = ""
    status: sections.Status | None = None  # only one of its own


@public_page
def page(request: HttpRequest, local_id: str) -> HttpResponse:
    found = branch.find(local_id, request.GET.get("page"))
    if found is None:
        return not_found(request)
    record, url = found.record, addresses.absolute("public:record", local_id)
    children = [_child(one) for one in found.children]
    context = {
        "branch": found,
        "record": record,
        "repository": found.repository,
        "url": url,
        "children": children,
        "has_containers": any(child.containers for child in children),
        "has_numbers": any(child.number for child in children),
        "has_dates": any(child.dates for child in children),
        "siblings": [_child(one) for one in found.siblings],
        "citation": sections.citation(record, found.repository),
        "request_url": requesting.url(record, found.repository, url),
        "linked_data": linked_data.record(record, found.repository),
        "edit_url": staff_link.form_url(request, local_id),
        "downloads": _downloads(record, found.repository),
    }
    response = render(request, "public/record.html", context | _description(found))
    if context["edit_url"]:
        patch_cache_control(response, private=True)
    return response


def _description(found: branch.Branch) -> dict[str, Any]:
    record = found.record
    notes = sections.notes(record, found.targets)
    files = sections.digital_objects(record)
    by_source = [(one, [n for n in notes if n.source is one]) for one in record.ancestors[::-1]]
    return {
        "language": sections.language_of(found.finding_aid),
        "title": sections.title(record, found.targets),
        "level": sections.level_name(record),
        "dates": sections.own_dates(record),
        "abstract": next(iter(record.own["abstract"].texts)) if "abstract" in record.own else "",
        "summary": sections.summary(record),
        "notes": [note for note in notes if not note.source],
        "inherited_notes": [(source, its) for source, its in by_source if its],
        "access_points": sections.access_points(record),
        "digital_objects": files,
        "full_url": next((one.url for one in files if one.use == "full"), ""),
        "status": sections.access_status(record),
        "about": [] if record.parent else sections.about(found.finding_aid),
        "thumbnail": sections.picture(record),
        "is_mirror": bool(found.origin_url) and not found.repository.mirrors_are_own,
        "origin_url": "" if found.repository.source_is_private else safe_url(found.origin_url),
    }


def _child(record: Resolved) -> Child:
    unit, dates = record.unit, sections.own_dates(record)
    title = record.title
    if only_dates := sections.dates_for_title(record):
        title, dates = only_dates, ""
    return Child(
        unit.local_id,
        title,
        dates,
        sections.level_name(record),
        next(iter(call_numbers(unit)), ""),
        record.containers,
        has_children=bool(unit.children or unit.more_children),
        is_digitized=sections.is_online(record),
        thumbnail=sections.thumbnail(record),
        status=sections.access_status(record) if "accessrestrict" in record.own else None,
    )


def _downloads(record: Resolved, repository: Repository) -> list[tuple[str, str]]:
    if not repository.offers(record.level):
        return []
    prefixes = [one.prefix for one in all_formats() if not (one.resources_only and record.parent)]
    try:
        return [
            (
                FORMAT_NAMES.get(prefix, prefix),
                reverse("oai:download", args=[record.unit.local_id, prefix]),
            )
            for prefix in prefixes
        ]
    except NoReverseMatch:  # the catalog is installed without its feed
        return []
