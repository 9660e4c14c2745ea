import contextlib
import threading

import pytest
from django.db import connections

from archives.editing import tree
from tests.support.ead import component, finding_aid, load, titled


@pytest.mark.django_db(transaction=True)
def test_opposite_moves_between_two_resources_both_succeed(api, pilots, monkeypatch):
    crane = load(finding_aid(component("Diary"), eadid="crane", unitid="X"), "crane.xml")
    both_inside, move, statuses = threading.Barrier(2), tree.move, []

    def move_together(*args, **options):
        with contextlib.suppress(threading.BrokenBarrierError):
            both_inside.wait(0.5)
        move(*args, **options)

    def send(key, resource):
        response = api.post(f"/api/archival-objects/{key}/move/", {"resource": resource.pk})
        statuses.append(response.status_code)
        connections.close_all()

    monkeypatch.setattr(tree, "move", move_together)
    moves = [(titled("Charts").pk, crane), (titled("Diary").pk, pilots)]
    threads = [threading.Thread(target=send, args=one) for one in moves]
    for thread in threads:
        thread.start()
    for thread in threads:
        thread.join()
    assert statuses == [200, 200]
    assert (titled("Charts").resource, titled("Diary").resource) == (crane, pilots)
