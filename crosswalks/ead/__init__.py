"""Encoded Archival Description: EAD 2002 and EAD3 in, EAD 2002 out."""

from crosswalks.ead.reading.reader import Reading, read
from crosswalks.ead.report import EadError, Finding
from crosswalks.ead.writing.writer import NAMESPACE, SCHEMA, write

__all__ = ["NAMESPACE", "SCHEMA", "EadError", "Finding", "Reading", "read", "write"]
