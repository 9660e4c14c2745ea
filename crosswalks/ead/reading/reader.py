"""Reads EAD 2002 and EAD3 into descriptions."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import chain, takewhile
from typing import Any, NamedTuple

from lxml import etree

from crosswalks.content.markup import Element, collapse
from crosswalks.description import Description, FindingAid, Repository, Unit
from crosswalks.ead.conventions import repositories, rights
from crosswalks.ead.conventions.marks import marked
from crosswalks.ead.reading import box_ranges, boxes, dialects, drafts, parsing
from crosswalks.ead.reading.read_header import read_header
from crosswalks.ead.reading.read_units import is_seen_through, read_unit
from crosswalks.ead.report import EadError, Finding, Report
from crosswalks.ead.schema import repair
from crosswalks.ead.schema.attributes import frozen, prefixed
from crosswalks.ead.schema.repair import kept_attributes
from crosswalks.ead.trees import own_text, replace
from crosswalks.sources import titles

_IDS = etree.XPath(".//@id")
_REFERENCES = (etree.XPath(".//@target"), etree.XPath(".//@parent"))


@dataclass(slots=True)
class Reading:
    description: Description
    report: list[Finding]


def read(data: bytes) -> list[Reading]:
    """The finding aids in a file: one, unless something wraps several. Raises `EadError`."""
    report = Report()  # findings about the whole file go with its first finding aid
    readings = []
    for ead in parsing.ead_elements(data, report):
        dialects.normalize(ead, report)
        readings.append(Reading(_description(ead, report), report.findings()))
        report = Report()
    return readings


def _description(ead: Element, report: Report) -> Description:
    _report_bad_ids(ead, report)
    header, archdesc = ead.find("eadheader"), _archdesc(ead, report)
    if stray := collapse(own_text(ead)).strip():
        report.add(ead, f"Stray text in <ead> was not imported: “{stray[:60]}”.")
    own_export = repositories.is_as_stated(ead)
    carried = repositories.take_codes(ead)
    if carried:
        _remove_repository_defaults(ead)
    codes = carried or _agency(header, archdesc)
    repository, kept = _repository(archdesc, report)
    if not (repository.name or carried):
        repository = repositories.published_by(header)
    repository = repository._replace(**codes)  # type: ignore[arg-type]
    others = [child for child in ead if child is not header and child is not archdesc]
    is_draft = (
        header is not None and not own_export and drafts.holds_back_finding_aid(header, report)
    )
    finding_aid = read_header(header, others, report)
    root = read_unit(archdesc, report, own_export=own_export)
    if not own_export:
        _complete(root, finding_aid, archdesc, report)
    root.internal = root.internal or is_draft or marked(ead)
    kept |= prefixed("ead", kept_attributes(ead, report))
    root.attributes = frozen(dict(root.attributes) | kept)
    return Description(repository, finding_aid, root)


def _remove_repository_defaults(ead: Element) -> None:
    """Remove what our writer shows of the repository's defaults: they are not the resource's."""
    for path in (
        f"eadheader/filedesc/publicationstmt/p[@altrender='{repositories.RIGHTS_PARAGRAPH}']",
        f"archdesc/userestrict[@type='{rights.DEFAULT_TYPE}']",
    ):
        for element in ead.findall(path):
            replace(element, [])


def _complete(root: Unit, aid: FindingAid, archdesc: Element, report: Report) -> None:
    """Fill in what the finding aid leaves for its reader to work out."""
    if not root.title and (title := titles.of_finding_aid(aid)):
        root.title = title
        report.add(archdesc, "The collection has no title, and was given the finding aid's.")
    boxes.follow_parents(root)
    _settle_boxes(root, archdesc, report)


def _settle_boxes(root: Unit, archdesc: Element, report: Report) -> None:
    carried = (
        "states a box only where it changes. A component with none was given the box last stated "
        "before it."
    )
    if count := boxes.carry_forward(root):
        report.add(next(archdesc.iter("dsc", "c")), f"This finding aid {carried}", count)
        box_ranges.extend_headings(root, only_with_folders=True)
        return
    if count := boxes.carry_forward_by_series(root):
        report.add(next(archdesc.iter("dsc", "c")), f"Part of this finding aid {carried}", count)
    box_ranges.extend_headings(root)
    if count := box_ranges.narrow_ranges(root):
        message = "A heading with no box was given the one box that all its parts are in."
        report.add(next(archdesc.iter("dsc", "c")), message, count)


def _archdesc(ead: Element, report: Report) -> Element:
    found = ead.findall("archdesc")
    if len(found) != 1:
        raise EadError(
            f"<ead> holds {len(found) or 'no'} <archdesc> elements, where EAD has exactly one. "
            "Give each collection a finding aid of its own, with its description in <archdesc>.",
            ead.sourceline or 0,
        )
    for stray in [child for child in ead if child.tag in ("dsc", "c")]:
        report.add(stray, f"<{stray.tag!s}> stands outside <archdesc>, and was read as part of it.")
        stray.tail = None
        found[0].append(stray)
    return found[0]


def _public(root: Element | None, path: str) -> list[Element]:
    """The elements at `path` that are not internal, nor in something internal below `root`."""
    found = [] if root is None else [root]
    for step in path.split("/"):
        found = [child for parent in found for child in parent.iterfind(step) if not marked(child)]
    return found


def _agency(header: Element | None, archdesc: Element) -> dict[str, str]:
    sources = _public(None if header is None or marked(header) else header, "eadid")
    sources += _public(archdesc, "did/unitid")
    agencies = (source.get("mainagencycode") or source.get("repositorycode") for source in sources)
    countries = (source.get("countrycode") for source in sources)
    agency, country = (next(filter(None, codes), "") for codes in (agencies, countries))
    country = collapse(country).upper()
    return {"agency_code": collapse(agency), "country_code": country if len(country) == 2 else ""}


class _StatedRepository(NamedTuple):
    repository: Repository
    attributes: dict[str, str]


def _repository(archdesc: Element, report: Report) -> _StatedRepository:
    """The repository and its attributes.

    A `<repository>` that holds more than those stays in the tree, to be read as a note.
    """
    for element in chain(_public(archdesc, "did/repository"), _misplaced_repositories(archdesc)):
        repair.conform(element, report)
        repository = repositories.stated(element)
        if not repository.name:
            continue
        if repositories.says_more(element, repository):
            return _StatedRepository(repository, {})
        kept = prefixed("repository", kept_attributes(element, report))
        if (name := element.find("corpname")) is not None:
            kept |= prefixed("corpname", kept_attributes(name, report))
        element.clear(keep_tail=True)
        return _StatedRepository(repository, kept)
    return _StatedRepository(Repository(), {})


def _misplaced_repositories(archdesc: Element) -> Iterator[Element]:
    """The resource's public `<repository>` elements that are outside its `<did>` and its notes."""
    for element in list(archdesc.iter("repository")):
        around = takewhile(lambda outer: outer is not archdesc, element.iterancestors())
        if not marked(element) and all(is_seen_through(one) and not marked(one) for one in around):
            yield element


def _report_bad_ids(ead: Element, report: Report) -> None:
    counts: Counter[Any] = Counter(_IDS(ead))
    for value, count in counts.items():
        if count > 1:
            message = "An id is used more than once. Exported EAD gives the repeats new ids."
            report.add(value.getparent(), message, count - 1)
    for value in (found for references in _REFERENCES for found in references(ead)):
        if value not in counts and not all(one in counts for one in value.split()):
            message = f"A {value.attrname} attribute names no id, and is left out of exported EAD."
            report.add(value.getparent(), message)
