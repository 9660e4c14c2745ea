"""Deriving a date's machine-readable form, such as 1920/1929, from the words that staff typed."""

from archives.models import Date
from archives.models.units import label
from crosswalks.values import dates


def complete(date: Date) -> None:
    """Set the normal form from new or changed words, when they are unambiguous.

    Call this before saving. A normal form that staff typed is kept, and so is a stored one that was
    not derived from the old words.
    """
    stored = Date.objects.filter(pk=date.pk).values_list("expression", "normal").first()
    old_words, old_normal = stored or ("", "")
    followed_old_words = date.normal == old_normal == _normal_form(old_words)
    if date.expression and date.expression != old_words and (followed_old_words or not date.normal):
        date.normal = _normal_form(date.expression)


def _normal_form(words: str) -> str:
    try:
        return dates.parse_date(label(words)).normal
    except dates.DateError:
        return ""
