"""ArchivesSpace's bulk import templates, in every release since Harvard's plug-in.

Columns are found by their field codes. A repeated group of columns ends in "_2", "_3" and so on;
the first has "_1" in some releases and nothing in others.
"""

import re
from collections.abc import Iterator
from typing import NamedTuple

from crosswalks import vocabulary
from crosswalks.content import markup
from crosswalks.description import (
    AgentLink,
    Container,
    Date,
    DigitalObject,
    Extent,
    Identifier,
    Language,
    Note,
    SubjectLink,
    Unit,
)
from crosswalks.spreadsheets import addresses, values, withholding
from crosswalks.spreadsheets.grids import Line
from crosswalks.spreadsheets.rows import Row, words
from crosswalks.values import headings

_FIRST_OF_GROUP = re.compile(
    r"(dates_label|begin|end|date_type|expression|date_(?:certainty|era|calendar)|t_\w+restrict)_1"
)
_OWN_CODES = frozenset(
    """ead res_uri unit_id ao_ref_id ao_uri cont_instance_type indicator_1 dates_label
    restrictions_flag n_scopecontent digital_object_link rep_file_uri""".split()  # noqa: SIM905
)
_GROUPS = ("", *(f"_{number}" for number in range(2, 21)))
_DATE_KINDS = {"inclusive": "inclusive", "bulk": "bulk", "single": "single", "range": "inclusive"}
_AGENT_KINDS = {"people": "person", "families": "family", "corporate_entities": "corporate"}
_AGENT = re.compile(rf"({'|'.join(_AGENT_KINDS)})_agent_header(_\d+)")
_SUBJECT = re.compile(r"(subject_\d+)_term")
_NOTE = re.compile(r"n_([a-z]+)(?:_\d+)?")
_ROLES = {role: role for role in vocabulary.AGENT_ROLES}
_SUBJECT_KINDS = {kind: kind for kind in vocabulary.SUBJECT_KINDS} | {
    "genreform": "genre",
    "uniformtitle": "title",
    **dict.fromkeys(("topical", "temporal", "culturalcontext", "styleperiod"), "topic"),
    "technique": "topic",
}
_SOURCES = {
    "library of congress subject headings": "lcsh",
    "art architecture thesaurus": "aat",
    "getty thesaurus of geographic names": "tgn",
    "medical subject headings": "mesh",
    "local sources": "local",
    "unspecified ingested source": "",
    "ingest": "",
}
_SCRIPTS = {
    "arabic": "Arab",
    "cyrillic": "Cyrl",
    "devanagari": "Deva",
    "greek": "Grek",
    "hebrew": "Hebr",
    "japanese": "Jpan",
    "korean": "Kore",
    "latin": "Latn",
}


class Attachment(NamedTuple):
    """A row of the digital object template: files for a component that is already described."""

    row: int
    column: str
    reference: str  # the component's ref id or URI
    files: tuple[DigitalObject, ...]


def meaning(heading: str) -> str:
    code = words(heading).replace(" ", "_")
    return first[1] if (first := _FIRST_OF_GROUP.fullmatch(code)) else code


def is_header(line: Line) -> bool:
    codes = set(map(meaning, line.cells.values()))
    if any(re.match(r"archivesspace\w*_field_code", code) for code in codes):
        return True
    if codes & {"box", "folder", "date"}:  # a plain sheet that borrows a code or two
        return False
    return bool(codes & _OWN_CODES) and (
        {"hierarchy", "level", "title"} <= codes or bool(codes & {"ao_ref_id", "ao_uri"})
    )


def is_labels(row: Row) -> bool:
    """The row of labels that the template has under its field codes."""
    return any(
        words(text).startswith(("field name", "hierarchical relationship", "ref id", "ead id"))
        for key, text in row.cells.items()
        if key.startswith("archivesspace") or key in ("hierarchy", "ao_ref_id", "ead")
    )


def is_switch(key: str) -> bool:
    return key.startswith("p_") or key.endswith("publish") or key == "restrictions_flag"


def unit(row: Row) -> Unit:
    return withholding.heeding_hidden(row, _unit)


