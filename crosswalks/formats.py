"""The metadata formats that the feed offers. A site adds its own as another `Format`."""

import re
from collections.abc import Callable
from dataclasses import dataclass

from crosswalks import ead
from crosswalks.description import Description
from crosswalks.records.inheritance import Resolved
from crosswalks.tables import Addresses, Writer
from crosswalks.writers.oai_dc import OAI_DC
from crosswalks.writers.oai_dcterms import OAI_DCTERMS
from crosswalks.writers.oai_marc import OAI_MARC
from crosswalks.writers.oai_mods import OAI_MODS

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


def _finding_aid(description: Description, addresses: Addresses) -> Callable[[Resolved], bytes]:
    return lambda record: ead.write(description, url=addresses.page_url(record.unit.local_id))


BUILT_IN: tuple[Format, ...] = (
    Format("oai_dc", OAI_DC.schema, OAI_DC.namespace, OAI_DC, version=6),
    Format("oai_dcterms", OAI_DCTERMS.schema, OAI_DCTERMS.namespace, OAI_DCTERMS, version=6),
    Format("oai_mods", OAI_MODS.schema, OAI_MODS.namespace, OAI_MODS, version=6),
    Format(
        "oai_marc", OAI_MARC.schema, OAI_MARC.namespace, OAI_MARC, aliases=("marc21",), version=6
    ),
    Format("oai_ead", ead.SCHEMA, ead.NAMESPACE, _finding_aid, resources_only=True, version=2),
)
