from django.db import connection
from django.test.utils import CaptureQueriesContext

from archives import backlog
from tests.support.ead import component, finding_aid, load, note, titled

QUERIES = {
    "/": 9,
    "/repositories/{repository}/": 8,
    "/records/{resource}/": 17,
    "/records/{series}/": 19,
    "/search/?q=log": 9,
    "/sitemap.xml": 6,
}
BROWSE = ["/oai/browse", "/oai/browse?verb=ListRecords&metadataPrefix=oai_dc"]


def test_the_number_of_queries_does_not_grow_with_the_catalog(db, client):
    small, large = counts_with(client, 1), counts_with(client, 6)
    assert small == large
    assert {address: large[address] for address in QUERIES} == QUERIES


def counts_with(client, size):
    for n in range(size * 10, size * 11):
        files = [component(f"Log {m}", body=note("odd", "Damp.")) for m in range(size * 5)]
        series = component("Part", component(f"Series {n}", *files))
        xml = finding_aid(series, title=f"T{n}", eadid=f"e{n}", unitid=f"U{n}", repository=f"R{n}")
        resource = load(xml, f"{n}.xml")
    backlog.catch_up()
    names = {
        "repository": resource.repository_id,
        "resource": resource.local_id,
        "series": titled(f"Series {n}").local_id,
    }
    counts = {}
    for address in (*QUERIES, *BROWSE):
        client.get(address.format(**names))
        with CaptureQueriesContext(connection) as queries:
            assert client.get(address.format(**names)).status_code == 200
        counts[address] = len(queries)
    return counts
