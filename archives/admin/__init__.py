"""The archivist's workbench. Importing a module registers its screens."""

from archives.admin import api_tokens, authorities, operations, repositories, tools, units, uploads  # noqa: F401
