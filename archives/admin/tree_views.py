"""The requests that the tree beside the form makes: read a branch, and move a component."""

import itertools
from typing import Any

from django import forms
from django.core.exceptions import PermissionDenied, ValidationError
from django.db import transaction
from django.http import HttpRequest, HttpResponse, HttpResponseNotAllowed, JsonResponse
from django.urls import URLPattern

from archives import visibility
from archives.access.staff_access import visible_to
from archives.admin import branches
from archives.admin.pages import counted, route
from archives.admin.records import RecordAdmin
from archives.database.locks import snapshot
from archives.editing import conflicts, history, journal, tree
from archives.models import ArchivalObject, Resource

_GONE = {"invalid_choice": "That record has been moved or deleted. Reload the page."}
_MOST_NAMED = 10
_STEPS = {
    "up": "It is the first at its level already.",
    "down": "It is the last at its level already.",
    "indent": "There is no record before it at its level to put it under.",
    "outdent": "It is at the top level already.",
}

Place = tuple[ArchivalObject | None, int | None]
"""A parent, and an index among its other children."""


def _component_field(rows: Any) -> Any:
    return forms.ModelChoiceField(rows, required=False, error_messages=_GONE)


class BranchForm(forms.Form):
    start = forms.IntegerField(required=False)

    def __init__(self, data: Any, resource: Resource) -> None:
        super().__init__(data)
        self.fields["parent"] = _component_field(resource.components.all())
        self.fields["around"] = _component_field(resource.components.all())


class MoveForm(forms.Form):
    """A move by one step, or to before, after or inside `target`.

    With no target, the components go to the end of the resource's top level.
    """

    how = forms.ChoiceField(choices=[(how, how) for how in (*_STEPS, "before", "after", "inside")])
    confirmed = forms.BooleanField(required=False)

    def __init__(self, request: HttpRequest, resource: Resource) -> None:
        super().__init__(request.POST)
        own = visible_to(request.user, ArchivalObject.objects.all())
        self.fields["component"] = forms.ModelMultipleChoiceField(own, error_messages=_GONE)
        self.fields["target"] = _component_field(resource.components.all())


def _step(component: ArchivalObject, how: str) -> Place:
    index = tree.index_of(component)
    if how == "up" and index:
        return component.parent, index - 1
    if how == "down" and index + 1 < component.siblings().count():
        return component.parent, index + 1
    if how == "indent" and index:
        return component.siblings()[index - 1], None
    if how == "outdent" and component.parent:
        return component.parent.parent, tree.index_of(component.parent) + 1
    raise ValidationError(_STEPS[how])


def _beside(component: ArchivalObject, how: str, target: ArchivalObject | None) -> Place:
    if how == "inside" or target is None:
        return target, None
    index = tree.index_of(target) + (how == "after")
    same_level = (component.resource_id, component.parent_id) == (
        target.resource_id,
        target.parent_id,
    )
    return target.parent, index - (same_level and tree.index_of(component) < index)


def _would_be_exposed(component: ArchivalObject, destination: Resource | ArchivalObject) -> bool:
    if visibility.hides(component) or not visibility.hiding_levels_above(component):
        return False
    return visibility.is_public(destination)


def _tops_in_order(components: Any, keys: list[str]) -> list[ArchivalObject]:
    """In the order sent. One that is under another of them goes along with that one."""
    carried = tree.below([one.pk for one in components])
    order = [int(key) for key in keys]
    return sorted((c for c in components if c.pk not in carried), key=lambda c: order.index(c.pk))


def _question(moving: list[ArchivalObject], destination: Resource | ArchivalObject) -> str:
    """What to ask before moving several records, or one that would become public."""
    exposed = [one for one in moving if _would_be_exposed(one, destination)]
    names = ", ".join(f"“{one}”" for one in exposed[:_MOST_NAMED])
    if len(moving) == 1:
        return names and f"A level above hides {names} now. There it would be public. Move it?"
    below = counted(len(tree.below([one.pk for one in moving])))
    question = f"Move {counted(len(moving))}, and {below} below them, into “{destination}”?"
    if exposed:
        question += f" A level above hides {len(exposed):,} that would be public there: {names}."
    return question


def _refusal(form: forms.Form) -> JsonResponse:
    messages = [str(message) for errors in form.errors.values() for message in errors]
    return JsonResponse({"error": " ".join(dict.fromkeys(messages))}, status=400)


class TreeViews(RecordAdmin):
    """Adds the tree's URLs to the admin of resources."""

    def get_urls(self) -> list[URLPattern]:
        return [
            route(self, "<int:object_id>/tree/", self.tree_view, "tree"),
            route(self, "<int:object_id>/tree/move/", self.move_view, "move"),
            *super().get_urls(),
        ]

    def _resource(self, request: HttpRequest, object_id: int, permission: str) -> Resource:
        if not getattr(self.admin_site.get_model_admin(ArchivalObject), permission)(request):
            raise PermissionDenied
        return self.viewable(request, object_id)

    def tree_view(self, request: HttpRequest, object_id: int) -> HttpResponse:
        with snapshot():
            resource = self._resource(request, object_id, "has_view_or_change_permission")
            form = BranchForm(request.GET, resource)
            if not form.is_valid():
                return _refusal(form)
            start, parent, around = (form.cleaned_data[n] for n in ("start", "parent", "around"))
            if start is None:
                found = branches.down_to(resource, around)
            else:
                found = [branches.branch(resource, parent and parent.pk, start)]
            return JsonResponse({"root": branches.node(resource), "branches": found})

    def move_view(self, request: HttpRequest, object_id: int) -> HttpResponse:
        if request.method != "POST":
            return HttpResponseNotAllowed(["POST"])
        resource = self._resource(request, object_id, "has_change_permission")
        with transaction.atomic():
            form = MoveForm(request, resource)
            if form.is_valid():
                conflicts.hold(resource, *form.cleaned_data["component"])
                form.full_clean()  # again, now that nobody else can rearrange them
            if form.is_valid():
                try:
                    return self._move(request, resource, **form.cleaned_data)
                except ValidationError as error:
                    form.add_error(None, error.messages)
            return _refusal(form)

    def _move(
        self,
        request: HttpRequest,
        resource: Resource,
        component: Any,
        how: str,
        target: ArchivalObject | None,
        confirmed: bool,
    ) -> JsonResponse:
        moving = _tops_in_order(component, request.POST.getlist("component"))
        first, several = moving[0], len(moving) > 1
        if how in _STEPS:
            if several:
                raise ValidationError("Use Move… for several records.")
            resource, (parent, index) = first.resource, _step(first, how)
        elif several and target in moving:
            raise ValidationError("Choose a place that is not one of the records being moved.")
        else:
            parent, index = _beside(first, how, target)
        if not confirmed and (question := _question(moving, parent or resource)):
            return JsonResponse({"question": question})
        what = counted(len(moving)) if several else f"“{first}”"
        resources = {resource.pk, *(one.resource_id for one in moving)}
        with (
            journal.undoable_move(
                request.user, f"Moved {what} in “{parent or resource}”", resources
            ),
            history.revision(request.user, "Moved.", *([] if several else moving)),
        ):
            tree.move(first, parent=parent, resource=resource, index=index)
            for previous, one in itertools.pairwise(moving):
                tree.move(
                    one, parent=parent, resource=resource, index=_beside(one, "after", previous)[1]
                )
        self.log_change(request, first, "Moved.")
        place = f"position {tree.index_of(first) + 1:,} in “{parent or resource}”"
        return JsonResponse({"done": f"Moved {f'{what} ' if several else ''}to {place}."})
