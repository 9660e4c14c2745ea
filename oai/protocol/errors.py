"""The error conditions of OAI-PMH 3.6. `noSetHierarchy` cannot arise: there are always sets."""

from typing import ClassVar


class OaiError(Exception):
    code: ClassVar[str]


class BadArgument(OaiError):
    code = "badArgument"


class BadResumptionToken(OaiError):
    code = "badResumptionToken"


class BadVerb(OaiError):
    code = "badVerb"


class CannotDisseminateFormat(OaiError):
    code = "cannotDisseminateFormat"


class IdDoesNotExist(OaiError):
    code = "idDoesNotExist"

    def __init__(self) -> None:
        super().__init__("No item has that identifier. ListIdentifiers gives those there are.")


class NoRecordsMatch(OaiError):
    code = "noRecordsMatch"


class NoMetadataFormats(OaiError):
    code = "noMetadataFormats"
