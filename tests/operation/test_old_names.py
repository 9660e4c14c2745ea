"""A program written against the first release still finds what it imports.

first_release_names.txt has a line for each module of that release: its path, then its names.
"""

import importlib
import subprocess
import sys
from pathlib import Path

import pytest

from archives import backlog
from archives.search.index import SearchIndex
from crosswalks import old_names
from tests.support.shared import PROJECT

LINES = Path(__file__).with_name("first_release_names.txt").read_text().splitlines()
RELEASED = {module: names for module, *names in map(str.split, LINES)}


def test_every_released_module_imports_with_its_names():
    missing = [
        f"{path}.{name}"
        for path, names in RELEASED.items()
        for module in [importlib.import_module(path)]
        for name in names
        if not hasattr(module, name)
    ]
    assert missing == []


def test_an_old_path_gives_the_same_module_and_leaves_it_its_new_name():
    for old, new in old_names.MOVED_MODULES.items():
        module = importlib.import_module(old)
        assert module is importlib.import_module(new)
        assert module.__name__ == module.__spec__.name == new


@pytest.mark.parametrize(
    "statement",
    [
        "from crosswalks.inheritance import Resolved",
        "from crosswalks import markup; markup.parse",
        "import crosswalks.ead.reader; crosswalks.ead.reader.read",
        "from crosswalks.oai_marc import control as old; "
        "from crosswalks.writers.oai_marc import control; assert old is control",
        "from archives.local_ids import for_resource",
    ],
)
def test_an_old_path_can_be_a_programs_first_import(statement):
    subprocess.run([sys.executable, "-c", statement], cwd=PROJECT, check=True)


def test_what_never_existed_is_still_an_import_error():
    with pytest.raises(ModuleNotFoundError):
        importlib.import_module("crosswalks.oai_marc.nothing")
    with pytest.raises(ImportError):
        from archives.worker import nothing  # noqa: F401


def test_a_renamed_argument_answers_to_its_old_keyword(db):
    assert backlog.catch_up(followers=[SearchIndex])
    assert backlog.pending(followers=[SearchIndex]) == {}
