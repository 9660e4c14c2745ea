"""Random runs of imports, moves, sorts and rows, undone backwards or in any order."""

import json
import random

import pytest

from archives.admin.pages import url_of
from archives.descriptions.loading import load as description_of
from archives.editing import bulk_changes, operations, selections
from archives.models import ArchivalObject, Operation, Resource
from tests.support.ead import component, finding_aid, load, note


def states():
    return [description_of(resource) for resource in Resource.objects.order_by("pk")]


def do_something(staff, chance):
    resource = chance.choice(list(Resource.objects.order_by("pk")))
    one = chance.choice(list(ArchivalObject.objects.order_by("pk")))
    match chance.choice(["move", "move", "row", "sort", "hide", "import"]):
        case "move":
            target = chance.choice(["", *resource.components.order_by("pk").values_list("pk")])
            how = chance.choice(["before", "after", "inside"])
            sent = {"component": one.pk, "how": how, "target": target, "confirmed": "on"}
            staff.post(url_of(resource, "move"), sent)
        case "row":
            rows = [{"cells": {"title": f"Row {chance.random()}", "box": "1"}}]
            staff.post(url_of(one, "grid"), {"rows": json.dumps(rows)})
        case "import":
            titles = chance.sample(["Charts", "Logbooks", "Winter log", "Tides", "Buoys"], 3)
            inner = component(titles[1], body=note("odd", str(chance.random())))
            file = finding_aid(component(titles[0], inner), component(titles[2]))
            load(file, replace=resource, force=True)
        case kind:
            sort, hide = bulk_changes.Sort("title"), bulk_changes.SetFields({"internal": True})
            change = sort if kind == "sort" else hide
            pieces = selections.pieces(Resource.objects.filter(pk=resource.pk), "below", change)
            operations.start(staff.user, kind, change, pieces)


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize("backwards", [True, False])
def test_undoing(staff, seed, backwards):
    load(finding_aid(component("Tides"), title="Other", eadid="o", unitid="MS 2"), "o.xml")
    chance, before, first = random.Random(seed), states(), Operation.objects.first()
    for _ in range(8):
        do_something(staff, chance)
    made = list(Operation.objects.filter(pk__gt=first.pk))
    assert states() != before
    for operation in made if backwards else chance.sample(made, len(made)):
        assert operations.start_undoing(staff.user, operation).status == "done"
        reachable = sum(len(list(one.root.walk())) - 1 for one in states())
        assert reachable == ArchivalObject.objects.count()
    assert not backwards or states() == before
