"""The site's settings, on a data folder that lasts for one run."""

import atexit
import os
import shutil
import tempfile

os.environ["MUNIMENT_HOME"] = tempfile.mkdtemp(prefix="muniment-tests-")
os.environ["MUNIMENT_BASE_URL"] = "http://testserver"
atexit.register(shutil.rmtree, os.environ["MUNIMENT_HOME"], ignore_errors=True)

from muniment.settings import *  # noqa: E402, F403
from muniment.settings import DATABASES, MUNIMENT_HOME  # noqa: E402

if DATABASES["default"]["ENGINE"].endswith("sqlite3"):
    # A file, as in production: threads and other processes must see the same database.
    DATABASES["default"]["TEST"] = {"NAME": str(MUNIMENT_HOME / "test.sqlite3")}
    DATABASES["default"]["OPTIONS"]["init_command"] += "; PRAGMA synchronous=OFF"
else:
    DATABASES["default"]["TEST"] = {"NAME": f"test_muniment_{os.getpid()}"}

PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
WHITENOISE_AUTOREFRESH = True
