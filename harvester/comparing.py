"""What a consumer would gain, lose or see twice if it left one feed for another."""

import re
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from archives.database.bulk import batches
from archives.importing.identity import words
from archives.models import ArchivalObject, Identifier, Resource
from crosswalks.vocabulary import ARCHIVESSPACE_URI
from harvester import methods, reconciling
from harvester.client.source import Cursor, Source
from harvester.errors import HarvestError

_URI = re.compile(r"/repositories/\d+/(?:resources|archival_objects)/\d+$")


class Twice(NamedTuple):
    """One record under two identifiers. A consumer that is not emptied first will hold both."""

    theirs: str
    ours: str
    evidence: str


@dataclass
class Comparison:
    kept: int
    gained: set[str]
    lost: set[str]
    twice: list[Twice] = field(default_factory=list)
    prefixes: set[str] = field(default_factory=set)  # that would make identifiers agree


def compare(theirs: Source, ours: Source, prefix: str, sets: tuple[str, str]) -> Comparison:
    """`ours` is this site's feed, whose records are also looked up in the catalog."""
    old, new = _identifiers(theirs, prefix, sets[0]), _identifiers(ours, prefix, sets[1])
    found = Comparison(len(old & new), new - old, old - new)
    by_uri = {match[0]: one for one in old if (match := _URI.search(one))}
    uris, titles = _from_catalog(found.gained)
    for identifier in sorted(found.gained):
        match = _URI.search(identifier)
        uri = match[0] if match else uris.get(identifier, "")
        if twin := by_uri.get(uri):
            if twin in found.lost:
                found.prefixes.add(twin.removesuffix(uri))
            _pair(found, Twice(twin, identifier, "the same URI"))
    unknown: dict[str, list[str]] = defaultdict(list)  # ours that have no URI, by title
    for identifier in sorted(found.gained & titles.keys() - uris.keys()):
        unknown[titles[identifier]].append(identifier)
    if found.lost and unknown:
        for identifier, title in _titles(theirs, sets[0]):
            # ArchivesSpace puts a component's dates after its title.
            parts = title.split(",")
            stems = (_plain(",".join(parts[:end])) for end in range(len(parts), 0, -1))
            alike = next(filter(None, map(unknown.get, stems)), None)
            if alike and identifier in found.lost:
                _pair(found, Twice(identifier, alike.pop(), "the same title"))
    return found


def _pair(found: Comparison, twice: Twice) -> None:
    found.twice.append(twice)
    found.lost.discard(twice.theirs)
    found.gained.discard(twice.ours)


def _identifiers(source: Source, prefix: str, set_spec: str) -> set[str]:
    try:
        listing = reconciling.listing(source, prefix, set_spec)
    except HarvestError as error:
        raise HarvestError(f"{source.url} cannot be listed. {error}") from None
    if listing.doubt or listing.faults:
        why = listing.doubt or listing.faults[0].fault
        raise HarvestError(f"{source.url} gave only part of its list: {why}")
    return listing.live


def _titles(source: Source, set_spec: str) -> Iterator[tuple[str, str]]:
    for page in methods.Pmh().pages(
        source, reconciling.list_arguments("oai_dc", set_spec), Cursor()
    ):
        for record in page.records:
            if record.payload is not None:
                yield record.identifier, record.payload.findtext("{*}title", "")


def _from_catalog(identifiers: set[str]) -> tuple[dict[str, str], dict[str, str]]:
    """By identifier, the ArchivesSpace URIs and the titles of those that end in a local id."""
    by_local_id = {one.rpartition(":")[2]: one for one in identifiers}
    uris, titles = {}, {}
    for batch in batches(by_local_id):
        for model, owner in ((Resource, "resource"), (ArchivalObject, "component")):
            units = model.objects.filter(local_id__in=batch)
            for local_id, title in units.values_list("local_id", "title"):
                titles[by_local_id[local_id]] = _plain(title)
            found = Identifier.objects.filter(type=ARCHIVESSPACE_URI, **{f"{owner}__in": units})
            for local_id, uri in found.values_list(f"{owner}__local_id", "value"):
                uris[by_local_id[local_id]] = uri
    return uris, {identifier: title for identifier, title in titles.items() if title}


def _plain(title: str) -> str:
    return " ".join(words(title))
