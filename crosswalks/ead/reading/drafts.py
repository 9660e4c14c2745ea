"""Holds back what another system marks as a draft, and keeps its workflow flags for staff."""

from crosswalks.content.markup import Element
from crosswalks.description import Note
from crosswalks.ead.report import Report
from crosswalks.sources import statuses


def holds_back(notes: list[Note], element: Element, report: Report, own_export: bool) -> bool:
    """Mark a unit's workflow flags internal, and say whether one of them hides the unit.

    In our own export an internal flag is only history: staff may have published the record since.
    """
    rendering = element.get("altrender")
    hidden = bool(rendering and not own_export and statuses.withholds(rendering))
    if hidden:
        report.add(element, f"altrender=“{rendering}” was taken to mean Internal Only.")
    for index, note in enumerate(notes):
        if (own_export and note.internal) or not (flag := statuses.flag_in(note)):
            continue
        notes[index] = note._replace(internal=True)
        said = f"{flag.name.rstrip(':')} “{flag.value[:60]}”"
        if flag.public:
            message = f"The workflow flag {flag.name.rstrip(':')} was kept for staff only."
        elif flag.public is None:
            message = f"{said} is not understood, so the record is Internal Only. Check it."
        else:
            message = f"A record with {said} is Internal Only, with everything under it."
        report.add(element, message)
        hidden = hidden or not flag.public
    return hidden


def holds_back_finding_aid(header: Element, report: Report) -> bool:
    """Whether `findaidstatus` hides the resource. A stage of work is only reported."""
    status = header.get("findaidstatus", "")
    said = f"The finding aid's status is “{status[:60]}”"
    if statuses.withholds(status):
        report.add(header, f"{said}, so the resource is Internal Only, with everything under it.")
        return True
    if statuses.is_unfinished(status):
        advice = "unpublish the resource if it is not ready"
        report.add(
            header, f"{said}. Archives publish such files, so it was imported as marked: {advice}."
        )
    return False
