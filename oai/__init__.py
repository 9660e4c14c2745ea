"""The feed: published records, sets, OAI-PMH, the browse page and ResourceSync."""

import crosswalks  # noqa: F401  (so that the old paths of moved modules import)
