"""What each EAD 2002 element may hold, in the terms of the tag library."""

from typing import NamedTuple


def names(words: str) -> frozenset[str]:
    return frozenset(words.split())


_BARE = names("ptr extptr emph lb")
_PLAIN = _BARE | names("abbr expan")
_REFERENCES = names("ref extref linkgrp bibref title archref")
_BASIC = _PLAIN | _REFERENCES
_ACCESS = names("corpname famname geogname name occupation persname subject genreform function")
_DATA = _ACCESS | names("date num origination repository unitdate unittitle")
_INSETS = names("address chronlist list note table blockquote")
_BLOCKS = _INSETS | {"p"}
_PARAGRAPH = _BASIC | _DATA | _INSETS
_DAOS = names("dao daogrp")
LOCATORS = names("ptrloc extptrloc refloc extrefloc arc resource")
ACCESS_POINTS = _ACCESS | {"title"}


EXTENT_TAGS = names("extent dimensions physfacet")
REPEATABLE_STATEMENTS = names("titleproper subtitle")


def _each(table: dict[str, frozenset[str]]) -> dict[str, frozenset[str]]:
    return {tag: allowed for tags, allowed in table.items() for tag in tags.split()}


MIXED = _each(
    {
        "abbr expan": frozenset(),
        "author sponsor runner subarea language head head01 head02 edition publisher": _BARE,
        "famname geogname genreform name occupation function persname subject": _BARE,
        "date num addressline": _BARE,
        "corpname": _BARE | {"subarea"},
        "legalstatus": _BARE | {"date"},
        "title": _BARE | names("date num"),
        "bibseries": _BARE | names("title num"),
        "imprint": _BARE | names("publisher geogname date"),
        "resource": names("emph lb"),
        "titleproper subtitle": _PLAIN | names("date num"),
        "descrules extent unitdate unitid container physloc abstract emph": _BASIC,
        "creation": _BASIC | {"date"},
        "langusage langmaterial": _BASIC | {"language"},
        "dimensions": _BASIC | {"dimensions"},
        "physfacet": _BASIC | _ACCESS | {"date"},
        "physdesc": _BASIC | _ACCESS | names("date dimensions physfacet extent"),
        "origination": _BASIC | names("corpname famname name persname"),
        "repository": _BASIC | names("address corpname name subarea"),
        "materialspec": _BASIC | names("num materialspec"),
        "unittitle": _BASIC | _ACCESS | names("unitdate num date bibseries edition imprint"),
        "p event item": _PARAGRAPH,
        "label": _BASIC | _DATA,
        "entry": _BASIC | _DATA | names("address list note"),
        "ref": _PARAGRAPH - names("ref linkgrp"),
        "extref": _PARAGRAPH - names("extref linkgrp"),
        "refloc extrefloc": _PARAGRAPH - _REFERENCES,
        "bibref": _PLAIN
        | names("ref extref title archref edition imprint num bibseries")
        | names("name famname persname corpname"),
        "archref": _PLAIN
        | _DAOS
        | names("ref extref title bibref abstract container langmaterial materialspec note")
        | names("origination physdesc physloc repository unitdate unitid unittitle"),
    }
)
"""Elements that hold text, with the elements allowed among it."""

EMPTY = names("lb arc ptr ptrloc extptr extptrloc colspec")

_NOTE_EXTRAS = _each(
    {
        "accruals acqinfo altformavail appraisal arrangement fileplan originalsloc": frozenset(),
        "phystech prefercite processinfo userestrict": frozenset(),
        "accessrestrict": names("legalstatus"),
        "custodhist": names("acqinfo"),
        "bioghist odd": _DAOS,
        "scopecontent": _DAOS | {"arrangement"},
        "bibliography otherfindaid relatedmaterial separatedmaterial": _REFERENCES,
        "controlaccess": ACCESS_POINTS,
    }
)

CHOICES = {tag: _BLOCKS | extras | {tag} for tag, extras in _NOTE_EXTRAS.items()} | _each(
    {
        "note daodesc descgrp dsc": _BLOCKS,
        "blockquote": _BLOCKS - {"blockquote"},
        "titlepage": _BLOCKS
        | names("author date edition num publisher bibseries sponsor titleproper subtitle"),
        "editionstmt": names("edition p"),
        "publicationstmt": names("publisher date address num p"),
        "seriesstmt": names("titleproper num p"),
        "notestmt": names("note"),
        "address": names("addressline"),
        "eventgrp": names("event"),
        "namegrp": ACCESS_POINTS | {"note"},
        "ptrgrp": names("ptr ref"),
        "linkgrp": LOCATORS,
        "thead tbody": names("row"),
        "row": names("entry"),
    }
)
"""Elements that hold one or more of these children, in any order, and no text."""

HEADED = frozenset(_NOTE_EXTRAS) | names("daodesc descgrp dsc index div list chronlist table")
"""Elements that may begin with a `<head>`."""


class Step(NamedTuple):
    """A place in a sequence: the elements that may fill it, and how few and how many of them."""

    tags: frozenset[str]
    fewest: int
    most: int


MANY = 1 << 30


def _steps(*steps: str) -> tuple[Step, ...]:
    counts = {"?": (0, 1), "*": (0, MANY), "+": (1, MANY), "!": (1, 1)}
    return tuple(Step(names(step[:-1]), *counts[step[-1]]) for step in steps)


_ANY_BLOCKS = " ".join(_BLOCKS) + "*"
SEQUENCES = {
    "list": (_steps("item+"), _steps("listhead?", "defitem+")),
    "listhead": (_steps("head01?", "head02?"),),
    "defitem": (_steps("label!", "item!"),),
    "chronlist": (_steps("listhead?", "chronitem+"),),
    "chronitem": (_steps("date!", "event eventgrp!"),),
    "table": (_steps("tgroup+"),),
    "tgroup": (_steps("colspec*", "thead?", "tbody!"),),
    "index": (_steps(_ANY_BLOCKS, "listhead?", "indexentry+"), _steps(_ANY_BLOCKS, "index+")),
    "indexentry": (
        _steps(" ".join(ACCESS_POINTS) + " namegrp!", "ptrgrp ptr ref?", "indexentry*"),
    ),
    "dao": (_steps("daodesc?"),),
    "daoloc": (_steps("daodesc?"),),
    "daogrp": (_steps("daodesc?", " ".join(LOCATORS) + " daoloc+"),),
    "revisiondesc": (_steps("change+"), _steps("list!")),
    "change": (_steps("date!", "item+"),),
    "frontmatter": (_steps("titlepage?", "div*"),),
    "div": (_steps(_ANY_BLOCKS, "div*"),),
}
"""Elements whose children come in a set order, with each form that the order may take."""

ELEMENT_ONLY = frozenset(CHOICES) | frozenset(SEQUENCES)

LINES = names("p head head01 head02 item event label entry addressline legalstatus")
"""Text that stands on its own, so that white space at either end of it means nothing."""
