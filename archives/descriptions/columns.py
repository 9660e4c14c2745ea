"""The columns in which description values are stored, for loading and storing alike.

A value's field and its model's column have the same name, so every list here is derived. A new
plain field (text, a whole number or a boolean) needs only to be added to both, in any position.
"""

import dataclasses
import functools
import itertools
import json
import operator
from collections.abc import Callable, Iterable
from typing import Any, NamedTuple

from archives import models
from crosswalks import description as values
from crosswalks.description import Attributes


class Columns:
    """The stored fields of one kind of value. A row's "cells" are its values for `names`."""

    def __init__(self, names: Iterable[str]) -> None:
        self.names = tuple(names)
        self.read = operator.attrgetter(*self.names)
        """Gives those fields of a value, or of a model instance, as a tuple."""
        self._attributes = self.names.index("attributes")

    def encode(self, value: Any) -> list[Any]:
        """The cells that store a value."""
        cells = list(self.read(value))
        cells[self._attributes] = encode_attributes(cells[self._attributes])
        return cells

    def decode(self, cells: list[Any]) -> list[Any]:
        """Turn the cells of a stored row into a value's fields, in place, and return them."""
        cells[self._attributes] = decode_attributes(cells[self._attributes])
        return cells

    def builder(self, value: Any) -> Callable[[list[Any]], Any]:
        """A function from a stored row's cells to a named tuple of the class `value`."""
        attributes, new = self._attributes, tuple.__new__

        def build(cells: list[Any]) -> Any:  # `value._make(self.decode(cells))`, but quicker
            cells[attributes] = decode_attributes(cells[attributes])
            return new(value, cells)

        return build


class SharedRecord(NamedTuple):
    """The kind of record that a link part points to: an agent or a subject."""

    model: Any
    value: Any

    @property
    def field(self) -> str:
        """The name of the link's field that holds the record."""
        return str(self.model._meta.model_name)


_UNIT_MODEL_FIELDS = {field.name for field in models.Unit._meta.fields}

UNIT_COLUMNS = tuple(
    f.name for f in dataclasses.fields(values.Unit) if f.name in _UNIT_MODEL_FIELDS
)
"""The columns that resources and components have in common with `description.Unit`."""

UNIT = Columns(UNIT_COLUMNS)
STATEMENT = Columns(values.Statement._fields)

PARTS = {name: Columns(model.VALUE._fields) for name, model in models.PART_MODELS.items()}

AUTHORITIES = {
    "agents": SharedRecord(models.Agent, values.Agent),
    "subjects": SharedRecord(models.Subject, values.Subject),
}
"""The kinds of part that link to a shared record."""

FINDING_AID = {
    field.name: f"finding_aid_{field.name}" if field.name in UNIT.names else field.name
    for field in dataclasses.fields(values.FindingAid)
    if field.name != "statements"
}
"""The resource's column for each field of `FindingAid`: prefixed where a unit has that name too."""


# `Unit` begins with `local_id` and a run of stored fields. Any others come after its parts.
_AFTER_LOCAL_ID = [field.name for field in dataclasses.fields(values.Unit)][1:]
_POSITIONAL = len(list(itertools.takewhile(UNIT.names.__contains__, _AFTER_LOCAL_ID)))
_APPENDED = UNIT.names[_POSITIONAL:]


def build_unit(local_id: str, cells: list[Any]) -> values.Unit:
    """The unit that a stored row describes, without its parts and children."""
    UNIT.decode(cells)
    unit = values.Unit(local_id, *cells[:_POSITIONAL])  # much quicker than by keyword
    if _APPENDED:
        for name, cell in zip(_APPENDED, cells[_POSITIONAL:], strict=True):
            setattr(unit, name, cell)
    return unit


@functools.lru_cache(maxsize=4096)
def decode_attributes(stored: str) -> Attributes:
    return as_attributes(json.loads(stored))


@functools.lru_cache(maxsize=4096)
def encode_attributes(attributes: Attributes) -> str:
    return json.dumps(dict(attributes), ensure_ascii=False, separators=(",", ":"))


def as_attributes(of_model: dict[str, str]) -> Attributes:
    """A model's `attributes` in the form that values have."""
    return tuple(sorted(of_model.items()))
