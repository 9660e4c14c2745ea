"""The metadata formats that the feed offers. A site adds its own as another `Format`."""

import re
from dataclasses import dataclass

from crosswalks.oai_dc import OAI_DC
from crosswalks.tables import Addresses, Writer

__all__ = ["BUILT_IN", "Addresses", "Format", "Writer"]

_PREFIX = re.compile(r"[A-Za-z0-9\-_.!~*'()]+")  # OAI-PMH 3.4


@dataclass(frozen=True)
class Format:
    """Raise `version` whenever the writer's output changes, so that records are published anew."""

    prefix: str
    schema: str
    namespace: str
    writer: Writer
    resources_only: bool = False
    aliases: tuple[str, ...] = ()
    version: int = 1

    def __post_init__(self) -> None:
        for prefix in (self.prefix, *self.aliases):
            if not _PREFIX.fullmatch(prefix):
                raise ValueError(
                    f"“{prefix}” cannot be a metadata prefix. Use letters, digits and underscores."
                )


BUILT_IN: tuple[Format, ...] = (Format("oai_dc", OAI_DC.schema, OAI_DC.namespace, OAI_DC),)
