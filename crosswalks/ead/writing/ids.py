"""Makes ids valid and unique, and makes references point at them.

Elements are written separately, so each writes its ids and references as placeholders, between
characters that XML forbids. `Ids.resolve` replaces them once the document is whole.
"""

import re
from urllib.parse import unquote

from crosswalks.content.markup import collapse
from crosswalks.description import Unit
from crosswalks.ead.schema.attributes import LETTERS, token

NAMES = frozenset({"id", "target", "parent"})
LOCAL_ID_PREFIX = "muniment_"

_VALID = re.compile(f"[{LETTERS}_][{LETTERS}0-9._-]*")
_PENDING = re.compile("\x01(\\w+)\x02([^\x03]*)\x03")


def pending(name: str, value: str) -> str:
    return f"\x01{name}\x02{value}\x03"


class Ids:
    def __init__(self, root: Unit) -> None:
        self._taken: set[str] = set()
        self._suffixes: dict[str, int] = {}
        self._targets: dict[str, str] = {}  # each id as it was given, and as it is written
        self._of_units: dict[int, str] = {}
        waiting = []
        for unit in root.walk():
            if _VALID.fullmatch(unit.ead_id) and unit.ead_id not in self._taken:
                self._taken.add(unit.ead_id)
                self._of_units[id(unit)] = self._targets[unit.ead_id] = unit.ead_id
            elif unit.local_id or unit.ead_id:
                waiting.append(unit)
        for unit in waiting:
            wanted = LOCAL_ID_PREFIX + unit.local_id if unit.local_id else unit.ead_id
            self._of_units[id(unit)] = written = self._claim(wanted)
            self._targets.setdefault(collapse(unit.ead_id) or wanted, written)

    def of(self, unit: Unit) -> str:
        return self._of_units.get(id(unit), "")

    def resolve(self, xml: str) -> str:
        declared = [value for name, value in _PENDING.findall(xml) if name == "id"]
        written = [self._claim(value) for value in declared]
        of_units = set(self._targets)
        for value, claimed in zip(declared, written, strict=True):
            self._targets.setdefault(value, claimed)
        in_order = iter(written)

        def settle(match: re.Match[str]) -> str:
            name, value = match.groups()
            if name == "href":  # a link within the document, which must not name a hidden id
                return f' xlink:href="#{self._targets.get(unquote(value), "")}"'
            if name == "id":
                result = next(in_order)
                if value not in of_units:  # of a repeated id, a reference means the latest
                    self._targets[value] = result
            else:
                wanted = [value] if name == "target" or value in self._targets else value.split()
                result = " ".join(self._targets[one] for one in wanted if one in self._targets)
            return f' {name}="{result}"' if result else ""

        return _PENDING.sub(settle, xml)

    def _claim(self, wanted: str) -> str:
        if not _VALID.fullmatch(wanted):
            wanted = token(wanted).replace(":", "_")
            wanted = wanted if _VALID.fullmatch(wanted) else f"id_{wanted}"
        claimed = wanted
        while claimed in self._taken:
            self._suffixes[wanted] = number = self._suffixes.get(wanted, 1) + 1
            claimed = f"{wanted}_{number}"
        self._taken.add(claimed)
        return claimed
