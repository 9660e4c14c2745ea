"""The sets that a deleted header names.

It is stored with all that its record was last in, and can be harvested through any of them. But
the spec of a sponsor or a repository is its name, which may be the very thing that was withdrawn.
"""

from collections.abc import Collection, Sequence

from oai import freshness, set_names
from oai.listing import Page
from oai.models import Set, SetAlias
from oai.publishing.publisher import Publisher, RecordPublisher

_NAMED_AFTER_SOMEONE = ("repository:", "sponsor:")


def keep_public_sets(
    page: Page,
    asked_for: int | None,
    feed: str = "",
    publishers: Sequence[type[Publisher]] = (RecordPublisher,),
) -> None:
    """Leave out each name that is not public, unless it is that of the set `asked_for`."""
    shown = (page.headers[key] for key in {row.segment_id for row in page.rows})
    deleted = [header for header in shown if header.deleted]
    if not deleted:
        return
    specs = {spec for header in deleted for spec in header.specs.split()}
    try:
        current = freshness.Freshness(publishers, seconds=freshness.SECONDS_OF_PATIENCE)
        sets, sure = current.read_sets(lambda: _sets(specs, feed)), True
    except freshness.Busy:  # a change that is waiting might withdraw any of them
        sets, sure = _sets(specs, feed), False

    def printed(spec: str) -> str:
        one = sets.get(spec)
        if one and not one.key.startswith(_NAMED_AFTER_SOMEONE):
            return spec
        if one and one.listed and sure:
            return one.spec  # and not a name that it has since given up
        return spec if one and one.pk == asked_for else ""

    for header in deleted:
        kept = " ".join(filter(None, map(printed, header.specs.split())))
        page.headers[header.id] = header._replace(specs=kept)


def _sets(specs: Collection[str], feed: str) -> dict[str, Set]:
    """By spec, the set that has it or once had it."""
    aliases = {spec: set_names.alias(spec, feed) for spec in specs}
    rows = SetAlias.objects.select_related("set").in_bulk(aliases.values())
    return {spec: rows[alias].set for spec, alias in aliases.items() if alias in rows}
