from oai.models.choices import FeedSettings, NamedSet
from oai.models.published import Dictionary, Failure, Item, Membership, Record, Run, Set, SetAlias

__all__ = [
    "Dictionary",
    "Failure",
    "FeedSettings",
    "Item",
    "Membership",
    "NamedSet",
    "Record",
    "Run",
    "Set",
    "SetAlias",
]
