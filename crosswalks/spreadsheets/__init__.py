"""Container lists, in CSV or xlsx: ArchivesSpace's templates, and plain sheets."""

from crosswalks.spreadsheets.reader import Listing, read
from crosswalks.spreadsheets.report import Report, SheetError

__all__ = ["Listing", "Report", "SheetError", "read"]
