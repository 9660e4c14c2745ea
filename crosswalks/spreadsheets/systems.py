"""What is particular to the CSV exports of other archival systems.

Each is read as a plain sheet with headings of its own, which are given here by the key that
`plain_headings` uses. A heading that a plain sheet understands already is not repeated, and one
under the key "" is not carried over. ArchivesSpace's templates are in `archivesspace`.
"""

from collections.abc import Mapping
from typing import NamedTuple

from crosswalks.spreadsheets import translations
from crosswalks.values.date_words import unaccented


class System(NamedTuple):
    name: str = ""
    marks: str = ""  # headings by which its exports are known
    headings: Mapping[str, str] = {}
    levels: Mapping[str, str] = {}  # those that it has besides ours, or that it means otherwise
    null: str = ""  # what it writes for an empty value
    day_first: bool | None = None
    notes_are_listed: bool = False  # whether "|" parts several notes in one cell


PLAIN = System()

ATOM = System(
    "AtoM",
    marks="legacyId, qubitParentSlug, eventDates, eventActors, extentAndMedium, creationDates",
    headings={
        "row id": "legacyId",
        "event dates": "eventDates, creationDates, creatorDates",
        "event starts": "eventStartDates, creationDatesStart, creatorDatesStart",
        "event ends": "eventEndDates, creationDatesEnd, creatorDatesEnd",
        "event types": "eventTypes, creationDatesType",
        "event actors": "eventActors, creators",
        "event histories": "eventActorHistories, creatorHistories",
        "other identifiers": "alternativeIdentifiers",
        "other identifier labels": "alternativeIdentifierLabels",
        "storage names": "physicalObjectName",
        "storage types": "physicalObjectType",
        "staff location": "physicalObjectLocation",
        "culture": "culture",
        "workflow status": "descriptionStatus",
        "unittitle": "alternateTitle",
        "acqinfo": "acquisition",
        "genre": "genreAccessPoints, radGeneralMaterialDesignation",
        "url": "digitalObjectURI",
        "materialspec": "radStatementOfScaleCartographic, radStatementOfScaleArchitectural, "
        "radStatementOfProjection, radStatementOfCoordinates",
        "odd": "radNoteAccompanyingMaterial, radNoteConservation, radNoteEdition, "
        "radNotePhysicalDescription, radEdition",
        "userestrict": "radNoteRights",
        "": "referenceCode, levelOfDetail, digitalObjectPath",
    },
    levels={"sousfonds": "subfonds", "part": "otherlevel"},
    null="NULL",
    notes_are_listed=True,
)

CALM = System(
    "Calm",
    marks="AltRefNo, AdminHistory, CustodHistory, CatalogueStatus, PublnNote, RefNo",
    headings={
        "path": "RefNo",
        "other reference": "AltRefNo, PreviousNumbers",
        "creator": "CreatorName",
        "begin": "DateEarliest",
        "end": "DateLatest",
        "bioghist": "AdminHistory",
        "custodhist": "CustodHistory, CustodialHistory",
        "acqinfo": "Acquisition",
        "originalsloc": "Originals",
        "altformavail": "Copies",
        "bibliography": "PublnNote",
        "processinfo": "ArchNote",
        "staff location": "Location",
        "": "RecordID, RecordType, Creator, Created, Modifier, Modified",  # about the record
    },
    levels={"piece": "otherlevel"},
    day_first=True,
)

DISCOVERY = System(
    "Discovery",
    marks="Citable Reference, Context Description, Catalogue level",
    headings={
        "path": "Citable Reference",
        "level": "Catalogue level",
        "other reference": "References, Former reference",
        "": "ID, Start Date (num), End Date (num), Closure Type, Closure Code",
    },
    levels={
        **dict.fromkeys(("1", "department", "lettercode"), "fonds"),
        **dict.fromkeys(("2", "division"), "subfonds"),
        "3": "series",
        **dict.fromkeys(("4", "5"), "subseries"),
        **dict.fromkeys(("6", "piece"), "file"),
        "7": "item",
    },
    day_first=True,
)

TRANSLATED = System(
    "A plain sheet in another language",
    marks=translations.TITLES,
    headings=translations.HEADINGS,
    levels={
        unaccented(name).replace(" ", "").replace("-", ""): level
        for level, names in translations.LEVELS.items()
        for name in names.split(",")
    },
    day_first=True,
)

SYSTEMS = (ATOM, DISCOVERY, CALM, TRANSLATED)

ISAD_HEADINGS = {
    "identifier": "reference code, reference number",
    "date": "dates of creation, dates of creation of the material",
    "extent": "extent and medium, extent of unit of description, "
    "extent and medium of the unit of description",
    "creator": "name of creator, name of creators, creator name",
    "bioghist": "administrative biographical history, administrative or biographical history, "
    "administrative history, biographical history",
    "custodhist": "archival history",
    "acqinfo": "immediate source of acquisition or transfer",
    "appraisal": "appraisal destruction and scheduling information",
    "arrangement": "system of arrangement",
    "userestrict": "conditions governing reproduction, reproduction conditions, "
    "conditions governing use",
    "language": "language of material, language scripts of material",
    "langmaterial": "language note",
    "phystech": "physical characteristics, physical characteristics and technical requirements",
    "otherfindaid": "finding aids",
    "originalsloc": "location of originals",
    "altformavail": "location of copies",
    "relatedmaterial": "related units of description",
    "bibliography": "publication note",
    "processinfo": "archivist note, archivist's note",
    "topic": "subject access points",
    "geographic": "place access points",
    "named subject": "name access points",
    "genre": "genre access points",
}
"""The elements of ISAD(G), which the Archives Hub's fields and all these systems follow."""
