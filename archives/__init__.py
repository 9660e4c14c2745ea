"""The catalog: its models, admin, imports, REST API and public pages."""

import crosswalks  # noqa: F401  (so that the old paths of moved modules import)
