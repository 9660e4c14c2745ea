"""Stores fields that EAD has no place for in the `altrender` attribute, as a query string.

Any value that `altrender` had is kept among them.
"""

from urllib.parse import parse_qsl, urlencode

from crosswalks.content.markup import Element, collapse, legal
from crosswalks.description import Attributes

_PREFIX = "muniment:"


def with_fields(pairs: Attributes, fields: dict[str, str]) -> Attributes:
    """An element's attributes, with `fields` among them."""
    if not fields:
        return pairs
    if altrender := collapse(dict(pairs).get("altrender", "")):
        fields = fields | {"altrender": altrender}
    query = urlencode({name: legal(value) for name, value in fields.items()})
    return (*pairs, ("altrender", _PREFIX + query))


def take_fields(element: Element) -> dict[str, str]:
    """Remove and return the fields that `with_fields` stored. Empty for EAD from elsewhere."""
    carried = element.get("altrender", "")
    if not carried.startswith(_PREFIX):
        return {}
    fields = dict(parse_qsl(carried.removeprefix(_PREFIX), keep_blank_values=True))
    element.set("altrender", collapse(fields.pop("altrender", "")))
    return fields
