"""Dates beside the title and coded, since portals look for them nowhere else."""

import re

from lxml import etree

from crosswalks.content import markup
from crosswalks.content.text import plain
from crosswalks.description import Date, Markup
from crosswalks.records.inheritance import Resolved
from crosswalks.values.coded_dates import coded
from crosswalks.values.dates import read_words

_DATE = "\0"  # stands for a date's words, and XML forbids it in a title
_AFTER_THE_TITLE = re.compile(rf"(?:[\s,;:.()\[\]–—{_DATE}-]|&amp;|\b(?:and|bulk)\b)*", re.I)
_MEANING = ("calendar", "certainty", "datechar", "era", "label")
_SEPARATORS = " ,:–—-(["
_LAST_WORD = re.compile(r"(?<![\w'’])([\w'’]{1,12}) \Z")
# A title cannot lose the date that one of these, or any shorter word in lower case, leads up to.
_LEADS_TO_A_DATE = re.compile(
    r"[a-zà-ÿ'’]{1,4}|(?i:about|after|around|before|between|circa|covering|dated|during|from|since"
    r"|through|until|years?|(?:l['’])?années?|après|avant|depuis|entre|jusqu['’]\w+|jahren?|zwischen"
    r"|jaren|sinds|tussen|vanaf|desde|hasta)"
)


def words_of(title: Markup) -> str:
    return plain(title).rstrip(" ,;")


def title_and_dates(record: Resolved) -> tuple[Markup, tuple[Date, ...]]:
    """The title without the dates at its end. A date in the midst of it stays, and is repeated."""
    title, given = record.unit.title, list(record.unit.dates)
    title, typed = untagged(title)
    for other in (note for note in record.unit.notes if note.kind == "unittitle"):
        typed += [date._replace(in_title=False) for date in untagged(other.content)[1]]
    if typed:
        said = {plain(date.expression) for date in given}
        given += [date for date in typed if plain(date.expression) not in said]
    if not given and "dates" in record.own:  # one that the title's own words make sure
        given = [date._replace(in_title=True) for date, _ in record.own["dates"].values]
    lifted = [date.expression.strip(" ,;.") for date in given if date.in_title]
    if lifted:
        title = _without(title, sorted(filter(None, lifted), key=len, reverse=True))
    return title, tuple(map(_coded, given))


def untagged(title: Markup) -> tuple[Markup, list[Date]]:
    """A title's words, and the dates that were tagged in it."""
    if "<unitdate" not in title:
        return title, []
    root = markup.parse(title)
    dates = [
        Date(
            markup.serialize(each),
            each.get("normal", ""),
            each.get("type", ""),
            in_title=True,
            attributes=tuple((name, each.get(name, "")) for name in _MEANING if each.get(name)),
        )
        for each in root.iter("unitdate")
    ]
    etree.strip_tags(root, "unitdate")
    return markup.serialize(root), dates


def _without(title: Markup, dates: list[Markup]) -> Markup:
    marked = title
    for words in dates:
        before, found, after = marked.rpartition(words)
        if found and not (before[-1:].isalnum() or after[:1].isalnum()):
            marked = before + _DATE + after
    kept, found, rest = marked.partition(_DATE)
    if not (found and _AFTER_THE_TITLE.fullmatch(rest)):
        return title
    last = _LAST_WORD.search(kept)
    if last and (_LEADS_TO_A_DATE.fullmatch(last[1]) or _is_part_of_a_date(last[1])):
        return title
    kept = kept.rstrip(_SEPARATORS)
    if not re.search(r"&#?\w+;\Z", kept):
        kept = kept.rstrip(f"{_SEPARATORS};")
    is_whole = kept.count("(") == kept.count(")") and kept.count("[") == kept.count("]")
    return kept if is_whole and words_of(kept) else title


def _is_part_of_a_date(word: str) -> bool:
    """A month or a season, as in "13 May-6 November 1762" with only its year marked."""
    return bool(read_words(f"{word} 1900").period.start)


def _coded(date: Date) -> Date:
    """EAD 2002 cannot code an open range, so one keeps whatever form it was given."""
    meaning = coded(date)
    start, end, normal = meaning.start, meaning.end, date.normal
    if start and end:
        normal = start if start == end else f"{start}/{end}"
    elif not (start or end):
        normal = ""
    words = date.expression if plain(date.expression) else markup.escape(meaning.words)
    kind = "bulk" if meaning.bulk else date.kind
    return date._replace(expression=words, normal=normal, kind=kind, in_title=False)
