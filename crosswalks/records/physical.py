"""Sorts a unit's physical description into extents, genre terms and notes."""

import re
from collections.abc import Iterator

from crosswalks.content.markup import Element, collapse, parse, serialize
from crosswalks.content.text import plain
from crosswalks.description import Extent, Note, SubjectLink
from crosswalks.ead import trees
from crosswalks.ead.schema.grammar import EXTENT_TAGS
from crosswalks.values import headings

Piece = Extent | Note | SubjectLink

_NUMBER = re.compile(r"[\d.,]+")
_COUNTED = re.compile(r"\d [^\W\d]{2,}\.?\Z")
_GOES_ON = re.compile(r"\(.*\)\.?|(?:in|including) \d.*")
_NUMBER_WORDS = (
    r"one|two|three|four|five|six|seven|eight|nine|ten|eleven|twelve|\w+teen"
    r"|(?:twen|thir|for|fif|six|seven|eigh|nine)ty"
    r"|half|(?:a )?(?:dozen|hundred|thousand)|un[eoa]?|deux|trois|quatre|cinq|sept|huit|neuf|dix"
    r"|eine?|zwei|drei|vier|fünf|sechs|een|twee|drie|vijf|zes|dos|tres|cuatro|cinco|due|tre"
)
# A number, but not a year in a sentence or the number of a box.
_AN_AMOUNT = re.compile(
    rf"\A\W*(?:\d|(?:{_NUMBER_WORDS})[ -])"
    r"|(?<![\w./-])(?!(?:1[5-9]|20)\d\d\b)\d[\d.,/½¼¾]*[\]\"”']? ?(?!and\b|to\b)[^\W\d]"
    r"|\b\d{4} (?!was\b|is\b|has\b)[a-z]+s\b|\w: ?\d|\(\d{1,3}\)",
    re.I,
)
_A_PLACE = re.compile(r"\W*(?:box(?:es)?|container|folders?) \d", re.I)
_AN_AMOUNT_STANDS_WITHIN = 100  # characters


def sorted_out(given: tuple[Extent, ...]) -> Iterator[tuple[Piece, str]]:
    """Each statement with its plain text.

    One that restates the extent before joins it: "2 boxes (1 foot)", "1 foot in 2 boxes".
    """
    found: list[tuple[Extent, str]] = []
    for part in (piece for extent in given for piece in _pieces(extent)):
        if not isinstance(part, Extent):
            yield part, plain(part.content if isinstance(part, Note) else part.subject.heading)
            continue
        text = _text(part)
        before, words = found[-1] if found else (part, "")
        is_pair = (before.kind, before.group) == (part.kind, part.group) and part.group
        if words == text and text.startswith("("):  # "(1 folder)" in each of two boxes
            found[-1] = before, f"{words} + {text}"
        elif words and is_pair and _GOES_ON.fullmatch(text):
            found[-1] = before, f"{words} {text}"
        else:
            found.append((part, text))
    yield from found


def _pieces(extent: Extent) -> Iterator[Piece]:
    if "<ref" in extent.value:
        whole = parse(extent.value)
        for reference in whole.findall("ref"):
            if plain(words := serialize(reference).strip()).lower().startswith("see "):
                yield Note("odd", words)
                trees.replace(reference, [])
        extent = extent._replace(value=serialize(whole))
    if extent.kind != "physdesc":
        yield extent
    elif "<" in extent.value and not trees.has_words(trees.own_text(whole := parse(extent.value))):
        yield from _tagged(whole, extent.group)
    else:
        yield _in_words(extent)


def _tagged(whole: Element, group: str) -> list[Piece]:
    """The statements of a physical description that has no words of its own to join them."""
    pieces: list[Piece] = []
    for element in whole:
        value, tag = serialize(element).strip(), str(element.tag)
        last = pieces[-1] if pieces else None
        if not plain(value):
            continue
        if tag in EXTENT_TAGS:
            attributes = tuple(element.items())
            pieces.append(Extent(value, element.get("unit", ""), tag, group, False, attributes))
        elif isinstance(last, Extent) and _NUMBER.fullmatch(_text(last)):  # "3" "photographs"
            pieces[-1] = last._replace(value=f"{last.value} {value}")
        elif tag == "genreform":
            term = headings.subject_from_heading("genre", value)
            pieces.append(SubjectLink(term._replace(source=element.get("source", ""))))
        else:
            pieces.append(_in_words(Extent(value, "", "physdesc", group)))
    return pieces


def _in_words(extent: Extent) -> Extent | Note:
    """Words that count and measure nothing, such as "In good condition", are not an extent."""
    text = _text(extent)
    is_amount = _AN_AMOUNT.search(text, 0, _AN_AMOUNT_STANDS_WITHIN) and not _A_PLACE.match(text)
    return extent if is_amount or extent.unit else Note("odd", extent.value)


def _text(extent: Extent) -> str:
    value, unit = plain(extent.value).rstrip(" ,;").removesuffix(" :"), extent.unit
    if not unit and _NUMBER.fullmatch(value):  # Archon puts the unit in `type`
        unit = dict(extent.attributes).get("type", "")
    unit = collapse(unit.replace("_", " "))
    if not value or unit.lower().removesuffix("s") in value.lower():
        return value
    return f"{value.removesuffix('.')} ({unit})" if _COUNTED.search(value) else f"{value} {unit}"
