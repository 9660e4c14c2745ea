"""In parallel, the longest files start first, so that no process is left to run one alone."""

from tests.support.shared import PROJECT

LONGEST_FIRST = [
    "feed/test_real_finding_aids.py",
    "exactness/test_real_processes.py",
    "importing/test_every_core.py",
    "exactness/test_state_machine.py",
    "admin/test_every_route.py",
    "consumers/test_feeds_on_a_real_site.py",
    "crosswalks/test_ead_corpus.py",
    "admin/test_a_week_in_a_browser.py",
    "harvester/test_archivesspace.py",
    "operation/test_slow_clients.py",
    "operation/test_outages.py",
    "operation/test_backup.py",
    "public/test_withdrawals.py",
    "harvester/test_exact_mirror.py",
    "crosswalks/test_records_are_valid.py",
    "profiles/test_payloads_are_sound.py",
    "operation/test_deployment.py",
    "operation/test_tutorial.py",
    "operation/test_embedding.py",
    "operation/test_upgrade.py",
    "operation/test_command_line.py",
]


def put_longest_first(items):
    """The order within a file stays as it is."""
    paths = [(PROJECT / "tests" / name).resolve(strict=True) for name in LONGEST_FIRST]
    places = {path: place for place, path in enumerate(paths)}
    items.sort(key=lambda item: places.get(item.path, len(places)))
