"""Check components' boxes against the cross-references of the Library of Congress's finding aids.

python -m benchmarks.boxes [FOLDER]
"""

import re
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from benchmarks import catalog
from crosswalks import ead
from crosswalks.content import markup
from crosswalks.content.text import plain
from crosswalks.description import Unit
from crosswalks.values import locations

_CITATION = re.compile(r"See (?:also )?Containers? ((?:[IVX]+: ?)?(?:[A-Z]+ ?)?\d+)", re.I)


class Reference(NamedTuple):
    title: str
    cited: str
    given: str

    @property
    def agrees(self) -> bool:
        """A range of boxes is cited, or given, by its first. "3/12" is box 3, folder 12."""
        return re.split("[-/]", self.given.replace(" ", ""))[0] == self.cited.replace(" ", "")


def references(root: Unit) -> Iterator[Reference]:
    """Each component that a "See Container 12" points at, once for each box that is cited."""
    targets = {}
    stack = [(root, locations.place(root, None))]
    while stack:
        unit, place = stack.pop()
        for name in (unit.ead_id, dict(unit.attributes).get("unittitle/id")):
            targets[name] = (unit.title, place.containers[0].indicator if place.containers else "")
        stack += [(child, locations.place(child, place)) for child in unit.children]
    citations = {
        (link.get("target"), cited[1])
        for unit in root.walk()
        for text in (unit.title, *(note.content for note in unit.notes))
        if "<ref" in text
        for link in markup.parse(text).iterfind(".//ref[@target]")
        if (cited := _CITATION.search(plain(markup.serialize(link))))
    }
    for target, box in sorted(citations):
        if target in targets:
            yield Reference(plain(targets[target][0]), box, targets[target][1])


def main() -> None:
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(sys.argv[1]) if sys.argv[1:] else catalog.unpack(Path(scratch))
        found = [
            (path.name, reference)
            for path in sorted(folder.rglob("*.xml"))
            if b"<ref" in (data := path.read_bytes()) and b"<ead" in data
            for reference in references(ead.read(data)[0].description.root)
        ]
    misses = [(name, reference) for name, reference in found if not reference.agrees]
    for name, (title, cited, given) in misses:
        print(f"{name}: “{title[:50]}” is cited in {cited} and given {given or 'no box'}")
    print(f"{len(found) - len(misses)} of {len(found)} components have the box that is cited")


if __name__ == "__main__":
    main()
