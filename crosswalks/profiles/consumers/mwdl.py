"""The Mountain West Digital Library, by version 3 of its Metadata Application Profile.

It harvests qualified Dublin Core where that is offered, and otherwise simple.
"""

import re

from crosswalks.profiles import common_checks as common
from crosswalks.profiles.built_in_tables import DUBLIN_CORE
from crosswalks.profiles.checks import SITE, Check, required
from crosswalks.profiles.edits import Drop, Move, OnlyOne, Replace
from crosswalks.profiles.extractors import (
    LIKE_A_URI,
    collection_title,
    iso_639_3_codes,
    one_edtf_date,
    plain_identifiers,
)
from crosswalks.profiles.profile import Offer, Profile
from crosswalks.profiles.qualified_dc import QUALIFIED_DC
from crosswalks.profiles.rows import MEDIA_TYPE

_POINT = r"-?\d[\dX]{3}(?:-[\dX]{2}){0,2}[~?%]?"
_EDTF = re.compile(
    rf"{_POINT}|(?:{_POINT}|\.\.)/(?:{_POINT}|\.\.)|\[(?:{_POINT})?\.\.(?:{_POINT})?]"
)

DATE = Check(
    "date",
    "a date with a year",
    "It has no date that can be coded in EDTF. Give it one, if only an estimate such as 1920-1940.",
    ("dc:date",),
    lambda sent: any(map(_EDTF.fullmatch, sent.values("dc:date"))),
    field="dates",
)
FORMAT = Check(
    "media-type",
    "a media type for its digital object",
    "Its file's media type is not known. Enter it on the digital object, such as image/jpeg.",
    ("dc:format",),
    lambda sent: any(map(MEDIA_TYPE.fullmatch, sent.values("dc:format"))),
)
ONE_LINK = Check(
    "one-link",
    "one link alone",
    "Two of its identifiers look like URIs, so either may be taken for its link. Send only one.",
    ("dc:identifier",),
    lambda sent: len(list(filter(LIKE_A_URI.search, sent.values("dc:identifier")))) < 2,
    place=SITE,
)

_IN_BOTH = (
    OnlyOne("dc:title"),
    Replace("dc:date/dates", one_edtf_date),
    OnlyOne("dc:date"),
    Replace("dc:identifier/reference-code", plain_identifiers),
    Drop("dc:identifier/persistent-identifiers"),
    Replace("dc:language/language-codes", iso_639_3_codes),
    Drop("dc:language/languages-that-have-no-code"),
)

MWDL = Profile(
    "mwdl",
    "Mountain West Digital Library",
    (
        Offer(
            QUALIFIED_DC,
            *_IN_BOTH,
            Drop("dcterms:created/dates-of-creation"),
            Move("dc:type/genre-or-form", "dcterms:medium"),
            Replace("dcterms:isPartOf/the-title-and-address-of-the-collection", collection_title),
        ),
        Offer(
            DUBLIN_CORE,
            *_IN_BOTH,
            Drop("dc:format/extent"),  # a format is the file's media type
            Drop("dc:type/genre-or-form"),
            Replace("dc:relation/the-title-and-address-of-the-collection", collection_title),
            checked=False,
        ),
    ),
    (
        required(common.TITLE),
        required(DATE),
        required(common.TYPE),
        required(FORMAT),
        required(common.LINK),
        required(ONE_LINK),
        required(common.RIGHTS),
        common.PUBLIC_HOST,
        common.RIGHTS_URI,
        common.REAL_TITLE,
        common.DESCRIPTION,  # its audit tool asks for these four
        common.SUBJECT,
        common.CREATOR,
        common.PLACE,
    ),
    digitized_only=True,
    title_pattern="context",
)
