"""A field added to a model but not to its description value would be lost on import and export."""

import pytest

from archives.descriptions import columns
from archives.editing.snapshots import PLACE
from archives.models import PART_MODELS, ArchivalObject, Resource, Statement

STORED = {
    ArchivalObject: columns.UNIT.names,
    Resource: (*columns.UNIT.names, *columns.FINDING_AID.values()),
    Statement: columns.STATEMENT.names,
    **{model: columns.PARTS[name].names for name, model in PART_MODELS.items()},
    **{shared.model: shared.value._fields for shared in columns.AUTHORITIES.values()},
}
NOT_DESCRIPTION = {"id", "local_id", "repository", "published", *PLACE}


@pytest.mark.parametrize("model", STORED)
def test_a_model_and_its_value_have_the_same_fields(model):
    assert {field.name for field in model._meta.fields} - NOT_DESCRIPTION == set(STORED[model])
