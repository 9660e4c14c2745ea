"""The feed's screens. Importing a module registers them."""

from oai.admin import (  # noqa: F401
    consumer_feeds,
    dacs_filter,
    feed_settings,
    named_sets,
    records,
    status,
    tokens,
)
