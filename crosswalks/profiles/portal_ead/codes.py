"""An identifier for every level, and the codes of the institution that holds them."""

import re
from dataclasses import replace

from crosswalks.content import markup
from crosswalks.description import Attributes, Description, Identifier
from crosswalks.ead.schema import attributes, codes
from crosswalks.records.inheritance import Resolved
from crosswalks.values import reference_codes

# Two letters and a hyphen may also begin an American MARC code: CU-A is not in Cuba.
_NAMES_ITS_COUNTRY = re.compile(r"[A-Z]{2}-.*\d|(?:AT|AU|BE|CA|DE|ES|FI|FR|GB|IT|NL|NZ|US)-")


def identifiers(record: Resolved, is_unique: bool) -> tuple[Identifier, ...]:
    """A level with no number is given its reference code, or its local id if others share that.

    EHRI needs each to be unique in the finding aid.
    """
    unit = record.unit
    if reference_codes.numbers(unit):
        return unit.identifiers
    if is_unique and record.reference_code:
        derived = Identifier(markup.escape(record.reference_code), "call number")
    else:
        derived = Identifier(markup.escape(unit.local_id), "record id")
    return (derived, *unit.identifiers)


def with_agency(description: Description) -> Description:
    """Puts the country and agency codes on the `<eadid>` and on the resource's first `<unitid>`."""
    aid, root, repository = description.finding_aid, description.root, description.repository
    header, unitids = dict(aid.attributes), [dict(each.attributes) for each in root.identifiers]
    agencies = [repository.agency_code, header.get("eadid/mainagencycode", "")]
    agencies += [each.get("repositorycode", "") for each in unitids]
    countries = [repository.country_code, header.get("eadid/countrycode", "")]
    countries += [each.get("countrycode", "") for each in unitids]
    countries += [code[:2] for code in agencies if _NAMES_ITS_COUNTRY.match(code)]
    country = next(filter(None, map(codes.country, countries)), "")
    agency = next(filter(None, (_isil(code, country) for code in agencies)), "")
    first, *others = root.identifiers
    on_unitid = _with(first.attributes, {"countrycode": country, "repositorycode": agency})
    on_eadid = _with(aid.attributes, {"eadid/countrycode": country, "eadid/mainagencycode": agency})
    return replace(
        description,
        finding_aid=replace(aid, attributes=on_eadid),
        root=replace(root, identifiers=(first._replace(attributes=on_unitid), *others)),
    )


def _isil(code: str, country: str) -> str:
    code = code.strip()
    if country and not (_NAMES_ITS_COUNTRY.match(code) or code.upper().startswith(f"{country}-")):
        return attributes.agency_code(f"{country}-{code}") or attributes.agency_code(code)
    return attributes.agency_code(code)


def _with(pairs: Attributes, values: dict[str, str]) -> Attributes:
    return tuple(sorted((dict(pairs) | {k: v for k, v in values.items() if v}).items()))
