"""The harvester's screens. Importing a module registers its own."""

from harvester.admin import mirrors, records, runs, sources  # noqa: F401
