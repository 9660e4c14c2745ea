"""One unit rendered on demand from the catalog, for `export` and for staff."""

from collections.abc import Sequence

from archives import visibility
from archives.database.locks import snapshot
from archives.descriptions import public_view
from archives.descriptions.loading import load
from archives.descriptions.lookup import find_unit
from archives.descriptions.public_view import PublicView
from archives.models import ArchivalObject, Resource
from archives.site import addresses
from archives.site.formats import by_prefix
from crosswalks import ead
from crosswalks.content.markup import MarkupError, legal
from crosswalks.formats import Format
from crosswalks.records.inheritance import Resolved
from oai.models import FeedSettings, Item
from oai.publishing.identifiers import Scheme
from oai.publishing.rendering import Unrenderable, render

Unit = Resource | ArchivalObject
Payloads = dict[str, bytes | Unrenderable]


class NotExportable(Exception):
    """The message says why, and what to do."""


def find(name: str) -> Unit:
    """Like `find_unit`, and also by an identifier that was kept from ArchivesSpace."""
    item = Item.objects.filter(identifier=legal(name).strip()).first()
    return find_unit(item.local_id if item else name)


def resource_of(unit: Unit) -> Resource:
    return unit if isinstance(unit, Resource) else unit.resource


def format_for(unit: Unit, prefix: str) -> Format:
    formats = by_prefix()
    if prefix not in formats:
        raise NotExportable(f"There is no format “{prefix}”. Give one of: {', '.join(formats)}.")
    if formats[prefix].resources_only and not isinstance(unit, Resource):
        raise NotExportable(
            f"{unit.local_id} is a component, and {prefix} holds a whole collection. "
            f"Export its resource, {unit.resource.local_id}, or choose another format."
        )
    return formats[prefix]


def hidden_by(unit: Unit) -> list[tuple[object, str]]:
    """The repository and levels, top down, that keep `unit` from the public, and how each does."""
    return [(level, reason.phrase) for level, reason in visibility.why_hidden(unit)]


def rendered(unit: Unit, view: PublicView, formats: Sequence[Format]) -> tuple[Resolved, Payloads]:
    """As the publisher renders it. The unit must be public in `view`."""
    assert view.description
    root = view.description.root
    view.wanted = {unit.local_id}
    units = [root] if isinstance(unit, Resource) else list(root.walk())
    identifiers = Scheme(FeedSettings.load()).identifiers(units)
    return next(render(view, formats, addresses.page_urls(), identifiers))


def payload_in(unit: Unit, view: PublicView, wanted: Format) -> bytes:
    payload = rendered(unit, view, [wanted])[1][wanted.prefix]
    if isinstance(payload, Unrenderable):
        raise NotExportable(
            f"{unit.local_id} cannot be written as {wanted.prefix}, so the feed withholds it too. "
            f"{payload.message}"
        )
    return payload


def public_payload(unit: Unit, prefix: str) -> bytes:
    """The bytes that the feed has, or will have once it has caught up."""
    wanted = format_for(unit, prefix)
    with snapshot():
        if obstacles := hidden_by(unit):
            why = "; ".join(f"“{level}” is {how}" for level, how in obstacles)
            raise NotExportable(
                f"{unit.local_id} is not public: {why}. For a staff copy, export "
                f"{resource_of(unit).local_id} with --format oai_ead --include-internal."
            )
        view = public_view.whole(unit.pk) if wanted.resources_only else public_view.of_unit(unit)
    return payload_in(unit, view, wanted)


def staff_ead(unit: Unit, prefix: str = "oai_ead") -> bytes:
    """The whole finding aid, with `audience="internal"` on whatever is hidden."""
    if format_for(unit, prefix).namespace != ead.NAMESPACE or not isinstance(unit, Resource):
        raise NotExportable(
            "--include-internal needs --format oai_ead: no other format can mark what is internal."
        )
    with snapshot():
        description = load(unit)
    try:
        return ead.write(description)
    except MarkupError as error:
        raise NotExportable(
            f"{unit.local_id} holds markup that cannot be read: {error} "
            "The feed status page names the record to mend."
        ) from None
