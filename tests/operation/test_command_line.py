"""What `muniment` says about itself, and when it makes a data folder."""

import os
import re
import subprocess
import sys
import tomllib

import pytest

from tests.support.shared import PROJECT


@pytest.fixture
def muniment(tmp_path):
    """Runs the command in an empty folder, with no settings."""
    ours = ("MUNIMENT_", "DJANGO_", "DATABASE_URL")
    environment = {name: value for name, value in os.environ.items() if not name.startswith(ours)}
    environment |= {"PYTHONPATH": str(PROJECT), "COLUMNS": "200"}

    def run(*arguments):
        command = [sys.executable, "-m", "muniment", *arguments]
        return subprocess.run(
            command, cwd=tmp_path, env=environment, capture_output=True, text=True
        )

    return run


def described(text):
    return set(re.findall(r"^  (\w+)  +\S", text, re.MULTILINE))


@pytest.mark.parametrize("words", ["", "--help", "-h", "help"])
def test_help_describes_our_commands_and_few_others(muniment, tmp_path, words):
    done = muniment(*words.split())
    ours = {path.stem for path in PROJECT.glob("*/management/commands/[a-z]*.py")}
    borrowed = {"createsuperuser", "changepassword", "axes_reset", "check", "migrate"}
    assert done.returncode == 0 and described(done.stdout) == ours | borrowed
    assert not any(tmp_path.iterdir())


@pytest.mark.parametrize("words", ["--version", "version", "serve --version", "check --version"])
def test_the_version_is_ours(muniment, tmp_path, words):
    version = tomllib.loads((PROJECT / "pyproject.toml").read_text())["project"]["version"]
    assert muniment(*words.split()).stdout == f"muniment {version}\n"
    assert not any(tmp_path.iterdir())


@pytest.mark.parametrize(
    ("words", "status", "said"),
    [
        ("help --all", 0, "dumpdata"),
        ("help export", 0, "usage: muniment export"),
        ("serve --help", 0, "usage: muniment serve"),
        ("harvest -h", 0, "--into-catalog"),
        ("serv", 1, "Did you mean serve?"),
        ("serve --prot 80", 2, "unrecognized arguments: --prot"),
    ],
)
def test_questions_and_mistakes_make_no_data_folder(muniment, tmp_path, words, status, said):
    done = muniment(*words.split())
    assert done.returncode == status and said in done.stdout + done.stderr
    assert not any(tmp_path.iterdir())


def test_an_unlisted_command_runs_and_uses_the_key_that_it_saves(muniment, tmp_path):
    done = muniment("showmigrations", "oai")
    assert "[ ] 0001" in done.stdout
    key = tmp_path / "muniment-data/secret-key"
    key.unlink()
    code = "from django.conf import settings; print(settings.SECRET_KEY)"
    assert muniment("shell", "-v0", "-c", code).stdout.strip() == key.read_text()
