"""The subfield that each subdivision of a subject goes to."""

from crosswalks.values.subdivisions import coded
from crosswalks.writers.oai_marc.datafields import Subfields


def subdivision_subfields(subdivisions: str, codes: str = "") -> Subfields:
    return list(coded(subdivisions, codes)) if subdivisions else []
