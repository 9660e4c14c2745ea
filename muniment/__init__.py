"""The Django project: settings, URLs, the `muniment` command and its server."""

import crosswalks  # noqa: F401  (so that the old paths of moved modules import)
