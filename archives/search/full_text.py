"""Asking the database's own full-text index which entries hold a term.

Phrases and titles are read from the entries' own text, so they are the same in SQLite and
PostgreSQL, however long a note is.
"""

import json
from collections.abc import Collection

from django.db import connection

from archives.database import bulk
from archives.models import SearchEntry
from archives.search.query import Term

Hits = list[int]
"""The keys of entries. One that has the term in its title is given as `~key`, which is negative."""

_ENTRIES = SearchEntry._meta.db_table
_FULL_TEXT = f"{_ENTRIES}_text"
_FEW_RESOURCES = 300


def find(term: Term, resource_ids: Collection[int]) -> dict[int, Hits]:
    """The hits in each resource, which may include resources that were not asked for."""
    forms, is_sqlite = term.forms, connection.vendor == "sqlite"
    source, wanted = _in_fts5(forms) if is_sqlite else _in_tsvector(forms)
    place, gather = ("instr", "json_group_array") if is_sqlite else ("strpos", "array_agg")
    texts = [form.text for form in forms]
    parameters = [*texts, wanted]
    title = "substr(entry.words, 1, title_end + 1)"
    in_title = " OR ".join([f"{place}({title}, %s) > 0"] * len(texts))
    if len(term.words) > 1:
        source += f" AND ({' OR '.join([f'{place}(entry.words, %s) > 0'] * len(texts))})"
        parameters += texts
    if len(resource_ids) <= _FEW_RESOURCES:
        test, keys = bulk.among(resource_ids)
        source += f" AND resource_id {test}"
        parameters.append(keys)
    signed_key = f"CASE WHEN {in_title} THEN ~entry.id ELSE entry.id END"
    rows = bulk.select(
        f"SELECT resource_id, {gather}({signed_key}) {source} GROUP BY resource_id", parameters
    )
    return {key: json.loads(hits) if is_sqlite else hits for key, hits in rows}


def find_among(term: Term, entries: list[SearchEntry]) -> Hits:
    """The same for entries that are not stored. Their keys are their places in the list."""
    texts = [form.text for form in term.forms]
    return [
        ~key if any(text in entry.words[: entry.title_end + 1] for text in texts) else key
        for key, entry in enumerate(entries)
        if any(text in entry.words for text in texts)
    ]


def _words(term: Term) -> list[tuple[str, bool]]:
    """Each word, and whether it is a prefix. `words.fold` has removed any quotation marks."""
    last = len(term.words)
    pairs = ((word, term.is_beginning and n == last) for n, word in enumerate(term.words, 1))
    return list(dict.fromkeys(pairs))


def _in_fts5(forms: list[Term]) -> tuple[str, str]:
    each = (" ".join(f'"{word}"{"*" * prefix}' for word, prefix in _words(one)) for one in forms)
    # CROSS JOIN tells SQLite to start from the full-text index.
    return (
        f"FROM {_FULL_TEXT} CROSS JOIN {_ENTRIES} entry "
        f"WHERE entry.id = {_FULL_TEXT}.rowid AND {_FULL_TEXT} MATCH %s",
        " OR ".join(f"({one})" for one in each),
    )


def _in_tsvector(forms: list[Term]) -> tuple[str, str]:
    each = (" & ".join(f"'{word}'{':*' * prefix}" for word, prefix in _words(one)) for one in forms)
    return (
        f"FROM {_ENTRIES} entry WHERE lexemes @@ CAST(%s AS tsquery)",
        " | ".join(f"({one})" for one in each),
    )
