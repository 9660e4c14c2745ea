"""The Python, queryset and SQL forms of "what is public" agree, and redaction agrees with them."""

from django.db import transaction
from hypothesis import HealthCheck, example, given, settings
from hypothesis import strategies as st

from archives import visibility
from archives.database import bulk
from archives.descriptions import public_view
from archives.descriptions.loading import load
from archives.models import ArchivalObject, Note, Repository, Resource

SHOWN = {"internal": False, "published": True}
MARKS = st.just(SHOWN) | st.fixed_dictionaries(dict.fromkeys(SHOWN, st.booleans()))
TREES = st.lists(st.tuples(st.integers(0, 3), MARKS), max_size=8)
"""For each component: how many levels it climbs from under the one before, and its marks."""


def build(repository_internal, resource_marks, tree):
    """Returns the resource, and for it and each component whether it should be public."""
    repository = Repository.objects.create(short_name="r", internal=repository_internal)
    resource = Resource.objects.create(repository=repository, **resource_marks)
    Note.objects.create(resource=resource, kind="odd")
    expected = {resource: not repository_internal and resource_marks == SHOWN}
    path = []
    for climb, marks in tree:
        path = path[: max(len(path) - climb, 0)]
        parent = path[-1] if path else None
        component = ArchivalObject.objects.create(resource=resource, parent=parent, **marks)
        Note.objects.create(component=component, kind="odd")
        expected[component] = expected[parent or resource] and marks == SHOWN
        path.append(component)
    return resource, expected


def check_own_marks(model):
    rows = model.objects.all()
    shown = {row for row in rows if not visibility.hides(row)}
    assert shown == {row for row in rows if not visibility.reasons(row)}
    assert shown == set(rows.filter(visibility.not_hidden_itself(model)))
    assert set(rows) - shown == set(rows.exclude(visibility.not_hidden_itself(model)))
    if model is not Repository:
        condition = visibility.not_hidden_itself_sql("unit")
        found = bulk.select(f"SELECT id FROM {model._meta.db_table} unit WHERE {condition}")
        assert {key for (key,) in found} == {row.pk for row in shown}


@settings(
    max_examples=40,
    deadline=None,
    derandomize=True,
    database=None,
    suppress_health_check=[HealthCheck.function_scoped_fixture, HealthCheck.too_slow],
)
@given(st.sampled_from([False, False, False, True]), MARKS, TREES)
@example(False, SHOWN, [(0, SHOWN | {"published": False}), (0, SHOWN), (0, SHOWN), (3, SHOWN)])
@example(False, SHOWN, [(0, SHOWN), (0, SHOWN | {"internal": True}), (0, SHOWN), (2, SHOWN)])
def test_every_form_finds_the_same_public_records(db, repository_internal, resource_marks, tree):
    with transaction.atomic():
        resource, expected = build(repository_internal, resource_marks, tree)
        public = {unit for unit in expected if expected[unit]}
        for model in (Repository, Resource, ArchivalObject):
            check_own_marks(model)

        assert public == {unit for unit in expected if visibility.is_public(unit)}
        assert public == {unit for unit in expected if not visibility.why_hidden(unit)}
        assert public == {
            *Resource.objects.filter(visibility.public(Resource)),
            *ArchivalObject.objects.filter(visibility.public(ArchivalObject)),
        }
        notes = Note.objects.filter(
            visibility.public(Resource, "resource") | visibility.public(ArchivalObject, "component")
        )
        assert public == {note.resource or note.component for note in notes}

        local_ids = {unit.local_id for unit in public}
        assert public_view.whole(resource.pk).public_ids == local_ids
        assert public_view.of_changes(resource.pk, set(), set()).public_ids == local_ids
        top_level = resource.components.filter(parent=None)
        has_shown_child = not all(map(visibility.hides, top_level))
        assert load(resource, only=[]).root.more_children == has_shown_child
        transaction.set_rollback(True)


def test_the_reasons_name_each_level_and_mark_from_the_top_down(db):
    both = {"internal": True, "published": False}
    resource, expected = build(True, SHOWN, [(0, both), (0, SHOWN | {"published": False})])
    _, series, folder = expected
    assert visibility.why_hidden(folder) == [
        (resource.repository, visibility.INTERNAL),
        (series, visibility.INTERNAL),
        (series, visibility.UNPUBLISHED),
        (folder, visibility.UNPUBLISHED),
    ]
    assert visibility.hiding_levels_above(folder) == [resource.repository, series]
