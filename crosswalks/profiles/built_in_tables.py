"""The built-in formats as tables that profiles and staff can change."""

import functools
from collections.abc import Callable, Iterable

from crosswalks import extractors, formats
from crosswalks.content import links, xmltext
from crosswalks.content.text import MAX_CHARACTERS
from crosswalks.profiles.rows import Element, Row, Source, Table, Title, key_for
from crosswalks.records.inheritance import Resolved
from crosswalks.tables import Addresses, Crosswalk, FromFields, FromRecord, Target, tag, uri_tag
from crosswalks.writers.oai_dc import OAI_DC
from crosswalks.writers.oai_dcterms import OAI_DCTERMS
from crosswalks.writers.oai_marc import OAI_MARC, headings, titles
from crosswalks.writers.oai_marc.datafields import field
from crosswalks.writers.oai_mods import OAI_MODS

FORMATS = {each.prefix: each for each in formats.BUILT_IN}

DC_ELEMENTS = """title creator contributor subject description publisher date type format identifier
    source language relation coverage rights""".split()  # noqa: SIM905
REFINEMENTS = """alternative abstract tableOfContents created issued available extent medium
    spatial temporal isPartOf hasPart hasFormat isFormatOf hasVersion isVersionOf isReferencedBy
    references requires provenance accessRights license rightsHolder accrualPolicy audience
    bibliographicCitation""".split()  # noqa: SIM905

_GIVE_TEXT = (
    extractors.title,
    extractors.other_titles,
    extractors.related_titles,
    headings.related_titles,
    headings.uniform_titles,
    extractors.level,
    extractors.reference_code,
    extractors.repository_name,
    extractors.holder_name,
    extractors.holder_subarea,
    extractors.page_url,
    extractors.rights_uri,
    extractors.media_types,
)
_MODS_ELEMENTS = {
    'titleInfo type="alternative"/title': "Other title",
    "genre": "Genre",
    "originInfo/publisher": "Publisher",
    "physicalDescription/internetMediaType": "Media type",
    "abstract": "Abstract",
    "tableOfContents": "Table of contents",
    "note": "Note",
    'note type="ownership"': "Note of ownership",
    'note type="funding"': "Note of funding",
    "subject/topic": "Topic",
    "subject/geographic": "Place",
    "subject/genre": "Genre as subject",
    "classification": "Classification",
    "identifier": "Identifier",
    "location/physicalLocation": "Holding institution",
    "location/shelfLocator": "Shelf mark",
    'accessCondition type="restrictionOnAccess"': "Conditions of access",
    'accessCondition type="useAndReproduction"': "Conditions of use",
    "relatedItem/titleInfo/title": "Related title",
}
_MARC_FIELDS = {
    "099 ## $a": "Local call number",
    "246 3# $a": "Other title",
    "500 ## $a": "General note",
    "506 ## $a": "Restrictions on access",
    "520 ## $a": "Summary",
    "524 ## $a": "Preferred citation",
    "536 ## $a": "Funding",
    "540 ## $a": "Terms of use",
    "545 ## $a": "Biography or history",
    "561 ## $a": "Custodial history",
    "590 ## $a": "Local note",
    "650 #4 $a": "Topic",
    "651 #4 $a": "Place",
    "653 ## $a": "Uncontrolled term",
    "655 #4 $a": "Genre or form",
    "740 0# $a": "Related title",
}
# A record's heading is part of its frame: the first indicator of 245 says whether it has one.
_MARC_FRAME = ("leader", "001", "003", "008", "100", "245")


@functools.lru_cache(maxsize=64)  # several checks ask it of the same record's link
def is_web_address(text: str) -> bool:
    is_whole = len(text) <= MAX_CHARACTERS and text.lower().startswith(("http://", "https://"))
    return is_whole and bool(links.absolute(text) and xmltext.uri(text))


def text_element(name: str, single: bool = False) -> Element:
    return Element(name, name, tag(name), single)


def text_elements(prefix: str, names: Iterable[str]) -> dict[str, Element]:
    return {f"{prefix}:{name}": text_element(f"{prefix}:{name}") for name in names}


def link_element(name: str, target: Target | None = None, single: bool = True) -> Element:
    return Element(name, name, target or uri_tag(name), single, is_web_address, "a web address")


def _rows(
    crosswalk: Crosswalk,
    element_of: Callable[[str], str],
    texts_of: Callable[[Source], Source | None] = lambda source: source,
    fixed: tuple[str, ...] = (),
) -> tuple[Row, ...]:
    rows = []
    for rule in crosswalk.rules:
        element, source = element_of(rule.target.label), rule.source
        key = key_for(element, source)
        rows.append(Row(key, element, rule, texts_of(source), element.startswith(fixed)))
    return tuple(rows)


def _as_text(source: Source) -> Source | None:
    """The same values as plain text, where a row of MODS or MARC has such a form."""
    if source in _GIVE_TEXT:
        return source
    if isinstance(source, FromRecord):
        return None
    if source.read is extractors.passages_of or source.names == ("bibliography",):
        read = source.read
        return FromFields(
            source.label,
            source.names,
            lambda notes: [extractors.with_source(one.text, one.source) for one in read(notes)],
        )
    if source is extractors.genre_parts:
        return extractors.genres
    if source.names == ("access_points",) or source is extractors.related_work_parts:
        return extractors.words(source)
    return None


def _first_word(label: str) -> str:
    return label.split()[0].rstrip(",")


def _marc_title(title: Title) -> FromRecord:
    def read(record: Resolved, addresses: Addresses) -> Iterable[tuple[str, str]]:
        text = title(record)
        for indicators, statement in titles.title_statement.read(record, addresses):
            if text == record.title:
                yield indicators, statement
            else:
                skipped = titles.nonfiling(text, record.field("languages"))
                yield f"{indicators[0]}{skipped}", f"{text.removesuffix('.')}."

    return FromRecord("Title", read)


DUBLIN_CORE = Table(
    FORMATS["oai_dc"],
    "Simple Dublin Core",
    OAI_DC,
    _rows(OAI_DC, _first_word),
    text_elements("dc", DC_ELEMENTS),
)

DCTERMS = Table(
    FORMATS["oai_dcterms"],
    "Qualified Dublin Core, as ArchivesSpace gives it",
    OAI_DCTERMS,
    _rows(OAI_DCTERMS, _first_word),
    text_elements("dcterms", [*DC_ELEMENTS, *REFINEMENTS]),
)

MODS = Table(
    FORMATS["oai_mods"],
    "MODS",
    OAI_MODS,
    _rows(OAI_MODS, lambda label: label.removesuffix(" xlink:href"), _as_text, ("recordInfo",)),
    {path: Element(path, f"{label} ({path})", tag(path)) for path, label in _MODS_ELEMENTS.items()},
    order=lambda element: element.startswith("recordInfo"),
)

MARC = Table(
    FORMATS["oai_marc"],
    "MARC 21",
    OAI_MARC,
    _rows(OAI_MARC, _first_word, _as_text, _MARC_FRAME),
    {
        spec[:3]: Element(spec[:3], f"{spec}: {label}", field(spec))
        for spec, label in _MARC_FIELDS.items()
    },
    order=lambda element: element.replace("leader", "000"),
    titled=_marc_title,
)
