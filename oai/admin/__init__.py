"""The feed's screens. Importing a module registers them."""

from oai.admin import feed_settings, named_sets, records, status, tokens  # noqa: F401
