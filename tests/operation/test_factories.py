"""A test that starts from a row which the admin would refuse proves little."""

import pytest

from archives.models import PART_MODELS, Resource
from tests.support import factories

FACTORIES = {
    one._meta.model: one
    for one in vars(factories).values()
    if isinstance(one, type) and issubclass(one, factories.RowFactory) and not one._meta.abstract
}


def test_the_defaults_make_valid_rows_as_often_as_asked(db):
    for factory in FACTORIES.values():
        for row in factory.create_batch(2):
            # No form asks for these: hidden columns, and lists that start empty.
            unasked = [f.name for f in row._meta.fields if not f.editable or f.default is list]
            row.full_clean(exclude=unasked)


@pytest.mark.parametrize("section", PART_MODELS)
def test_a_part_or_a_child_of_a_component_makes_no_other_resource(db, section):
    child = factories.ComponentFactory(parent=factories.ComponentFactory())
    part = FACTORIES[PART_MODELS[section]](component=child)
    assert getattr(child, section).get() == part
    assert Resource.objects.get() == child.resource
