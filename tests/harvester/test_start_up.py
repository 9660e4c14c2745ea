import os
import subprocess
import sys

from tests.support.shared import PROJECT

PROGRAM = """
import sys, django
django.setup()
import muniment.urls
assert "harvester.engine" in sys.modules
assert not {"httpx", "cryptography"} & sys.modules.keys()
"""


def test_slow_libraries_are_not_loaded_until_something_is_harvested(tmp_path):
    settings = {"DJANGO_SETTINGS_MODULE": "muniment.settings", "MUNIMENT_HOME": str(tmp_path)}
    command = [sys.executable, "-c", PROGRAM]
    subprocess.run(command, cwd=PROJECT, env=os.environ | settings, check=True)
