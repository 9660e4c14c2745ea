"""Handing back what was typed into the form of a record that is no longer there."""

from collections import Counter

from django.contrib.admin import ModelAdmin
from django.http import HttpRequest, HttpResponse
from django.utils.text import capfirst

from archives.admin.pages import page

_NOT_TYPED = ("version", "open", "order", "save", "addanother")

Fields = list[tuple[str, str]]


def hand_back(admin: ModelAdmin, request: HttpRequest) -> HttpResponse:
    """Show the text that was posted, so that it can be copied.

    Nothing is read from the catalog, so a deleted record and one in another repository look the
    same.
    """
    sent = [
        (name, value)
        for name in request.POST
        if name != "csrfmiddlewaretoken"
        for value in request.POST.getlist(name)
    ]
    response = page(admin, request, "unsaved", title="Not saved", sent=sent, typed=_typed(sent))
    response.status_code = 404
    return response


def _typed(sent: Fields) -> Fields:
    """The fields that were filled in, without hidden fields or a blank part's default choice."""
    filled = [(name, value) for name, value in sent if value and not name.endswith(_NOT_TYPED)]
    per_part = Counter(name.rpartition("-")[0] for name, _ in filled)
    return [
        (_label(name), value)
        for name, value in filled
        if per_part[name.rpartition("-")[0]] > 1 or not name.endswith(("-kind", "-role"))
    ]


def _label(name: str) -> str:
    """A readable label for a field. A part's fields have names like notes-12-content."""
    first, *rest = name.replace("_", " ").split("-")
    return capfirst(": ".join([first, *rest[-1:]]))
