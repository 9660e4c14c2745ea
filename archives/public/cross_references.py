"""Where a record's "see" references lead: EAD's `target` names the id of another component."""

from archives.descriptions import public_view
from archives.models import ArchivalObject
from archives.site import addresses
from crosswalks.content import markup
from crosswalks.description import Note
from crosswalks.records.inheritance import Resolved

_MOST_TARGETS = 5000


def of(record: Resolved, resource_id: int) -> dict[str, str]:
    """The address of each target that is a public component of the same resource."""
    targets = sorted(_targets(record))[:_MOST_TARGETS]
    components = ArchivalObject.objects.filter(resource=resource_id, ead_id__in=targets)
    found = list(components.order_by("-pk").values_list("ead_id", "local_id"))
    if not found:
        return {}
    public = public_view.of_changes(resource_id, subtrees=set(), parents=set()).public_ids
    page_url = addresses.page_urls()
    return {target: page_url(local_id) for target, local_id in found if local_id in public}


def _targets(record: Resolved) -> set[str]:
    fields = (*record.own.values(), *record.inherited)
    notes = (part for field in fields for part, _ in field.values if isinstance(part, Note))
    return {
        target
        for content in (record.unit.title, *(note.content for note in notes))
        if "target" in content
        for element in markup.parse(content).iter()
        if (target := element.get("target"))
    }
