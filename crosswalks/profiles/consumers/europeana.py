"""Europeana, through an aggregator. Each essential check is a rule of EDM's XSD or Schematron."""

from crosswalks.profiles import common_checks as common
from crosswalks.profiles.built_in_tables import DUBLIN_CORE
from crosswalks.profiles.checks import REPOSITORY, SITE, Check, essential
from crosswalks.profiles.edm import EDM
from crosswalks.profiles.profile import Offer, Profile

TITLE_OR_DESCRIPTION = Check(
    "title",
    "a title or a description",
    "It is sent with neither a title nor a description. Restore the title's row in the mapping.",
    ("dc:title", "dc:description"),
)
EDM_TYPE = Check(
    "type",
    "a type",
    "Europeana needs to know if it is text, an image, sound or video. Choose such a type for it.",
    ("edm:type",),
    field="type",
)
ABOUT = Check(
    "subject-or-type",
    "a type",
    "It has no subject, type, place or period. Choose its type, or add one of the others.",
    ("dc:subject", "dc:type", "dcterms:spatial", "dcterms:temporal"),
    field="type",
)
LANGUAGE_OF_TEXT = Check(
    "language",
    "a language",
    "It is a text, but gives no language. Add the language of the material.",
    ("dc:language",),
    lambda sent: sent.values("edm:type") != ["TEXT"] or sent.values("dc:language"),
    field="languages",
)
PROVIDER = Check(
    "provider",
    "a provider",
    "It does not say who delivers it. Add your aggregator's name as a constant in edm:provider.",
    ("edm:provider",),
    place=REPOSITORY,
)
RIGHTS = Check(
    "rights-uri",
    "a rights URI that Europeana accepts",
    "It has no rights URI on Europeana's list. Give it InC, InC-EDU, InC-OW-EU, NoC-NC, NoC-OKLR, "
    "CNE, a Creative Commons licence, CC0 or the Public Domain Mark.",
    ("edm:rights",),
    field="rights_uri",
)
SHOWN = Check(
    "link",
    "a link to its page or its file",
    "It is sent with no link to its page or its file. Restore one of those rows in the mapping.",
    ("edm:isShownAt", "edm:isShownBy"),
    place=SITE,
)
FILE = Check(
    "file",
    "a link to the file itself",
    "Europeana cannot show it. Link to the file itself, and enter its media type.",
    ("edm:isShownBy",),
)

EUROPEANA = Profile(
    "europeana",
    "Europeana",
    (Offer(EDM), Offer(DUBLIN_CORE, checked=False)),
    (
        essential(TITLE_OR_DESCRIPTION),
        essential(EDM_TYPE),
        essential(ABOUT),
        essential(LANGUAGE_OF_TEXT),
        essential(common.DATA_PROVIDER),
        essential(PROVIDER),
        essential(RIGHTS),
        essential(SHOWN),
        common.PUBLIC_HOST,
        common.REAL_TITLE,
        common.DATE,
        FILE,
    ),
    digitized_only=True,
    title_pattern="context",
)
