"""For each kind of part: what an archivist calls it, and where it keeps its words."""

from crosswalks import vocabulary
from crosswalks.description import (
    Agent,
    AgentLink,
    Container,
    Date,
    DigitalObject,
    Extent,
    Identifier,
    Language,
    Markup,
    Note,
    Statement,
    Subject,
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

# The fields that are read as markup, the main one first: a part that loses all of it is dropped.
# The parts of a name count, for they are joined into its heading.
MARKUP_FIELDS: dict[type, tuple[str, ...]] = {
    Identifier: ("value",),
    Date: ("expression",),
    Extent: ("value",),
    Language: ("name",),
    Note: ("content", "label"),
    Agent: ("primary_name", "rest_of_name", "subordinate_name", "titles", "fuller_form", "dates"),
    AgentLink: ("subdivisions",),
    Subject: ("term", "subdivisions"),
    SubjectLink: (),
    Container: ("indicator",),
    DigitalObject: ("description",),
    Statement: ("content",),
}
LINKED_FIELD: dict[type, str] = {AgentLink: "agent", SubjectLink: "subject"}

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


def words_of(part: Part) -> Markup:
    match part:
        case AgentLink():
            return part.heading
        case SubjectLink():
            return part.subject.heading
        case Date():
            return part.expression or part.normal
        case Language():
            return part.name or part.code
        case Container():
            return f"{part.type} {part.indicator}"
        case DigitalObject():
            return part.url or part.title or part.description
        case Note():
            return part.content or part.label
    return str(getattr(part, MARKUP_FIELDS[type(part)][0]))
