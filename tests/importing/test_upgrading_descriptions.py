"""A catalog that was imported before drafts, licences and boxes were understood gains them."""

from importlib import import_module
from pathlib import Path

from django.apps import apps

import archives.migrations
from archives.importing.finding_aids import EadImport
from archives.models import ArchivalObject, Container, ImportSource, Language, Note, Resource
from archives.models.tracking import importing
from tests.support.ead import component, finding_aid, load, titled

(PATH,) = Path(archives.migrations.__file__).parent.glob("*_heed_marks_and_boxes.py")
MIGRATION = import_module(f"archives.migrations.{PATH.stem}")

CC0 = "https://creativecommons.org/publicdomain/zero/1.0/"
STATUS = '<odd type="publicationStatus"><p>{}</p></odd>'
FROM_ATOM = finding_aid(
    component("Sealed file", body=STATUS.format("Draft")),
    title="",
    did='<langmaterial><language scriptcode="Latn">Latin</language></langmaterial>',
    body=STATUS.format("Published") + f'<userestrict type="ead"><p>{CC0}</p></userestrict>',
)
BOXED = finding_aid(
    component("A", did='<container type="box">1</container>'),
    component("B", did='<container type="folder">2</container>'),
)


def upgrade():
    with importing():  # a migration's own models log no edits
        MIGRATION.upgrade(apps, None)


def test_an_upgraded_catalog_is_as_if_it_were_newly_imported(db):
    load(FROM_ATOM)
    with importing():
        Note.objects.update(internal=False)
        licence = Note.objects.filter(kind="description_rights")
        licence.update(kind="userestrict", attributes={"type": "ead"})
        ArchivalObject.objects.update(internal=False)
        Language.objects.update(code="lat")
        Resource.objects.update(title="", rights_uri=CC0)
    upgrade()
    assert titled("Sealed file").internal
    result = EadImport().file("finding-aid.xml", FROM_ATOM.encode())
    assert [outcome.status for outcome in result.outcomes] == ["unchanged"], result.error


def test_boxes_are_carried_forward_unless_staff_may_have_rearranged_the_folders(db):
    load(BOXED)
    with importing():
        Container.objects.filter(attributes__altrender="implied").delete()
    ImportSource.objects.update(edited=True)
    upgrade()
    assert list(map(str, titled("B").containers.all())) == ["folder 2"]
    ImportSource.objects.update(edited=False)
    upgrade()
    assert list(map(str, titled("B").containers.all())) == ["box 1", "folder 2"]
