"""`compare_feeds`, with this site's own feed served on a port."""

import io
import threading
from wsgiref.simple_server import WSGIRequestHandler, make_server

import pytest
from django.core.handlers.wsgi import WSGIHandler
from django.core.management import CommandError, call_command
from django.db import connections

from oai.models import FeedSettings
from tests.support import ead
from tests.support.factories import FeedSettingsFactory

pytestmark = pytest.mark.django_db(transaction=True)


class _Quiet(WSGIRequestHandler):
    def log_message(self, *_):
        pass


@pytest.fixture
def our_feed(settings):
    settings.ALLOWED_HOSTS = ["*"]
    with make_server("127.0.0.1", 0, WSGIHandler(), handler_class=_Quiet) as server:
        thread = threading.Thread(
            target=lambda: (server.serve_forever(0.01), connections.close_all())
        )
        thread.start()
        yield f"http://127.0.0.1:{server.server_port}/oai"
        server.shutdown()
        thread.join()


def test_it_lists_what_a_consumer_would_gain_lose_or_see_twice(aspace, harvest, our_feed):
    def compare():
        output = io.StringIO()
        try:
            call_command("compare_feeds", aspace.url, "--ours", our_feed, stdout=output)
        except CommandError as error:
            output.write(f"FAILED {error}")
        return output.getvalue()

    aspace.version = (3, 3)
    reed = aspace.add("Reed")
    diary = aspace.add("Diary, early", reed)
    harvest("--into-catalog", url=aspace.url)
    local = ead.load(ead.finding_aid(title="Made here"))
    late = aspace.add("Sedge")
    report = compare()
    assert "keep 0 records, gain 1, lose 1 and see 2 twice" in report
    assert f"gain\toai:muniment.example.org:{local.local_id}\n" in report
    assert f"lose\t{aspace.prefix}{late.uri}\n" in report
    ours = f"oai:muniment.example.org:{ead.titled('Diary, early').local_id}"
    assert f"twice\t{aspace.prefix}{diary.uri}\t{ours}\tthe same title\n" in report
    assert report.endswith("set the ArchivesSpace identifier prefix to oai:archivesspace/")
    FeedSettingsFactory(archivesspace_prefix=aspace.prefix)
    harvest("--into-catalog", "--method", "ARCHIVESSPACE", url=aspace.api)
    assert compare().endswith("keep 3 records, gain 1, lose 0 and see 0 twice.\n")


def test_the_default_from_header_passes_our_strict_profile(harvest, our_feed):
    FeedSettingsFactory(strict=True)
    assert FeedSettings.load().strict
    assert harvest(url=our_feed).run.status == "succeeded"