def _unit(row: Row) -> Unit:
    level = row.choice("level", values.LEVELS)
    return Unit(
        ead_id=row.text("ref_id"),
        level=level,
        other_level=row.text("other_level") if level == "otherlevel" else "",
        title=values.title(row),
        type=values.record_type(row),
        rights_uri=values.rights_uri(row),
        internal=not withholding.is_published(row, "publish"),
        identifiers=(Identifier(values.code(row, "unit_id")),) if "unit_id" in row.cells else (),
        dates=tuple(_dates(row)),
        extents=tuple(_extents(row)),
        languages=tuple(_languages(row)),
        notes=tuple(_notes(row)),
        agents=tuple(_agents(row)),
        subjects=tuple(_subjects(row)),
        containers=tuple(_containers(row)),
        digital_objects=_files(row),
    )


def attachment(row: Row) -> Attachment:
    reference, uri = row.text("ao_ref_id"), row.text("ao_uri")
    key = "ao_ref_id" if reference or (not uri and "ao_ref_id" in row.columns) else "ao_uri"
    holder = withholding.heeding_hidden(row, lambda seen: Unit(digital_objects=_files(seen)))
    files = tuple(
        one._replace(internal=one.internal or row.is_hidden) for one in holder.digital_objects
    )
    if not (reference or uri):
        row.error(key, "It is blank. Give the Ref ID or URI of the component that has the file.")
    return Attachment(row.number, row.columns.named(key), reference or uri, files)


def _withheld(row: Row, key: str) -> bool:
    """Whether the publish cell `key` is blank or false.

    Older templates have only one, for the whole row. A column that is absent hides nothing.
    """
    return key in row.columns and not withholding.is_published(row, key)


def _term(row: Row, key: str) -> str:
    """A controlled value, which a sheet may give by its code: "linear_feet"."""
    return row.text(key) if row.columns.is_literal else row.text(key).replace("_", " ")


def _groups(row: Row, *keys: str) -> list[str]:
    return [n for n in _GROUPS if any(key + n in row.columns.places for key in keys)]


def _dates(row: Row) -> Iterator[Date]:
    for n in _groups(row, "begin", "end", "expression"):
        kind, label = row.choice(f"date_type{n}", _DATE_KINDS), row.text(f"dates_label{n}")
        if date := values.date(row, f"expression{n}", f"begin{n}", f"end{n}"):
            stated = values.attributes(
                datechar=label.lower(),
                certainty=row.text(f"date_certainty{n}").lower(),
                era=row.text(f"date_era{n}").lower(),
                calendar=row.text(f"date_calendar{n}").lower(),
            )
            yield date._replace(
                kind="" if kind == "single" else kind or date.kind,
                attributes=values.attributes(**dict(date.attributes + stated)),
            )


def _extents(row: Row) -> Iterator[Extent]:
    for group, n in enumerate(_groups(row, "number", "container_summary", "dimensions"), 1):
        amount = f"{values.number(row, f'number{n}')} {_term(row, f'extent_type{n}')}".strip()
        row.refuse_date(f"number{n}")
        if f"extent_type{n}" in row.cells and f"number{n}" not in row.cells:
            row.error(f"number{n}", "It is blank, though there is an extent type. Give a number.")
        pieces = (
            ("extent", markup.escape(amount)),
            ("extent", row.line(f"container_summary{n}")),
            ("physfacet", row.line(f"physical_details{n}")),
            ("dimensions", row.line(f"dimensions{n}")),
        )
        portion = values.attributes(**{"physdesc/altrender": row.text(f"portion{n}").lower()})
        for kind, value in pieces:
            if value:
                yield Extent(value, kind=kind, group=str(group), attributes=portion)
    for key, kind in _note_cells(row):
        if kind in vocabulary.EXTENT_KINDS:
            label = values.attributes(label=row.text(f"l{key[1:]}"))
            internal = _withheld(row, f"p{key[1:]}")
            yield Extent(row.line(key), kind=kind, internal=internal, attributes=label)


def _languages(row: Row) -> Iterator[Language]:
    for n in _groups(row, "l_lang"):
        if name := row.text(f"l_lang{n}"):
            script = row.cells.get(f"l_langscript{n}", "").lower()
            code = _SCRIPTS.get(script) or (script.title() if len(script) == 4 else "")
            if code:
                row.text(f"l_langscript{n}")
            yield values.language(row, f"l_lang{n}", name, code)


def _note_cells(row: Row) -> list[tuple[str, str]]:
    return [(key, found[1]) for key in row.cells if (found := _NOTE.fullmatch(key))]


