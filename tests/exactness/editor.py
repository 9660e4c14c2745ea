"""Edits a site's catalog at random until killed: `muniment shell` runs `edit_for_ever`."""

import contextlib
import itertools
import random
import time

from django.db import Error, connection, transaction

from archives.models import ArchivalObject, Note

FEWEST_FOLDERS = 60
"""On a slow machine the editors run for long enough to delete every folder."""


def edit_for_ever(seed, slow=False):
    """A slow editor keeps each transaction open across the turn of a second."""
    chance = random.Random(seed)
    for number in itertools.count():
        try:
            with transaction.atomic():
                edit(chance, f"edit {seed}.{number}")
                time.sleep(1.1 if slow else 0)
            print(f"edited by {seed}", flush=True)
        except Error as error:  # the database is restarting, or two editors deadlocked
            print(f"editor: {error}", flush=True)
            connection.close()
        time.sleep(0.6 if slow else 0.15)


def edit(chance, words):
    folders = ArchivalObject.objects.filter(title__startswith="Folder")
    with contextlib.suppress(IndexError):
        one = folders.filter(pk=chance.choice(folders.values_list("pk", flat=True)))
        chance.choice(
            [
                lambda: one.update(title=f"Folder {words}"),
                lambda: one.update(published=chance.random() < 0.5),
                lambda: one.update(level=chance.choice(["file", "item"])),
                lambda: folders.count() > FEWEST_FOLDERS and one.delete(),
                lambda: Note.objects.filter(resource__eadid="edited").update(content=words),
            ]
        )()
