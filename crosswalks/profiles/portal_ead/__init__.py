"""EAD 2002 in the plain form that portals read.

It is the description that is normalized. The ordinary writer then makes it valid.
"""

from collections import Counter
from collections.abc import Callable
from dataclasses import replace

from crosswalks import ead
from crosswalks.content import markup
from crosswalks.description import Description, Unit
from crosswalks.profiles.built_in_tables import FORMATS
from crosswalks.profiles.portal_ead import codes, dates, parts
from crosswalks.records.handing_down import shortened
from crosswalks.records.inheritance import Resolved, preset, resolve
from crosswalks.tables import Addresses

UNSPECIFIED = "unspecified"  # ArchivesSpace's word for a level that is not stated


def normalized(description: Description) -> Description:
    """A copy of a redacted description. Titles and types are derived as by the default rules."""
    records = list(resolve(description, preset("specification")))
    uses = Counter(record.reference_code for record in records)
    units: dict[Resolved, Unit] = {}
    for record in records:
        unit = units[record] = record.unit.without_children()
        unit.title, unit.dates = dates.title_and_dates(record)
        if lender := record.inherited_from("title"):
            unit.title = markup.escape(shortened(dates.words_of(units[lender].title)))
        unit.level, unit.other_level = _level(record)
        unit.identifiers = codes.identifiers(record, is_unique=uses[record.reference_code] == 1)
        unit.notes = tuple(parts.notes(record))
        unit.digital_objects = tuple(parts.digital_objects(record))
        if record.parent:
            units[record.parent].children.append(unit)
    return codes.with_agency(replace(description, root=units[records[0]]))


def _level(record: Resolved) -> tuple[str, str]:
    """A component with no level and no children is a file, unless it is part of one."""
    unit, parent = record.unit, record.parent
    if unit.level or unit.other_level:
        is_unnamed = unit.level == "otherlevel" and not record.level_name
        return unit.level, UNSPECIFIED if is_unnamed else unit.other_level
    if parent and not unit.children and parent.level not in ("file", "item"):
        return "file", ""
    return "otherlevel", UNSPECIFIED


def _writer(description: Description, addresses: Addresses) -> Callable[[Resolved], bytes]:
    url = addresses.page_url(description.root.local_id)
    return lambda record: ead.write(normalized(description), url=url)


PORTAL_EAD = replace(FORMATS["oai_ead"], writer=_writer)
