"""Encoded Archival Description: EAD 2002 and EAD3 in, EAD 2002 out."""

from crosswalks.ead.reader import Reading, read
from crosswalks.ead.report import EadError, Finding

__all__ = ["EadError", "Finding", "Reading", "read"]
