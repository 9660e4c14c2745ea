"""One consumer feed over the whole catalog: filling it, its report, and a harvest against /oai."""

import statistics
import time
import uuid
from http.client import HTTPResponse

from benchmarks.drain import Drain
from benchmarks.figures import Figures, seconds
from tests.support.site import Site

_ROUNDS = 5
_LONGEST_FILL = 3600  # seconds
# The whole page, through the middleware, in a process that has already served one.
_REPORT = """
import statistics, time
from django.test import Client
client = Client(headers=dict(host="127.0.0.1"))
client.force_login(User.objects.create_superuser("{name}"))
path = f"/admin/oai/consumerfeed/{{ConsumerFeed.objects.get(name='{name}').pk}}/report/"
taken = []
for _ in range(6):
    began = time.perf_counter()
    assert b"records pass" in client.get(path).content
    taken.append(time.perf_counter() - began)
print(statistics.median(taken[1:]), Verdict.objects.filter(feed="{name}").count())
"""


class _FeedDrain(Drain):
    def __init__(self, port: int, name: str) -> None:
        super().__init__(port)
        self.name = name

    def open(self, path: str, gzip: bool = False) -> HTTPResponse:
        return super().open(path.replace("/oai", f"/oai/feeds/{self.name}", 1), gzip)


def measure(site: Site, figures: Figures) -> None:
    """On a site that is being served, with no republish under way. It leaves the feed in place."""
    name = f"bench-{uuid.uuid4().hex[:8]}"
    site.run("add_feed", name, "--profile", "vufind", "--no-wait")
    filling = seconds(lambda: _wait_until_full(site))
    report, records = map(float, site.python(_REPORT.format(name=name)).split())
    figures.add(f"Consumer feed: filling with {records:,.0f} records", filling, "s")
    figures.add("Consumer feed: its readiness report", report, "s", at_most=1)

    clients = Drain(site.port), _FeedDrain(site.port, name)
    surveys = [client.survey() for client in clients]
    rounds = [  # in turn, so that both meet the same load
        [_rate(client, *survey) for client, survey in zip(clients, surveys, strict=True)]
        for _ in range(_ROUNDS)
    ]
    main, own = map(statistics.median, zip(*rounds, strict=True))
    figures.add("Consumer feed: a full oai_dc harvest", own, "records/s")
    figures.ratio("Consumer feed: against /oai", own / main, at_least=0.9)


def _rate(client: Drain, paths: list[str], count: int) -> float:
    client.connection.close()  # the server may have dropped it meanwhile
    return count / seconds(lambda: client.drain(*paths))


def _wait_until_full(site: Site) -> None:
    deadline = time.monotonic() + _LONGEST_FILL
    while site.http.get("/healthz").json().get("republish"):
        if time.monotonic() > deadline:
            raise RuntimeError(f"The feed did not fill:\n{site.log[-2000:]}")
        time.sleep(1)
