"""Tells a date of publication by the imprint that it ends: "Leipzig: Peters Verlag, 1923"."""

import re

from crosswalks.content.markup import MarkupError, escape, parse
from crosswalks.content.text import plain
from crosswalks.description import Date, Markup
from crosswalks.sources.terms import key, keys
from crosswalks.values.coded_dates import PUBLICATION, as_event, coded

_TAGGED = re.compile(r"<imprint\b[^<>]*>(?!.*<imprint\b)(.*)", re.S)
_LABELLED_LINE = re.compile(r"<lb ?/>(?=[\w\s]{1,30}:\s*<imprint\b)")
_TAG = re.compile(r"<[^<>]*>")
_UNTAGGED = re.compile(
    r"(?:[.;] |\()(?P<place>(?:St\. )?[A-Z][^.:;()]{1,30}?)(?:, [A-Z][\w. ]{1,15}?)?(?P<isbd> ?): "
    r"(?P<publisher>[^:;()]{2,80}, [^:;,()]{4,24})\)?\.?\Z"
)
_PUBLISHING_CITIES = keys(
    """Amsterdam, Antwerp, Austin, Baltimore, Barcelona, Basel, Berkeley, Berlin, Boston, Bruxelles,
    Brussels, Budapest, Buenos Aires, Cambridge, Chicago, Cincinnati, Cleveland, Copenhagen,
    Den Haag, Dresden, Dublin, Edinburgh, Firenze, Frankfurt, Garden City, Genève, Hamburg, Köln,
    Leiden, Leipzig, Lisboa, London, Los Angeles, Lyon, Madrid, Mainz, Milan, Milano, Moscow,
    Moskva, München, Munich, Nashville, New Haven, Oxford, Paris, Philadelphia, Prague, Princeton,
    Providence, Roma, Rome, San Francisco, Seattle, St. Louis, Stockholm, Stuttgart, Tokyo, Torino,
    Mexico, New York, Toronto, Vienna, Washington, Wien, Zürich"""
)
# Without one of these, "Paris: Eiffel Tower, 1923" may as well be a photograph.
_A_PUBLISHER = re.compile(
    r"\b(?:press|publi\w+|books?|print\w*|sons?|brothers|co|inc|ltd|corporation|\w*verlag"
    r"|söhne|[ée]dit(?:ions?|eurs?|ore|orial)|edi[cz]ion\w+|librairie|imprimerie|uitgeverij)\b|&",
    re.I,
)
_UNPUBLISHED = re.compile(
    r"(?i)(?:\w+ )?(?:letters|correspondence|files|photographs|records) ?[.;(]"
)
_LAST_DATE = re.compile(r"(?:\A|, )((?:[A-Z][a-z]+\.?,? (?:\d\d?, )?)?[^,:]+?)[).]*\Z")


def with_publication(title: Markup, dates: tuple[Date, ...]) -> tuple[Date, ...]:
    """A unit's dates, in which that of its title's imprint is one of publication."""
    imprint = _imprint(title) if ":" in title or "<imprint" in title else ""
    if not imprint:
        return dates
    if not dates and (last := _LAST_DATE.search(imprint[-200:])):
        date = Date(escape(last[1]), in_title=True)
        dates = (date,) if coded(date).start else ()
    return tuple(_published(date, imprint) for date in dates)


def apart_from_title(title: Markup) -> tuple[Markup, Markup]:
    """The title proper, and a last line that labels its imprint: "Published: Ely, 1923"."""
    line = _LABELLED_LINE.search(title) if "<imprint" in title else None
    if line and title[: line.start()].strip() and _is_well_formed(title[: line.start()]):
        return title[: line.start()], title[line.end() :]
    return title, ""


def _is_well_formed(words: Markup) -> bool:
    try:
        parse(words)
    except MarkupError:
        return False
    return True


def _imprint(title: Markup) -> str:
    """From the imprint to the end of the title, since its date often stands outside the tag."""
    if tagged := _TAGGED.search(title):
        return plain(_TAG.sub(" ", tagged[1]))
    found = _UNTAGGED.search(plain(title)[-200:])
    if not found or key(found["place"]) not in _PUBLISHING_CITIES or _UNPUBLISHED.match(title):
        return ""
    is_cited = found["isbd"] or "<title" in title or "<bibref" in title
    return found["publisher"] if is_cited or _A_PUBLISHER.search(found["publisher"]) else ""


def _published(date: Date, imprint: str) -> Date:
    words = plain(date.expression).strip(" ,;.")
    return (as_event(date, PUBLICATION) if words and words in imprint else None) or date
