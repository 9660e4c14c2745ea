"""The singular and plural forms of a word, so that either finds both.

A query is widened, and the index keeps words as they were written. A form that is no word, such
as "mapes", finds nothing and so does no harm.
"""

_ENDINGS = (  # singular, plural, and the letters that must come before them
    ("", "s", ()),
    ("", "es", ("s", "x", "z", "ch", "sh", "o", "ion", "dad", "tor", "dor")),
    ("y", "ies", ()),
    ("f", "ves", ("l", "ea", "ar", "oa", "ie")),
    ("fe", "ves", ("wi", "kni")),
    ("man", "men", ()),
    ("is", "es", ("es", "ys", "ris")),
    ("", "x", ("au", "eu")),  # French: tableaux, lieux
    ("al", "aux", ()),  # journaux
    ("", "en", ("ung", "heit", "schaft", "schrift", "ing")),  # German and Dutch
)
_IRREGULAR = (
    ("child", "children"),
    ("man", "men"),
    ("foot", "feet"),
    ("tooth", "teeth"),
    ("mouse", "mice"),
    ("goose", "geese"),
    ("index", "indices"),
    ("appendix", "appendices"),
    ("memorandum", "memoranda"),
    ("addendum", "addenda"),
    ("curriculum", "curricula"),
    ("symposium", "symposia"),
    ("syllabus", "syllabi"),
    ("alumnus", "alumni"),
    ("libretto", "libretti"),
)
_NOT_PLURALS = {"news", "paris", "wales", "james", "mars", "his", "has", "its", "was", "this"}
_SHORTEST = 3


def forms(word: str) -> list[str]:
    """The folded word itself, then its other forms."""
    found = [word, *(form for pair in _IRREGULAR if word in pair for form in pair)]
    for singular, plural, before in _ENDINGS if word.isalpha() and word.isascii() else ():
        for ending, other in ((singular, plural), (plural, singular)):
            stem = word.removesuffix(ending)
            fits = word.endswith(ending) and stem.endswith(before or "")
            if fits and _is_pair(stem + singular, stem + plural):
                found.append(stem + other)
    return list(dict.fromkeys(found))


def _is_pair(singular: str, plural: str) -> bool:
    return len(singular) >= _SHORTEST and plural not in _NOT_PLURALS and plural[-2:] != "ss"
