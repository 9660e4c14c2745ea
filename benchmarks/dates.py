"""Check the date parser against the normal forms that archivists gave in real finding aids.

Run it as `python -m benchmarks.dates`. It exits with 1 if a target is missed.
"""

import argparse
import re
import tarfile
from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

from lxml import etree

from crosswalks.values import dates
from tests.support.shared import SHARED

AGREEMENT_TARGET = 98
ANSWER_TARGET = 97


class Given(NamedTuple):
    words: str
    normal: str


def finding_aids() -> Iterator[bytes]:
    yield from (path.read_bytes() for path in sorted((SHARED / "corpus/ead").glob("*.xml")))
    with tarfile.open(SHARED / "corpus/benchmark/loc.tar.xz") as archive:
        for member in archive:
            if member.name.endswith(".xml") and (file := archive.extractfile(member)):
                yield file.read()


def given_dates() -> Counter[Given]:
    parser = etree.XMLParser(recover=True, resolve_entities=False, huge_tree=True)
    found: Counter[Given] = Counter()
    for data in finding_aids():
        root = etree.fromstring(data, parser)
        for date in () if root is None else root.iter("{*}unitdate"):
            words = " ".join(date.xpath("string()").split())
            found[Given(words, date.get("normal", ""))] += 1
    return found


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--list", action="store_true", help="print disagreements and silences")
    listing = parser.parse_args().list
    dated: Counter[Given] = Counter()
    answered: Counter[Given] = Counter()
    compared: Counter[Given] = Counter()
    agreed: Counter[Given] = Counter()
    for given, count in given_dates().items():
        ours = dates.read_words(given.words).period.years
        theirs = dates.read_normal(given.normal).years
        if re.search(r"(?<!\d)[12]\d{3}(?!\d)", given.words):
            dated[given], answered[given] = count, count * any(ours)
        if any(ours) and any(theirs):
            compared[given], agreed[given] = count, count * (ours == theirs)
    if listing:
        for name, misses in (("differs", compared - agreed), ("no answer", dated - answered)):
            for given, count in misses.most_common():
                print(name, count, *given, sep="\t")
    results = [
        report("Years agree, where both give them", agreed, compared, AGREEMENT_TARGET),
        report("Answers, of dates with a four-digit year", answered, dated, ANSWER_TARGET),
    ]
    return 0 if all(results) else 1


def report(name: str, part: Counter[Given], whole: Counter[Given], target: int) -> bool:
    share = 100 * part.total() / whole.total()
    print(
        f"{name}: {part.total():,} of {whole.total():,}, {share:.1f}% (target {target}%); "
        f"counting each distinct date once, {100 * len(+part) / len(whole):.1f}%"
    )
    return share >= target


if __name__ == "__main__":
    raise SystemExit(main())
