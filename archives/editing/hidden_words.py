"""Words that are withheld only because another part of their record is.

An Internal Only date is cut out of the title that repeats it, and a language out of its note, by
matching the words (see `redaction`). So changing either side alone would publish them.
"""

from collections.abc import Iterator

from archives.editing.stored_records import Cells, Record
from archives.models.units import label

WHY = "This would publish an Internal Only date in its title, or language in its note."


def are_exposed(old: Record, new: Record) -> bool:
    now = dict(_hidden(new))
    return any(now.get(words, 0) < times for words, times in _hidden(old))


def may_hide(record: Record, date: Cells) -> bool:
    """Whether the date repeats a title of which something is Internal Only."""
    marked = "title_internal" in record.own or "audience" in record.own.get("title", "").lower()
    return marked and "in_title" in date


def _hidden(record: Record) -> Iterator[tuple[str, int]]:
    """Each hidden wording, and how often it stands in the text that it is cut from."""
    for date in record.parts.get("dates", ()):
        if "internal" in date and "in_title" in date:
            words = label(date.get("expression", ""))
            yield words, label(record.own.get("title", "")).count(words)
    for language in record.parts.get("languages", ()):
        if "internal" in language and "in_note" in language:
            words = label(language.get("name", ""))
            notes = (n for n in record.parts.get("notes", ()) if n.get("kind") == "langmaterial")
            yield words, sum(label(note.get("content", "")).count(words) for note in notes)
