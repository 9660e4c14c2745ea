"""Choosing a change to make to many records."""

from typing import Any

from django import forms
from django.contrib.admin import AdminSite
from django.contrib.admin.widgets import AutocompleteSelect
from django.core.validators import URLValidator

from archives.access.staff_access import visible_to
from archives.editing import bulk_changes, selections
from archives.editing.bulk_changes import AddLink, BulkChange, Replace, SetFields, Sort
from archives.models import Agent, AgentLink, Subject, SubjectLink
from crosswalks import vocabulary
from crosswalks.content import markup

# Each kind of change, with its label and its fields. The first field is required, unless listed
# in `_MAY_BE_EMPTY`.
_KINDS = {
    "replace": ("Find and replace", ("find", "replacement", "places", "match_case", "whole_words")),
    "level": ("Set the level", ("level",)),
    "type": ("Set the type", ("type",)),
    "rights_uri": ("Set the rights URI", ("rights_uri",)),
    "internal": ("Set Internal Only", ("internal",)),
    "agent": ("Add a name", ("agent", "role", "relator")),
    "subject": ("Add a subject", ("subject",)),
    "sort": ("Sort children", ("order", "descending")),
}
_MAY_BE_EMPTY = ("type", "rights_uri")


def _choice(choices: dict[str, str], **options: Any) -> forms.ChoiceField:
    return forms.ChoiceField(choices=list(choices.items()), required=False, **options)


class BulkForm(forms.Form):
    what = forms.ChoiceField(
        label="Change", choices=[(kind, label) for kind, (label, _) in _KINDS.items()]
    )
    reach = forms.ChoiceField(label="Where", widget=forms.RadioSelect)
    find = forms.CharField(required=False, strip=False, max_length=1000)
    replacement = forms.CharField(
        label="Replace with", required=False, strip=False, max_length=5000
    )
    places = forms.MultipleChoiceField(
        label="In",
        choices=[(name, label) for name, (label, _) in bulk_changes.PLACES.items()],
        initial=["title", "notes"],
        required=False,
        widget=forms.CheckboxSelectMultiple,
    )
    match_case = forms.BooleanField(required=False, initial=True)
    whole_words = forms.BooleanField(required=False)
    level = _choice(vocabulary.LEVELS, initial="file")
    type = _choice({"": "None of its own", **vocabulary.TYPES})
    rights_uri = forms.CharField(
        label="Rights URI",
        required=False,
        validators=[URLValidator(["http", "https"])],
        help_text="Leave it empty to clear it.",
    )
    internal = _choice({"yes": "Mark it", "no": "Clear the mark"}, label="Internal Only")
    role = _choice(vocabulary.AGENT_ROLES)
    relator = forms.CharField(required=False, widget=forms.TextInput({"list": "suggest-relator"}))
    order = _choice(bulk_changes.ORDERS, label="By")
    descending = forms.BooleanField(required=False)

    def __init__(self, data: Any, user: Any, site: AdminSite, reaches: dict[str, str]) -> None:
        super().__init__(data, initial={"reach": next(iter(reaches))}, label_suffix="")
        self.fields["reach"].choices = list(reaches.items())  # type: ignore[attr-defined]
        for name, model, link in (("agent", Agent, AgentLink), ("subject", Subject, SubjectLink)):
            relation: Any = link._meta.get_field(name)
            self.fields[name] = forms.ModelChoiceField(
                visible_to(user, model.objects.all()),
                required=False,
                widget=AutocompleteSelect(relation, site, {"data-width": "30em"}),
            )

    def groups(self) -> list[tuple[str, str, list[forms.BoundField]]]:
        return [(kind, label, [self[n] for n in names]) for kind, (label, names) in _KINDS.items()]

    def clean(self) -> None:
        if not (kind := self.cleaned_data.get("what")):
            return
        names = _KINDS[kind][1]
        for name in self.errors.keys() - {"reach", *names}:
            del self.errors[name]
        needed = {"replace": ("find", "places"), "agent": ("agent", "role")}.get(kind, names[:1])
        for name in needed:
            if name not in (*_MAY_BE_EMPTY, *self.errors) and not self.cleaned_data[name]:
                self.add_error(name, "This change needs it.")

    def change(self) -> tuple[BulkChange, str]:
        """The change, and a phrase for the history."""
        given: dict[str, Any] = {
            name: markup.legal(value) if isinstance(value, str) else value
            for name, value in self.cleaned_data.items()
        }
        match kind := given["what"]:
            case "replace":
                change = Replace(*(given[name] for name in _KINDS[kind][1]))
                return change, f"Replaced “{change.find}” with “{change.replacement}”"
            case "agent":
                link = AddLink(kind, given[kind].pk, given["role"], given["relator"])
                return link, f"Added the name “{given[kind]}”"
            case "subject":
                return AddLink(kind, given[kind].pk), f"Added the subject “{given[kind]}”"
            case "sort":
                return Sort(given["order"], given["descending"]), f"Sorted by {given['order']}"
            case "internal":
                marked = given[kind] == "yes"
                return SetFields({kind: marked}), f"{'Set' if marked else 'Cleared'} Internal Only"
        cells = {kind: given[kind]} | ({"other_level": ""} if kind == "level" else {})
        words = (vocabulary.LEVELS | vocabulary.TYPES).get(given[kind], given[kind] or "none")
        return SetFields(cells), f"{_KINDS[kind][0]} to {words}"


def reaches(what: str, *, may_descend: bool, first: str) -> dict[str, str]:
    """The choices of how far a change to `what` goes, with `first` as the default."""
    choices = {selections.SELECTED: f"Only {what}"}
    if may_descend:
        choices[selections.BRANCH] = f"All of {what}, with everything below"
        choices[selections.BELOW] = f"Only what is below {what}"
    return {first: choices[first], **choices} if first in choices else choices
