"""The attributes that each EAD 2002 element may have, and the repair of their values."""

import functools
import re
from collections.abc import Callable, Iterable
from typing import NamedTuple

from crosswalks.content import xmltext
from crosswalks.content.markup import collapse
from crosswalks.description import Attributes
from crosswalks.ead.schema import codes
from crosswalks.ead.schema.grammar import names
from crosswalks.values import dates
from crosswalks.vocabulary import DATE_KINDS, LEVELS, SOURCE_CODES

Repair = Callable[[str], str]
"""A function that returns a valid form of an attribute's value, or "" when there is none."""

# Letters that every edition of XML allows in a name.
LETTERS = "A-Za-zÀ-ÖØ-öø-ıĴ-ľŁ-ňŊ-žΑ-ΡΣ-ώА-яёא-תء-غف-يぁ-ゔァ-ヺ一-龥가-힣"
_NOT_TOKEN = re.compile(f"[^{LETTERS}0-9._:-]+")
_AGENCY = re.compile(r"([A-Za-z]{1,4})-([A-Za-z0-9:/-]{1,11})")


class Sifted(NamedTuple):
    kept: Attributes
    refused: Attributes


def token(value: str) -> str:
    return _NOT_TOKEN.sub("_", value).strip("_") if _NOT_TOKEN.search(value) else value


def words_of(value: str) -> str:
    """The inverse of `token` for a phrase: "map_case" becomes "map case"."""
    return " ".join(value.replace("_", " ").split()) if "_" in value else value


def agency_code(value: str, country: str = "") -> str:
    """An ISO 15511 code. One that lacks its prefix gets the country's."""
    for candidate in (value, f"{country}-{value}"):
        if match := _AGENCY.fullmatch(candidate):
            prefix = codes.country(match[1]) if len(match[1]) == 2 else match[1]
            if prefix:
                return f"{prefix}-{match[2]}"
    return ""


def _one_of(values: Iterable[str], **synonyms: str) -> Repair:
    spellings = {value.lower(): value for value in values} | synonyms
    return lambda value: spellings.get(value.lower(), "")


def _tokens(words: str) -> dict[str, Repair]:
    return dict.fromkeys(words.split(), token)


def _texts(words: str) -> dict[str, Repair]:
    return dict.fromkeys(words.split(), str)


def _choice(name: str, values: str, **synonyms: str) -> dict[str, Repair]:
    return {name: _one_of(values.split(), **synonyms)}


_COMMON = _texts("id altrender audience")
_ANALOG = _COMMON | _texts("encodinganalog")
_TYPED = _ANALOG | _texts("type")
_LABELLED = _ANALOG | _texts("label")
_DID_PART = _LABELLED | _TYPED
_SOURCED: dict[str, Repair] = {
    "source": lambda value: SOURCE_CODES.get(value.lower()) or token(value),
    "rules": token,
}
_CONTROLLED = _ANALOG | _SOURCED | _texts("authfilenumber normal")
_DATED = _tokens("era calendar") | _texts("certainty") | {"normal": dates.valid_normal}
_LEVELLED = _ANALOG | _tokens("otherlevel") | {"level": _one_of(LEVELS)}
_RENDER = _choice(
    "render",
    """altrender bold bolddoublequote bolditalic boldsinglequote boldsmcaps boldunderline
    doublequote italic nonproport singlequote smcaps sub super underline""",
    italics="italic",
)
_RULED = _tokens("colsep rowsep")
_ALIGN = _choice("align", "left right center justify char")
_VALIGN = _choice("valign", "top middle bottom")
_CELL = _RULED | _ALIGN | _texts("char") | _tokens("colname charoff")
_BEHAVIOUR = (
    _texts("arcrole title")
    | _choice("show", "new replace embed other none", showother="other", shownone="none")
    | _choice("actuate", "onLoad onRequest other none", actuateother="other", actuatenone="none")
)
_TARGETED = _COMMON | _texts("role title xpointer") | {"href": xmltext.any_uri}
_SIMPLE_LINK = _TARGETED | _BEHAVIOUR
_LOCATOR = _TARGETED | _texts("label")
_COUNTRY = {"countrycode": codes.country}

