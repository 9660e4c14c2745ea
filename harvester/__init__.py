"""The client side of OAI-PMH: harvests, schedules and deliveries."""

import crosswalks  # noqa: F401  (so that the old paths of moved modules import)