def _notes(row: Row) -> Iterator[Note]:
    for key, kind in _note_cells(row):
        if kind in vocabulary.BLOCK_NOTE_KINDS or kind in vocabulary.INLINE_NOTE_KINDS:
            note = values.note(row, key, kind, _withheld(row, f"p{key[1:]}"))
            if terms := _restriction_terms(row, key[2:]):
                note = note._replace(
                    content=f'{note.content}\n\n<p audience="internal">{terms}</p>'
                )
            if kind == "accessrestrict":
                note = _with_status(row, note, key[2:])
            yield note._replace(label=row.line(f"l{key[1:]}"))
    restricted = row.flag("restrictions_flag")
    for kind in ("accessrestrict", "userestrict"):
        if f"n_{kind}" not in row.cells:
            said = "Restrictions apply." if restricted and kind == "accessrestrict" else ""
            if content := f"{said} {_restriction_terms(row, kind)}".strip():
                note = Note(kind, content, internal=True)
                yield _with_status(row, note, kind) if kind == "accessrestrict" else note
    if "processing_note" in row.cells:
        yield values.note(row, "processing_note", "processinfo", internal=True)


def _with_status(row: Row, note: Note, code: str) -> Note:
    end_date = values.end_day(row, f"e_{code}")
    restricted = end_date or f"t_{code}" in row.cells or row.flag("restrictions_flag")
    return note._replace(status="restricted" if restricted else "", end_date=end_date)


def _restriction_terms(row: Row, note: str) -> str:
    """What ArchivesSpace holds beside a restriction for staff, and does not show the public."""
    terms = (("Begins", "b"), ("Ends", "e"), ("Type", "t"))
    stated = ((label, row.text(f"{letter}_{note}")) for label, letter in terms)
    return " ".join(f"{label}: {markup.escape(text)}." for label, text in stated if text)


def _agents(row: Row) -> Iterator[AgentLink]:
    for key in row.cells:
        if found := _AGENT.fullmatch(key):
            kind, n = found.groups()
            role = row.choice(f"{kind}_agent_role{n}", _ROLES, "creator")
            link = values.agent(row, key, row.text(key), _AGENT_KINDS[kind], role)
            yield link._replace(relator=row.text(f"{kind}_agent_relator{n}"))


def _subjects(row: Row) -> Iterator[SubjectLink]:
    for key in row.cells:
        if found := _SUBJECT.fullmatch(key):
            kind = row.choice(f"{found[1]}_type", _SUBJECT_KINDS, "topic")
            source = row.text(f"{found[1]}_source")
            subject = headings.subject_from_heading(kind, row.line(key))
            yield SubjectLink(subject._replace(source=_SOURCES.get(words(source), source)))


def _containers(row: Row) -> Iterator[Container]:
    for n in _groups(row, "indicator_1"):
        for depth in (1, 2, 3):
            key, label = f"indicator_{depth}{n}", ""
            if depth == 1 and (key in row.cells or f"barcode{n}" in row.cells):
                barcode = values.number(row, f"barcode{n}")
                label = (
                    f"{_term(row, f'cont_instance_type{n}')} {barcode and f'[{barcode}]'}".strip()
                )
            if key in row.cells or label:
                kind = _term(row, f"type_{depth}{n}").lower() or ("box" if depth == 1 else "")
                yield values.container(row, key, kind, label)


def _files(row: Row) -> tuple[DigitalObject, ...]:
    """The versions of the row's one digital object."""
    versions = [
        _file(row, address, prefix, publish, role)
        for key, prefix, publish, role in (
            ("rep_file_uri", "rep", "", ""),
            ("nonrep_file_uri", "nonrep", "nonrep_publish", ""),
            ("digital_object_link", "", "digital_object_link_publish", ""),
            ("thumbnail", "", "thumbnail_publish", "image-thumbnail"),
        )
        if key in row.cells
        for address in addresses.in_cell(row, key)
    ]
    return tuple(one._replace(group="1") for one in versions) if versions[1:] else tuple(versions)


def _file(
    row: Row, address: addresses.Address, prefix: str, publish: str, role: str
) -> DigitalObject:
    own = "thumbnail" if role else "digital_object"
    return DigitalObject(
        url=address.url,
        title=row.text("digital_object_title") or address.title,
        use="thumbnail" if role else addresses.use(row, "digital_object_use"),
        media_type=addresses.media_type(row, f"{own}_media_type"),
        role=row.text(f"{prefix}_use_statement") or role,
        description=row.paragraphs(f"{prefix}_caption"),
        internal=_withheld(row, "digital_object_publish") | _withheld(row, publish),
        attributes=values.attributes(
            actuate=row.text(f"{prefix}_xlink_actuate_attribute"),
            show=row.text(f"{prefix}_xlink_show_attribute"),
        ),
    )
