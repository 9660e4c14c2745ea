"""Giving a date that staff typed in words its normal form."""

from archives.models import Date
from archives.models.units import label
from crosswalks.values import dates


def complete(date: Date) -> None:
    """Call before saving. Where the words are new, a normal form follows from them if it is sure.

    One that staff typed is kept, and so is a stored one that did not come from the old words.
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
