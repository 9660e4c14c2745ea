"""A readiness report as CSV: a row for each thing that each record lacks."""

import csv
import io
from collections.abc import Iterable, Sequence

from archives.models import Resource
from crosswalks import profiles
from crosswalks.spreadsheets.text_cells import guarded
from oai.consumers import report, verdicts
from oai.consumers.verdicts import Verdict

_COLUMNS = (
    "Collection",
    "Collection id",
    "Record",
    "Record id",
    "State",
    "Lacks",
    "Importance",
    "Check",
    "Mend it",
    "Id to edit",
    "What to do",
)


def heading() -> str:
    """With the byte order mark by which Excel knows UTF-8."""
    return "\ufeff" + _lines([_COLUMNS])


def rows(profile: profiles.Profile, resource: Resource, found: Iterable[Verdict]) -> str:
    collection, checks = report.Named.of(resource).title, report.checks_of(profile)
    return _lines(
        (
            collection,
            resource.local_id,
            verdict.title,
            verdict.local_id,
            verdicts.STATES[verdict.state],
            check.thing,
            "Required" if check.required else "Recommended",
            check.code,
            report.PLACES[gap.place],
            gap.unit_to_edit(verdict.local_id, resource.local_id),
            check.message,
        )
        for verdict in found
        for gap in verdicts.unpacked(verdict.gaps)
        if (check := checks.get(gap.code))
    )


def _lines(rows: Iterable[Sequence[str]]) -> str:
    text = io.StringIO()
    csv.writer(text).writerows(map(guarded, row) for row in rows)
    return text.getvalue()
