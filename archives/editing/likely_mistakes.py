"""What is probably a mistake, but is saved all the same."""

from collections.abc import Iterable, Iterator
from itertools import chain
from typing import Any

from archives.models import Resource
from archives.models.parts import is_reversed_normal
from archives.models.units import label
from crosswalks.values import dates


def about(unit: Any) -> Iterator[str]:
    yield from about_dates(chain(*unit.dates.values_list("expression", "normal")))
    if isinstance(unit, Resource):
        yield from about_identifiers(unit)


def about_identifiers(resource: Resource) -> Iterator[str]:
    """Only its own repository is searched, so nobody learns of another's collections."""
    others = Resource.objects.filter(repository=resource.repository_id).exclude(pk=resource.pk)
    for identifier in resource.identifiers.all()[:10]:
        if twin := others.filter(identifiers__value__iexact=identifier.value).first():
            yield f"“{twin}” also has the identifier {identifier}."


def about_dates(texts: Iterable[str]) -> Iterator[str]:
    """Each text is a date's words or its normal form."""
    for words in dict.fromkeys(map(label, texts)):
        if dates.is_reversed(words) or is_reversed_normal(words):
            yield f"The date “{words}” ends before it begins."
