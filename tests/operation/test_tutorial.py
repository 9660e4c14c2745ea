"""The commands of docs/tutorial.md, run in order, print what that page says they print."""

import re
import shlex
import shutil
import subprocess
import sys

import pytest

from muniment.first_run import SAMPLE
from tests.support.shared import PROJECT
from tests.support.site import Site

BLOCKS = re.findall(r"```(\w+)\n(.*?)```", (PROJECT / "docs/tutorial.md").read_text("utf-8"), re.S)
MUNIMENT = f'muniment() {{ {shlex.quote(sys.executable)} -m muniment "$@"; }}\n'


def shell(site, commands):
    """What the commands print. Each must succeed, except that `audit` may find something."""
    script = re.sub(r"(?m)^muniment audit .*", r"\g<0> || [ $? = 1 ]", commands)
    script = MUNIMENT + script.replace("http://127.0.0.1:8000", site.url)
    done = subprocess.run(
        ["bash", "-ec", script], cwd=site.folder, env=site.environment, capture_output=True
    )
    assert done.returncode == 0, (commands, done.stdout, done.stderr)
    return done.stdout.decode()


@pytest.mark.skipif(not (shutil.which("bash") and shutil.which("curl")), reason="needs bash, curl")
def test_the_tutorial_leads_from_ead_to_a_harvest(tmp_path):
    shutil.copytree(SAMPLE, tmp_path / "muniment/sample")
    (_, install), *steps = BLOCKS
    assert "pip install" in install
    home = str(tmp_path / "muniment-data/tutorial")
    # PYTHONSAFEPATH keeps the copied folder from passing for the package.
    with Site(tmp_path, MUNIMENT_HOME=home, MUNIMENT_BASE_URL="", PYTHONSAFEPATH="1") as site:
        printed = ""
        for language, block in steps:
            if language == "text":
                assert [line for line in block.splitlines() if line not in printed] == [], printed
            elif block.startswith("muniment serve"):
                site.serve(*block.split()[2:])
                assert "as archivist with the password" in site.log
                # The edit that the reader makes in the admin.
                site.python("Repository.objects.update(country_code='US')")
            else:
                printed = shell(site, block)
    finding_aids = [path.read_bytes() for path in tmp_path.glob("muniment-data/portal/*.xml")]
    assert len(finding_aids) == 2 and not any(b"Personnel" in one for one in finding_aids)
