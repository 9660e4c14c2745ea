"""Fields that a level does not inherit, because its own words say something else."""

import re

from crosswalks.description import Language
from crosswalks.records.fields import Field
from crosswalks.values import languages

_IN_A_LANGUAGE = re.compile(r"n(?<=\b[Ii]n) ([A-Z][a-z]{3,})\b(?! [A-Za-z]|['’])")
_MARKED_RESTRICTED = re.compile(
    r"[\[(](?:restricted|closed)(?:[\])]| until| to\b)"
    r"|\A(?:restricted|classified)(?: files| material)?(?:,|\.?\Z)",
    re.I,
)
_TELLS_OF_RESTRICTIONS = re.compile(r"\b(?:restricted|restrictions apply|closed|classified)", re.I)


def contradicted(
    inherited: tuple[Field, ...], title: str, notes: str, is_held: bool = True
) -> set[str]:
    """The names of those inherited fields that a level's title or notes rule out."""
    named = _IN_A_LANGUAGE.findall(f"{title}; {notes}")
    is_restricted = not is_held or bool(_MARKED_RESTRICTED.search(title))
    if not (named or is_restricted):
        return set()
    return {
        field.name
        for field in inherited
        if (field.name == "languages" and _lacks_one_of(field, named))
        or (field.name == "accessrestrict" and is_restricted and _tells_of_none(field))
    }


def _lacks_one_of(field: Field, words: list[str]) -> bool:
    """A letter "in French" is not in the English of its collection."""
    codes = {languages.code_of(part) for part, _ in field.values if isinstance(part, Language)}
    said = " ".join(field.texts)
    return any(
        (code := languages.code_for(word)) and code not in codes and word not in said
        for word in words
    )


def _tells_of_none(field: Field) -> bool:
    return not any(map(_TELLS_OF_RESTRICTIONS.search, field.texts))
