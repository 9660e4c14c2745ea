"""What an archivist calls each part of a description."""

from crosswalks import vocabulary
from crosswalks.description import (
    AgentLink,
    Container,
    Date,
    DigitalObject,
    Extent,
    Identifier,
    Language,
    Note,
    Statement,
    SubjectLink,
)

Part = (
    Identifier
    | Date
    | Extent
    | Language
    | Note
    | AgentLink
    | SubjectLink
    | Container
    | DigitalObject
    | Statement
)

_BY_TYPE: dict[type, str] = {
    Identifier: "Identifier",
    Date: "Date",
    Language: "Language",
    Container: "Container",
    DigitalObject: "Digital object",
}


def label_of(part: Part) -> str:
    match part:
        case Note(kind=kind):
            return vocabulary.NOTE_KINDS.get(kind, kind)
        case Extent(kind=kind):
            return vocabulary.EXTENT_KINDS.get(kind, kind)
        case Statement(kind=kind):
            return vocabulary.STATEMENT_KINDS.get(kind, kind)
        case AgentLink(role=role):
            return vocabulary.AGENT_ROLES.get(role, role)
        case SubjectLink(subject=subject):
            return vocabulary.SUBJECT_KINDS.get(subject.kind, subject.kind)
        case Date(kind="bulk"):
            return "Bulk dates"
    return _BY_TYPE[type(part)]
