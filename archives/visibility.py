"""Which repositories, resources and components are public.

A level is hidden by its own marks when it is Internal Only or unpublished. (A repository has only
the first mark.) A record is public when neither it nor any level above it is hidden. The rule is
written here for Python objects, for querysets and for plain SQL, and a property test holds the
three together. What is withheld inside a public record is up to `crosswalks.records.redaction`.
"""

from typing import NamedTuple

from django.db.models import BooleanField, Func, Q

from archives.models import ArchivalObject, Repository, Resource
from archives.models.units import Level, levels_above


class Reason(NamedTuple):
    """Why a level is hidden."""

    label: str  # for a badge beside its title
    phrase: str  # completes "The series is …"


INTERNAL = Reason("Internal Only", "marked Internal Only")
UNPUBLISHED = Reason("Unpublished", "not published")


# For Python objects


def marks_hide(internal: bool, published: bool) -> bool:
    """Whether a level with these marks is hidden."""
    return internal or not published


def hides(level: Level) -> bool:
    """Whether the level's own marks keep it, and everything under it, from the public."""
    return marks_hide(level.internal, _is_published(level))


def reasons(level: Level) -> list[Reason]:
    """The level's own marks that hide it, Internal Only first."""
    marks = ((INTERNAL, level.internal), (UNPUBLISHED, not _is_published(level)))
    return [reason for reason, applies in marks if applies]


def hiding_levels_above(unit: Resource | ArchivalObject) -> list[Level]:
    """The levels above the unit that hide it, from the repository down."""
    return [level for level in levels_above(unit) if hides(level)]


def why_hidden(unit: Resource | ArchivalObject) -> list[tuple[Level, Reason]]:
    """Every mark that hides the unit, from the repository down to its own. Empty if public."""
    return [(level, reason) for level in (*levels_above(unit), unit) for reason in reasons(level)]


def is_public(unit: Resource | ArchivalObject) -> bool:
    return not hides(unit) and not hiding_levels_above(unit)


def _is_published(level: Level) -> bool:
    return isinstance(level, Repository) or level.published


# For querysets. `path` is the lookup that leads from the rows being filtered to the level, such
# as "component" for notes. Leave it out to filter the levels themselves.


def not_hidden_itself(model: type[Level], path: str = "") -> Q:
    """Selects the levels that their own marks do not hide, whatever is above them."""
    shown = Q(**{_lookup(path, "internal"): False})
    return shown if model is Repository else shown & Q(**{_lookup(path, "published"): True})


def public(model: type[Level], path: str = "") -> Q:
    """Selects the levels that are public: neither they nor any level above them is hidden."""
    if model is ArchivalObject:
        return public(Resource, _lookup(path, "resource")) & ~Q(_InHiddenBranch(path or "pk"))
    if model is Resource:
        return not_hidden_itself(Resource, path) & public(Repository, _lookup(path, "repository"))
    return not_hidden_itself(Repository, path)


def _lookup(path: str, name: str) -> str:
    return f"{path}__{name}" if path else name


# For plain SQL


def not_hidden_itself_sql(table: str) -> str:
    """The condition that the resource or component in `table` is not hidden by its own marks."""
    return f"({table}.published AND NOT {table}.internal)"


class _InHiddenBranch(Func):
    """Whether the component with this key, or any component above it, is hidden."""

    output_field = BooleanField()
    template = f"""EXISTS (WITH RECURSIVE up(id, shown) AS (
        SELECT step.parent_id, {not_hidden_itself_sql("step")}
        FROM {ArchivalObject._meta.db_table} step WHERE step.id = %(expressions)s
        UNION
        SELECT step.parent_id, {not_hidden_itself_sql("step")}
        FROM {ArchivalObject._meta.db_table} step JOIN up ON step.id = up.id)
        SELECT 1 FROM up WHERE NOT shown)"""
