from oai.models.configuration import FeedSettings, NamedSet
from oai.models.consumers import ConsumerFeed, Tally, Verdict
from oai.models.harvesters import AccessToken, Delay, FeedStatus, ServedPage
from oai.models.published import (
    Dictionary,
    Failure,
    Item,
    Membership,
    Record,
    Run,
    Segment,
    Set,
    SetAlias,
)

__all__ = [
    "AccessToken",
    "ConsumerFeed",
    "Delay",
    "Dictionary",
    "Failure",
    "FeedSettings",
    "FeedStatus",
    "Item",
    "Membership",
    "NamedSet",
    "Record",
    "Run",
    "Segment",
    "ServedPage",
    "Set",
    "SetAlias",
    "Tally",
    "Verdict",
]
