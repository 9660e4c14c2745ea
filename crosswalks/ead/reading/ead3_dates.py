"""Rewrites EAD3's structured dates as EAD 2002's."""

from crosswalks.content.markup import Element
from crosswalks.ead.conventions.marks import dissolve, mark, marked, members, push_down
from crosswalks.ead.report import Report
from crosswalks.ead.trees import Node, fill, replace, take
from crosswalks.values.dates import FOUR_DIGITS

_NO_START, _NO_END = "0000", "9999"


def date(element: Element, report: Report) -> None:
    """A single date or a range becomes a `<date>`. A set of dates is converted with its parent."""
    ends = element.findall("fromdate") + element.findall("todate") or [element]
    if any(map(marked, ends)):
        mark(element)
    if any(end.get(name) for end in ends for name in ("notbefore", "notafter")):
        element.set("certainty", "approximate")
    normals = [_take_normal(end) for end in ends]
    if element.tag == "daterange" and ends != [element]:
        words: list[Node] = []
        for end, normal in zip(ends, normals, strict=True):
            words += ["-"] if end.tag == "todate" else []
            words += dissolve(end, report) or [normal]
        if len(ends) == 1 and ends[0].tag == "fromdate":
            words.append("-")
            normals.append(_NO_END)
        elif len(ends) == 1:
            normals.insert(0, _NO_START)
        others = [node for node in take(element) if node not in ends]
        fill(element, [*words, " ", *others])
    element.tag = "date"
    if all(normals):
        element.set("normal", "/".join(normals))


def _take_normal(end: Element) -> str:
    """Its standard form or, failing that, the bounds of a date that is not known exactly."""
    normal, earliest, latest = (
        end.attrib.pop(name, "") for name in ("standarddate", "notbefore", "notafter")
    )
    if normal or not (earliest or latest):
        return normal
    if end.tag == "datesingle":
        return f"{earliest or _NO_START}/{latest or _NO_END}"
    return earliest if end.tag == "fromdate" else latest


def unitdatestructured(element: Element, in_words: set[Element]) -> None:
    """Its dates become `<unitdate>`s, unless one of those `in_words` gives the same date."""
    push_down(element)
    dates = element.findall("date")
    for each in dates:
        each.tag = "unitdate"
        each.attrib.update({**element.attrib, **each.attrib})
        element.attrib.pop("id", None)
    worded = _same_in_words(element, dates, in_words)
    if worded is None:
        replace(element, members(element))
        return
    in_words.remove(worded)
    ends = sorted(end for each in dates for end in each.get("normal", "").split("/"))
    normal = dates[0].get("normal", "") if len(dates) == 1 else f"{ends[0]}/{ends[-1]}"
    for name, value in {**dates[0].attrib, "normal": normal}.items():
        worded.set(name, worded.get(name) or value)
    replace(element, [])


def _same_in_words(
    structured: Element, dates: list[Element], in_words: set[Element]
) -> Element | None:
    """The `<unitdate>` beside a structured date that gives the same date in words."""
    if not dates or not all(each.get("normal") for each in dates):
        return None
    did = next(structured.iterancestors())
    years = {year for each in dates for year in FOUR_DIGITS.findall(each.get("normal", ""))}
    years -= {_NO_START, _NO_END}
    alike = [other for other in did if other in in_words and _agree(other, dates)]
    for other in alike:
        if years and _years(other) == years:
            return other
    # "The 1920s" or "1920-30" has other years than its structured form, but none outside it.
    is_only_pair = len(alike) == 1 and len(did.findall("unitdatestructured")) == 1
    if is_only_pair and years and (stated := _years(alike[0])):
        is_within = min(years) == min(stated) and max(stated) <= max(years)
        return alike[0] if is_within else None
    return None


def _years(worded: Element) -> set[str]:
    return set(FOUR_DIGITS.findall(" ".join(worded.itertext())))


def _agree(worded: Element, dates: list[Element]) -> bool:
    """Whether they are dates of the same kind, and as public as each other."""
    first = dates[0]
    if any(marked(each) != marked(worded) for each in dates):
        return False
    if (worded.get("unitdatetype") == "bulk") != (first.get("unitdatetype") == "bulk"):
        return False
    events = {each.get("datechar") or each.get("label") for each in (worded, first)}
    if len({event.lower() for event in events if event}) > 1:
        return False
    return worded.get("normal") in (None, first.get("normal"))
