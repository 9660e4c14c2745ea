"""The Django project: settings, URLs, the `muniment` command and its server."""

import crosswalks  # noqa: F401  (it makes the old paths of moved modules importable)

APPS = ("muniment", "archives", "oai", "harvester")