_TABLE: dict[str, dict[str, Repair]] = {
    """chronitem eventgrp blockquote frontmatter titlepage div indexentry namegrp ptrgrp p daodesc
    address addressline event defitem label listhead head01 head02 item""": _COMMON,
    """chronlist filedesc titlestmt editionstmt publicationstmt seriesstmt notestmt profiledesc
    creation langusage descrules revisiondesc change subtitle author sponsor did subarea accruals
    acqinfo appraisal custodhist prefercite bioghist controlaccess scopecontent arrangement
    bibliography fileplan otherfindaid index edition bibseries imprint publisher""": _ANALOG,
    """descgrp processinfo odd relatedmaterial separatedmaterial num accessrestrict altformavail
    originalsloc phystech userestrict""": _TYPED,
    "ead": _COMMON | _texts("relatedencoding"),
    "eadheader": _ANALOG
    | _texts("relatedencoding")
    | _tokens("langencoding scriptencoding dateencoding countryencoding repositoryencoding")
    | _tokens("findaidstatus"),
    "eadid": _texts("publicid urn url identifier encodinganalog mainagencycode") | _COUNTRY,
    "titleproper": _TYPED | _RENDER,
    "archdesc": _LEVELLED | _tokens("type") | _texts("relatedencoding"),
    "c": _LEVELLED | _tokens("tpattern"),
    "dsc": _ANALOG
    | _tokens("othertype tpattern")
    | _choice("type", "analyticover combined in-depth othertype", otherdsctype="othertype"),
    "runner": _COMMON | _texts("role") | _choice("placement", "header footer watermark"),
    "head": _COMMON | _texts("althead"),
    "unittitle materialspec": _DID_PART,
    "unitid": _DID_PART | _texts("identifier repositorycode") | _COUNTRY,
    "unitdate": _LABELLED | _DATED | _texts("datechar") | {"type": _one_of(DATE_KINDS)},
    "date": _TYPED | _DATED,
    "abstract": _DID_PART | {"langcode": codes.language},
    "container": _LABELLED | _tokens("type") | _texts("parent"),
    "physloc": _DID_PART | _texts("parent"),
    "langmaterial origination repository": _LABELLED,
    "language": _ANALOG | {"langcode": codes.language, "scriptcode": codes.script},
    "physdesc": _LABELLED | _SOURCED,
    "extent dimensions": _DID_PART | _texts("unit"),
    "physfacet": _DID_PART | _SOURCED | _texts("unit"),
    "note": _DID_PART | _choice("show", "embed new") | _choice("actuate", "onload onrequest"),
    "legalstatus": _COMMON | _tokens("type"),
    "corpname famname geogname name persname": _CONTROLLED | _texts("role"),
    "occupation subject function": _CONTROLLED,
    "genreform": _CONTROLLED | _TYPED,
    "title": _CONTROLLED | _TYPED | _RENDER | _SIMPLE_LINK,
    "emph": _texts("id altrender") | _RENDER,
    "lb": {},
    "abbr": _COMMON | _texts("expan"),
    "expan": _COMMON | _texts("abbr"),
    "list": _COMMON
    | _texts("mark")
    | _choice("type", "simple deflist marked ordered", unordered="marked")
    | _choice("numeration", "arabic upperalpha loweralpha upperroman lowerroman", decimal="arabic")
    | _choice("continuation", "continues starts"),
    "table": _COMMON
    | _RULED
    | _tokens("pgwide")
    | _choice("frame", "top bottom topbot all sides none"),
    "tgroup": _COMMON | _RULED | _ALIGN | _tokens("cols"),
    "colspec": _CELL | _tokens("colnum") | _texts("colwidth"),
    "thead tbody": _COMMON | _VALIGN,
    "row": _COMMON | _VALIGN | _tokens("rowsep"),
    "entry": _COMMON | _CELL | _VALIGN | _tokens("namest nameend morerows"),
    "dao extptr extref archref": _SIMPLE_LINK,
    "bibref": _SIMPLE_LINK | _ANALOG,
    "ptr ref": _SIMPLE_LINK | _texts("target"),
    "daoloc extptrloc extrefloc": _LOCATOR,
    "ptrloc refloc": _LOCATOR | _texts("target"),
    "daogrp linkgrp": _COMMON | _texts("role title"),
    "resource": _COMMON | _texts("role title label"),
    "arc": _COMMON | _BEHAVIOUR | _texts("from to"),
}
ALLOWED = {tag: rules for tags, rules in _TABLE.items() for tag in tags.split()}

LINK_TYPES = {
    tag: link_type
    for link_type, tags in {
        "simple": "dao extptr extref archref bibref title ptr ref",
        "locator": "daoloc extptrloc extrefloc ptrloc refloc",
        "extended": "daogrp linkgrp",
        "resource": "resource",
        "arc": "arc",
    }.items()
    for tag in tags.split()
}
XLINK_NAMES = names("href role arcrole title show actuate label from to")


@functools.lru_cache(maxsize=8192)
def sift(tag: str, pairs: Attributes) -> Sifted:
    """The attributes that `tag` may have, repaired and sorted; and those that it may not."""
    rules = ALLOWED[tag]
    given = {name: text for name, value in pairs if (text := collapse(value).strip())}
    kept, refused = [], []
    for name, value in sorted(given.items()):
        repaired = rules[name](value) if name in rules else ""
        if repaired and name in ("mainagencycode", "repositorycode"):
            repaired = agency_code(value, given.get("countrycode", ""))
        if repaired:
            kept.append((name, repaired))
        elif name != "audience":
            refused.append((name, value))
    return Sifted(tuple(kept), tuple(refused))


def prefixed(wrapper: str, values: dict[str, str]) -> dict[str, str]:
    """A wrapper's attributes, named for storing on one of its members: `physdesc/label`."""
    return {f"{wrapper}/{name}": value for name, value in values.items()}


def of_wrapper(wrapper: str, stored: Attributes) -> Attributes:
    """The inverse of `prefixed`."""
    prefix = f"{wrapper}/"
    return tuple((name[len(prefix) :], value) for name, value in stored if name.startswith(prefix))


def frozen(values: dict[str, str]) -> Attributes:
    return tuple(sorted(values.items())) if values else ()
