"""How long a command takes to start, against the first release on the same machine."""

import io
import statistics
import subprocess
import sys
import tarfile
from pathlib import Path

from benchmarks.figures import Figures, seconds
from tests.support.shared import PROJECT
from tests.support.site import Site

FIRST_RELEASE = "d23db46"


def measure(folder: Path, figures: Figures) -> None:
    """The command is `publish` with nothing to do, which also loads the site's addresses."""
    archive = subprocess.check_output(["git", "archive", FIRST_RELEASE], cwd=PROJECT)
    with tarfile.open(fileobj=io.BytesIO(archive)) as files:
        files.extractall(folder / "release", filter="data")

    def start(site: Site) -> float:
        command, code = (
            [sys.executable, "-m", "muniment", "publish"],
            site.environment["PYTHONPATH"],
        )
        options = {"cwd": code, "env": site.environment, "check": True, "capture_output": True}
        return seconds(lambda: subprocess.run(command, **options))

    with (
        Site(folder / "now", "") as now,
        Site(folder / "then", "", PYTHONPATH=str(folder / "release")) as then,
    ):
        _, *rounds = [(start(now), start(then)) for _ in range(10)]  # the first makes the databases
    figures.add("Starting a command", statistics.median(ours for ours, _ in rounds), "s")
    ratio = statistics.median(ours / theirs for ours, theirs in rounds)
    figures.ratio("That against the first release", ratio, at_most=0.6)
