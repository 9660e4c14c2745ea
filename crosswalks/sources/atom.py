"""What tells an export of AtoM from other EAD."""

from crosswalks.description import Unit

_STATUS = ("type", "publicationStatus")


def exported(root: Unit) -> bool:
    return any(_STATUS in note.attributes for note in root.notes)
