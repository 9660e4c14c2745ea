"""Changing a feed's mapping. A change is saved only after its effect has been shown."""

import hashlib
import json
from typing import Any, NamedTuple

from django import forms
from django.contrib import messages
from django.contrib.admin import ModelAdmin
from django.core.exceptions import PermissionDenied
from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect

from archives.access.staff_access import visible_to
from archives.models import Resource
from crosswalks import vocabulary
from crosswalks.profiles import ACTIONS, TITLE_PATTERNS, FeedMapping, InvalidChanges, Offer, Profile
from oai.admin.pretty_xml import compared
from oai.admin.screens import page
from oai.consumers import profiles, trials
from oai.models import ConsumerFeed

_USED_BY = {
    "drop": ("row",),
    "move": ("row", "element"),
    "constant": ("element", "value"),
    "default": ("element", "value"),
}
_MOST_FORMS = 110


class ChoicesForm(forms.Form):
    title_pattern = forms.CharField(required=False, label="Title")
    inheritance = forms.CharField(required=False)

    def __init__(self, profile: Profile, **options: Any) -> None:
        super().__init__(**options)
        patterns = [(key, f"{one.label}: {one.example}") for key, one in TITLE_PATTERNS.items()]
        own = f"As the profile has it ({TITLE_PATTERNS[profile.title_pattern].label})"
        self.fields["title_pattern"].widget = forms.Select(choices=[("", own), *patterns])
        presets = [("", "As each repository has it"), *vocabulary.INHERITANCE_PRESETS.items()]
        self.fields["inheritance"].widget = forms.Select(choices=presets)


class EditForm(forms.Form):
    """One change to one format. `read_changes` judges the values."""

    action = forms.CharField(required=False, label="Change")
    row = forms.CharField(required=False)
    element = forms.CharField(required=False, label="To element")
    value = forms.CharField(required=False, label="Text")

    def __init__(self, offer: Offer, **options: Any) -> None:
        super().__init__(**options)
        choices = {
            "action": list(ACTIONS.items()),
            "row": [(row.key, row.label) for row in offer.rows],
            "element": [(element.name, element.label) for element in offer.elements],
        }
        for name, listed in choices.items():
            blank = "No change" if name == "action" else ""
            self.fields[name].widget = forms.Select(choices=[("", blank), *listed])
        for name, field in self.fields.items():
            field.widget.attrs["aria-label"] = f"{field.label or name.title()}, {offer.prefix}"

    def clean(self) -> None:
        if not self.cleaned_data.get("action") and any(self.cleaned_data.values()):
            self.add_error("action", "Choose what to do, or tick “Remove”.")


EditForms = forms.formset_factory(
    EditForm, extra=2, can_delete=True, max_num=_MOST_FORMS, absolute_max=_MOST_FORMS
)


class Table(NamedTuple):
    offer: Offer
    forms: Any


class MappingForms:
    """The whole page's forms, showing `changes` or else bound to `data`."""

    def __init__(self, profile: Profile, changes: Any = None, data: Any = None) -> None:
        changes = changes if isinstance(changes, dict) else {}
        edits = [edit for edit in changes.get("edits") or () if isinstance(edit, dict)]
        self.profile = profile
        self.choices = ChoicesForm(profile, data=data, initial=changes)
        self.tables = [
            Table(
                offer,
                EditForms(
                    data,
                    initial=[edit for edit in edits if edit.get("format") == offer.prefix],
                    prefix=offer.prefix,
                    form_kwargs={"offer": offer},
                ),
            )
            for offer in profile.offers
            if offer.table
        ]

    def changes(self) -> dict[str, Any] | None:
        """What was entered, or None if the forms now show what is wrong with it."""
        if not all([self.choices.is_valid(), *(table.forms.is_valid() for table in self.tables)]):
            return None
        used = [
            (offer.prefix, form)
            for offer, edit_forms in self.tables
            for form in edit_forms
            if form.cleaned_data.get("action") and not form.cleaned_data.get("DELETE")
        ]
        edits = [_edit(prefix, form.cleaned_data) for prefix, form in used]
        found = {k: v for k, v in (self.choices.cleaned_data | {"edits": edits}).items() if v}
        try:
            FeedMapping(self.profile, found)
        except InvalidChanges as error:
            for problem in error.problems:
                form = self.choices if problem.edit is None else used[problem.edit][1]
                form.add_error(problem.key if problem.key in form.fields else None, problem.message)
            return None
        return found


def edit(model_admin: ModelAdmin, request: HttpRequest, feed: ConsumerFeed) -> HttpResponse:
    if not model_admin.has_change_permission(request, feed):
        raise PermissionDenied
    profile, sent = profiles.named(feed.profile), request.POST
    context: dict[str, Any] = {"based_on": _digest(feed.changes), "sample": sent.get("sample", "")}
    shown = MappingForms(profile, feed.changes)
    if request.method == "POST":
        shown = MappingForms(profile, data=sent)
        if (changes := shown.changes()) is None:
            context["based_on"] = sent.get("based_on", "")
            messages.error(request, "Nothing was saved. Correct what is marked below.")
        else:
            was_shown = "_save" in sent and sent.get("previewed") == _digest(changes)
            if was_shown and _save(feed, changes, sent.get("based_on", "")):
                model_admin.log_change(request, feed, f"Changed the mapping: {json.dumps(changes)}")
                messages.success(request, "The mapping is saved. Records follow in the background.")
                return redirect("admin:oai_consumerfeed_report", feed.pk)
            if sent.get("based_on") != context["based_on"]:
                messages.warning(
                    request,
                    "Someone else has changed this mapping meanwhile. The preview shows what "
                    "saving yours over theirs would do.",
                )
            shown = MappingForms(profile, changes)
            context |= _preview(request, feed, changes, context["sample"].strip())
    title = f"Mapping of {feed}"
    return page(
        model_admin, request, "feed_mapping.html", title=title, feed=feed, forms=shown, **context
    )


def _edit(prefix: str, entered: dict[str, str]) -> dict[str, str]:
    used = {key: entered[key] for key in _USED_BY.get(entered["action"], ())}
    return {"action": entered["action"], "format": prefix, **used}


def _digest(changes: object) -> str:
    return hashlib.sha256(json.dumps(changes, sort_keys=True).encode()).hexdigest()


@transaction.atomic
def _save(feed: ConsumerFeed, changes: dict[str, Any], based_on: str) -> bool:
    """False if someone else has saved a change that the preview did not know of."""
    rows = ConsumerFeed.objects.select_for_update().filter(pk=feed.pk)
    is_current = _digest(rows.values_list("changes", flat=True).first()) == based_on
    return is_current and bool(rows.update(changes=changes))


def _preview(
    request: HttpRequest, feed: ConsumerFeed, changes: dict[str, Any], sample: str
) -> dict[str, Any]:
    trial = trials.Trial(feed, changes, visible_to(request.user, Resource.objects.all()))
    trial.run()
    if sample and not trial.take_as_sample(sample):
        messages.warning(request, f"This feed selects no record with the id “{sample}”.")
    return {
        "previewed": _digest(changes),
        "trial": trial,
        "differences": [
            (prefix, before != after, compared(before, after))
            for prefix, before, after in trial.sample_payloads()
        ],
    }
