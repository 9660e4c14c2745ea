"""Where a harvested record says that it came from (the OAI's provenance `about` container)."""

from crosswalks.content.markup import collapse
from harvester import datestamps
from harvester.client.responses import OAI, Record

_DESCRIPTION = f"{{{OAI}provenance}}originDescription"
_TEXTS = ("baseURL", "identifier", "datestamp", "metadataNamespace")
_LONGEST_TEXT = 2000


def origins(record: Record) -> list[dict[str, str]]:
    """Each origin, the latest first, by the schema's names. A date that is no date is blank."""
    abouts = [] if record.element is None else record.element.findall(f"{{{OAI}}}about")
    found = []
    for element in (one for about in abouts for one in about.iter(_DESCRIPTION)):
        texts = {name: element.findtext(f"{{*}}{name}", "") for name in _TEXTS}
        origin = {name: collapse(text).strip()[:_LONGEST_TEXT] for name, text in texts.items()}
        origin["datestamp"] = _date(origin["datestamp"])
        origin["harvestDate"] = _date(element.get("harvestDate", ""))
        origin["altered"] = "false" if element.get("altered") in ("false", "0") else "true"
        found.append(origin)
    return found


def is_whole(origin: dict[str, str]) -> bool:
    """Whether it has what the schema requires, so that it can be passed on."""
    return bool(origin["datestamp"] and origin["harvestDate"])


def _date(text: str) -> str:
    moment = datestamps.read(text)
    return datestamps.write(moment, len(text.strip()) > datestamps.DAY_LENGTH) if moment else ""
