"""What is probably a mistake, but is saved all the same."""

from collections.abc import Iterable, Iterator
from typing import Any

from archives.access.staff_access import visible_to
from archives.models import Resource
from archives.models.units import label
from crosswalks.values import dates


def about(user: Any, unit: Any) -> Iterator[str]:
    yield from about_dates(unit.dates.values_list("expression", flat=True))
    if isinstance(unit, Resource):
        others = Resource.objects.filter(repository=unit.repository_id).exclude(pk=unit.pk)
        for identifier in unit.identifiers.all()[:10]:
            same = others.filter(identifiers__value__iexact=identifier.value)
            if twin := visible_to(user, same).first():
                yield f"“{twin}” also has the identifier {identifier}."


def about_dates(expressions: Iterable[str]) -> Iterator[str]:
    for words in map(label, expressions):
        if dates.is_reversed(words):
            yield f"The date “{words}” ends before it begins."
