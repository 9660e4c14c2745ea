"""Marks elements of a finding aid internal, and looks for their words in every consumer feed."""

from django.db import transaction
from hypothesis import HealthCheck, Phase, given, settings
from hypothesis import strategies as st
from lxml import etree

from archives import backlog
from archives.models import Repository, Resource
from oai.models import Verdict
from tests.crosswalks.test_nothing_internal_leaves import EAD, ELEMENTS, MARKER, own_markers
from tests.support.consumers import RIGHTS, harvester, make_feed
from tests.support.ead import load
from tests.support.profiles import FEEDS


def test_no_feed_has_what_is_internal_whether_it_was_once_public_or_not(db, client):
    for name in FEEDS:
        make_feed(name, name, digitized_only=False, top_level_only=False, hold_back=False)

    def published(xml):
        """The markers in each feed. A type and rights are added, which EDM cannot do without."""
        load(xml, force=True)
        Resource.objects.update(rights_uri=RIGHTS, type="StillImage")
        sent = {name: harvester(client, name).everything() for name in FEEDS}
        sent["reports"] = " ".join(Verdict.objects.values_list("title", flat=True)).encode()
        return {name: set(MARKER.findall(raw.decode().lower())) for name, raw in sent.items()}

    @settings(
        max_examples=6,
        phases=[Phase.generate],  # shrinking would take minutes
        deadline=None,
        derandomize=True,
        database=None,
        suppress_health_check=list(HealthCheck),
    )
    @given(st.sets(st.integers(1, ELEMENTS - 1), min_size=10, max_size=40), st.booleans())
    def hide(positions, once_public):
        root, hidden = etree.fromstring(EAD), set()
        elements = list(root.iter())
        for position in positions:
            elements[position].set("audience", "internal")
            hidden |= own_markers(elements[position])
        with transaction.atomic():
            if once_public:
                assert all(published(EAD).values())
                # The repository is a record of its own by now, which a finding aid cannot hide.
                hidden -= set(MARKER.findall(str(Repository.objects.values().get())))
            leaks = {
                name: hidden & found for name, found in published(etree.tostring(root)).items()
            }
            transaction.set_rollback(True)
        assert not any(leaks.values()), leaks

    backlog.catch_up()
    hide()
