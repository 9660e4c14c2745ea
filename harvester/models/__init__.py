from harvester.models.checkpoints import Checkpoint, Fragment, HeldRecord
from harvester.models.harvests import PERMISSION, Harvest
from harvester.models.mirrors import Mirror
from harvester.models.runs import Run

__all__ = ["PERMISSION", "Checkpoint", "Fragment", "Harvest", "HeldRecord", "Mirror", "Run"]
