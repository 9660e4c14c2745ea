"""Handing back what was typed into the form of a record that is no longer there."""

from collections import Counter

from django.contrib.admin import ModelAdmin
from django.http import HttpRequest, HttpResponse
from django.utils.text import capfirst

from archives.admin.pages import page

_NOT_TYPED = ("version", "open", "order", "save", "addanother")

Fields = list[tuple[str, str]]


def hand_back(admin: ModelAdmin, request: HttpRequest) -> HttpResponse:
    """Shows only what was sent, so a deleted record and another repository's look the same."""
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
    """Less the form's own bookkeeping, and the kind or role that even a blank part sends."""
    filled = [(name, value) for name, value in sent if value and not name.endswith(_NOT_TYPED)]
    per_part = Counter(name.rpartition("-")[0] for name, _ in filled)
    return [
        (_label(name), value)
        for name, value in filled
        if per_part[name.rpartition("-")[0]] > 1 or not name.endswith(("-kind", "-role"))
    ]


def _label(name: str) -> str:
    """A part's field is named like notes-12-content."""
    first, *rest = name.replace("_", " ").split("-")
    return capfirst(": ".join([first, *rest[-1:]]))
