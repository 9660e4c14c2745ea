"""Writes that overlap on PostgreSQL, where two transactions can be open at once."""

import time
from concurrent.futures import ThreadPoolExecutor

import pytest
from django.db import connection, transaction

from archives import backlog
from archives.database import bulk
from archives.editing import tree
from archives.models import ArchivalObject
from tests.support.ead import finding_aid, load, pilots, titled

pytestmark = [
    pytest.mark.django_db(transaction=True),
    pytest.mark.skipif(connection.vendor != "postgresql", reason="SQLite has one writer"),
]


def overlap(first, second):
    """`second` starts, and has to wait, inside `first`; it commits after `first` is published."""

    def blocked():
        with transaction.atomic():
            second()
            while not published:
                time.sleep(0.01)
        connection.close()

    published = False
    with ThreadPoolExecutor() as pool:
        try:
            with transaction.atomic():
                first()
                other = pool.submit(blocked)
                while not (other.done() or bulk.select("SELECT 1 FROM pg_locks WHERE NOT granted")):
                    time.sleep(0.01)
            backlog.catch_up()
        finally:
            published = True
        other.result()


def test_a_record_hidden_while_it_moves_to_another_resource_is_withdrawn(feed):
    load(pilots(), "a.xml")
    other = load(finding_aid(title="Tugs", eadid="tugs"), "b.xml")
    overlap(
        lambda: tree.move(titled("Charts"), parent=None, resource=other),
        lambda: ArchivalObject.objects.filter(title="Estuary chart").update(internal=True),
    )
    assert "Estuary chart" not in feed.by_title()


def test_a_save_that_undoes_an_edit_it_never_saw_is_published(feed):
    load(pilots())
    ArchivalObject.objects.filter(title="Charts").update(published=False)
    stale = titled("Charts")
    overlap(lambda: ArchivalObject.objects.update(published=True), stale.save)
    assert not titled("Charts").published and "Charts" not in feed.by_title()
