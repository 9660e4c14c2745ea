from types import SimpleNamespace

import pytest

from muniment import priority


@pytest.fixture
def waits(monkeypatch):
    """How long a request for one path waits, if it comes while another is being answered."""
    clock = SimpleNamespace(now=100.0, time=lambda: clock.now)
    clock.sleep = lambda seconds: setattr(clock, "now", clock.now + seconds)
    monkeypatch.setattr(priority, "time", clock)
    serve = priority.staff_first(lambda environ, _: environ["work"](), SimpleNamespace(value=0.0))

    def measure(path, during):
        began, inner = clock.now, {"PATH_INFO": path, "work": clock.time}
        waited = serve({"PATH_INFO": during, "work": lambda: serve(inner, None)}, None) - began
        clock.sleep(1)
        return round(waited, 1)

    return measure


def test_only_the_feed_waits_only_for_staff_and_only_briefly(waits):
    assert waits("/oai", during="/admin/archives/resource/") == 0.3
    assert waits("/special/oai/", during="/special/api/resources/") == 0.3
    assert waits("/oai", during="/records/r1/") == 0
    assert waits("/oai", during="/static/admin/css/base.css") == 0
    assert waits("/records/r1/", during="/admin/") == 0
