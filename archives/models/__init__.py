from archives.models.api_tokens import ApiToken
from archives.models.authorities import Agent, Subject
from archives.models.changes import Change, FollowerState, Task
from archives.models.deletions import Deletion
from archives.models.listed_rows import ListedRow
from archives.models.merged_names import MergedName
from archives.models.operations import Operation, OperationStep
from archives.models.parts import (
    PART_MODELS,
    AgentLink,
    Container,
    Date,
    DigitalObject,
    Extent,
    Identifier,
    Language,
    Note,
    Part,
    Statement,
    SubjectLink,
)
from archives.models.repository import Repository
from archives.models.search import FindingAidPdf, ListedResource, SearchEntry
from archives.models.site import SiteAddress
from archives.models.sources import ImportSource
from archives.models.units import ArchivalObject, Resource, Unit
from archives.models.uploads import Upload, UploadContent, UploadResult

__all__ = [
    "PART_MODELS",
    "Agent",
    "AgentLink",
    "ApiToken",
    "ArchivalObject",
    "Change",
    "Container",
    "Date",
    "Deletion",
    "DigitalObject",
    "Extent",
    "FindingAidPdf",
    "FollowerState",
    "Identifier",
    "ImportSource",
    "Language",
    "ListedResource",
    "ListedRow",
    "MergedName",
    "Note",
    "Operation",
    "OperationStep",
    "Part",
    "Repository",
    "Resource",
    "SearchEntry",
    "SiteAddress",
    "Statement",
    "Subject",
    "SubjectLink",
    "Task",
    "Unit",
    "Upload",
    "UploadContent",
    "UploadResult",
]
