"""The archivist's workbench. Importing a module registers its screens."""

from archives.admin import tools  # noqa: F401
