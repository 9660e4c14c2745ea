from harvester.models.checkpoints import Checkpoint, Fragment
from harvester.models.harvests import PERMISSION, Harvest
from harvester.models.mirrors import Mirror
from harvester.models.records import Dictionary, HeldRecord
from harvester.models.runs import Run

__all__ = [
    "PERMISSION",
    "Checkpoint",
    "Dictionary",
    "Fragment",
    "Harvest",
    "HeldRecord",
    "Mirror",
    "Run",
]
