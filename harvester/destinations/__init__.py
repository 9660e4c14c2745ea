"""Where harvested records go."""

from harvester.destinations.base import Context, Destination
from harvester.destinations.catalog import Catalog
from harvester.destinations.folder import Folder
from harvester.destinations.stored import Stored
from harvester.destinations.target import Target

__all__ = ["Catalog", "Context", "Destination", "Folder", "Stored", "Target"]
