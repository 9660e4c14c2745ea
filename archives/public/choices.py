"""What a reader has asked of a search, as its address gives it, and addresses that vary that."""

import re
from urllib.parse import urlencode

from django.http import QueryDict

from archives.search import facets, ordering, query
from archives.search.facets import Value
from archives.search.matches import Filters
from crosswalks.content.markup import collapse

_YEAR = re.compile(r"-?[0-9]{1,4}")
_MOST_VALUES = 12
_SCOPES = ("repository", "collection")

Pairs = list[tuple[str, str]]


class Choices:
    def __init__(self, given: QueryDict) -> None:
        def one(name: str) -> str:
            return collapse(given.get(name, ""))

        self.text = one("q")[: query.MOST_CHARACTERS]
        self.terms = query.parse(self.text)
        self.repository, self.collection = map(one, _SCOPES)
        values = (
            Value(name, collapse(text))
            for name in facets.LABELS
            for text in given.getlist(name)
            if name not in _SCOPES and collapse(text)
        )
        self.values = tuple(dict.fromkeys(values))[:_MOST_VALUES]
        years = one("from"), one("to")
        self.bad_years = [year[:20] for year in years if year and not _YEAR.fullmatch(year)]
        self.first, self.last = (year if _YEAR.fullmatch(year) else "" for year in years)
        if self.first and self.last and int(self.first) > int(self.last):
            self.first, self.last = self.last, self.first
        self.order = one("sort") if one("sort") in ordering.ORDERS else "relevance"
        self.grouped = one("group") == "collection"
        self.expanded = one("more")  # the filter whose longer list is wanted
        self.page = one("page")

    @property
    def is_search(self) -> bool:
        """Words or filters were given. Text with no word in it, such as "*", finds nothing."""
        filtered = self.values or self.first or self.last or self.repository or self.collection
        return bool(self.terms or (filtered and not self.text))

    @property
    def filters(self) -> Filters:
        years = int(self.first or -9998), int(self.last or 9998)
        return Filters(self.values, years if self.first or self.last else None)

    def pairs(self, *without: str) -> Pairs:
        """The parameters that make the same search, from its first page."""
        pairs: Pairs = [
            ("q", self.text),
            ("repository", self.repository),
            ("collection", self.collection),
            *self.values,
            ("from", self.first),
            ("to", self.last),
            ("sort", "" if self.order == "relevance" else self.order),
            ("group", "collection" if self.grouped else ""),
        ]
        return [(name, text) for name, text in pairs if text and name not in without]

    def url(self, *added: tuple[str, str], without: tuple[str, ...] = ()) -> str:
        return f"?{urlencode([*self.pairs(*without), *added])}"

    def url_without(self, pair: tuple[str, str]) -> str:
        return f"?{urlencode([other for other in self.pairs() if other != pair])}"
