"""The words of dates in English, French, German, Dutch, Spanish and Italian.

`translate` turns them all into the few English words that `typed_dates` reads. The languages need
not be told apart, since no word here means different things in two of them. Words are given without
accents or stops.
"""

import functools
import re
import unicodedata

MONTHS = """january february march april may june july august september october november
december""".split()  # noqa: SIM905
_LOCALES = ("fr", "de", "de_AT", "nl", "es", "it")
_FORMER_MONTHS = {
    **{"feber": 2, "maerz": 3, "mrz": 3, "mey": 5, "juny": 6, "julij": 7, "junij": 6},
    "setiembre": 9,
}

_WORDS = {
    "circa": "circa, ca, c, cca, about, around, approx, approximately, vers, environ, autour, um, "
    "etwa, gegen, ungefahr, zirka, omstreeks, omtrent, rond, ongeveer, hacia, alrededor, cerca, "
    "aprox, aproximadamente, verso, intorno al, attorno al",
    "probably": "probably, possibly, presumably, perhaps, likely, probablement, wohl, vermutlich, "
    "waarschijnlijk, vermoedelijk, probablemente, probabilmente, forse",
    "bulk": "bulk, predominant, predominantly, mostly, chiefly, surtout, principalement, "
    "uberwiegend, voornamelijk, principalmente, prevalentemente",
    "between": "between, entre, zwischen, tussen, tra, fra",
    "and": "and, or, et, ou, und, oder, u, en, y, o, e",
    "until": "to, until, till, through, up to, jusqu a, jusqu au, jusqu en, bis, bis zum, tot, "
    "tot en met, t/m, hasta, fino a, fino al",
    "thru": "thru, a, au, al",  # these join two dates, but alone they do not open a range
    "before": "before, pre, prior to, not after, no later than, nicht nach, spatestens, "
    "avant, vor, voor, antes, anterior a, prima, ante",
    "after": "after, post, not before, no earlier than, nicht vor, fruhestens, "
    "apres, nach, na, despues, posterior a, dopo",
    "earlier": "or earlier, or before, and earlier, and before, ou avant, "
    "und fruher, oder fruher, en eerder, of eerder, o antes, o prima",
    "later": "or later, or after, and later, and after, ff, ou apres, et apres, et suiv, "
    "et suivantes, und spater, oder spater, en later, of later, e v, o despues, y siguientes, "
    "y ss, e seguenti, e segg, e ss, o dopo",
    "since": "since, depuis, a partir, seit, ab, sinds, sedert, vanaf, desde, a partire dal",
    "present": "present, date present, ongoing, current, continuing, onward, onwards, nos jours, "
    "aujourd hui, en cours, heute, laufend, heden, presente, actualidad, en adelante, oggi, in poi",
    "undated": "undated, no date, n d, nd, s d, sd, sans date, non date, o d, o j, ohne datum, "
    "undatiert, z j, zj, z d, ongedateerd, s f, sin fecha, s a, senza data",
    # Words that leave the span as it is, or that narrow it by an amount that only the writer knew.
    "": "dates, dated, inclusive, of, the, from, ad, a d, ce, early, mid, late, spring, summer, "
    "autumn, fall, winter, monday, tuesday, wednesday, thursday, friday, saturday, sunday, "
    "de, du, des, d, le, la, l, les, debut, milieu, fin, moitie, printemps, ete, automne, hiver, "
    "von, vom, am, im, den, dem, der, anfang, mitte, ende, fruhjahr, fruhling, sommer, herbst, "
    "ostern, pfingsten, sommersemester, wintersemester, ws, ss, n chr, "
    "laatst, van, dd, d d, begin, midden, eind, einde, lente, voorjaar, zomer, herfst, najaar, "
    "ten jare, del, el, los, principios, mediados, finales, primavera, verano, otono, invierno, "
    "il, dal, nel, di, inizio, inizi, meta, fine, estate, autunno, inverno, anno, ma",
}
_MEANINGS = {word: meaning for meaning, words in _WORDS.items() for word in words.split(", ")} | {
    spelling: name for name in MONTHS for spelling in (name, name[:3], name[:4])
}
_PHRASES = "|".join(
    re.sub(" ", "[ .']+", words) for words in sorted(_MEANINGS, key=len, reverse=True)
    if not words.isalpha()
)  # fmt: skip
_WORD = re.compile(rf"(?<![a-z])(?:(?:{_PHRASES})(?![a-z])|[a-z]+)(?:(?<=mid)-|(?<=pre|ost)-)?")

_ORDINALS = """tenth eleventh twelfth thirteenth fourteenth fifteenth sixteenth seventeenth
eighteenth nineteenth twentieth twenty-first""".split()  # noqa: SIM905
_NTH = rf"(\d\d?|[xvi]+|{'|'.join(_ORDINALS)})(?:st|nd|rd|th|eme|me|ste|de|e|o|\.|°)?"
_SEVERAL = rf"{_NTH}(?: ?(?:-|/|to|bis|et|and|und|en|al?|y|e(?= )) ?{_NTH})?"
_CENTURIES = re.compile(
    rf"\b(?:{_SEVERAL}[ -]?(?:centur(?:y|ies)|cent|siecles?|jahrhunderts?|jh|jhdt?|eeuw|secolo|sec"
    rf"|(?:(?<=e)|(?<=[exvi] ))s(?!\.? ?d))"  # "S. 12" is a page, and "SS 20" a term
    rf"|(?:siglos?|secol[oi]|secc?|ss?(?=[. ]+[xvi]))[. ]+{_SEVERAL}(?: (?:in|ex)(?=\.))?)\b"
)
_PART_OF_CENTURY = re.compile(
    r"\b(?:[1-4](?:\.|[a-z°]*)|(?:first|second|last|premier|deuxieme|dernier|erste|zweite|letzte"
    r"|eerste|tweede|laatste|prim|se[gc][uo]nd|ultim)[a-z]*) ?"
    r"(?:half|quarter|moitie|quart|halfte|viertel|helft|kwart|mitad|cuarto|meta|quarto"
    r"|tiers|drittel|tercio|trimestre|semestre|quartal|halbjahr|kwartaal|h(?=\. ?\d\d?\.))\b"
)
_DECADE = re.compile(r"\b([12]\d\d0)(?:'?s|er(?:[ -]jahren?)?)\b")
_THE_YEARS = re.compile(r"\b(?:annees|jaren|anni|anos|decada de)(?: los)? (?=\d{4})")
_YEAR = re.compile(r"\b\d{4}\b")
_REPUBLICAN_YEAR = re.compile(
    r"(?:(?:\b\d\d?(?:er)? )?\b[a-z]+(?:aire|ose|al|idor) )?\ban ([xvi]+|1?\d)\b"
)
_ORDINAL_DAY = re.compile(r"\b(\d\d?)(?:st|nd|rd|th|er|ste|de|e|o|°)(?![a-z])")
# Only figures, months and the commonest words, in which there is no century or ordinal to find.
_ANY_MONTH = "|".join(f"{name}|{name[:3]}" for name in MONTHS)
_ENGLISH = re.compile(rf"(?:[\d ,.-]|\b(?:{_ANY_MONTH}|sept|circa|undated)\b)*+")
# Before a year, a century, a month or a day with its year; or last, after a year. Not in "C04".
_CIRCA_AS_A_LETTER = re.compile(
    r"c(?:[. \[]*(?:\d{3}|century)|[. ]+(?:\d\d?\b|[a-z]{3})\D{0,12}(?:\d\d?\D{1,2})?\d{4})"
    r"|(?:(?<=\d{4} )|(?<=\d{4} \()|(?<=\d{4}))c\W*\Z"
)
_NUMERALS = {"i": 1, "v": 5, "x": 10}


def translate(text: str) -> str:
    """`text` in lower case and in `typed_dates`' words. A word that is not known stays."""
    text = unaccented(text)
    if _ENGLISH.fullmatch(text):
        return _WORD.sub(_translated, text)
    text = _CENTURIES.sub(_centuries, _PART_OF_CENTURY.sub(" ", text))
    text = _the_years(_DECADE.sub(r"\1s", text))
    text = re.sub(r"^h\. ?(?=\d{4})", "circa ", text)  # hacia
    text = re.sub(r"^dal(?=[^-]* \d{4}$| \d{4}$)(?!.* al\b)", "since", text)
    text = _REPUBLICAN_YEAR.sub(_republican_year, text)
    text = _ORDINAL_DAY.sub(r"\1 ", text)
    text = re.sub(r"(?<=\d{4}) of (?=\d{4})", " or ", text)  # Dutch
    text = re.sub(r"(?<=\d{4}) to date\b", "-", text)
    return _WORD.sub(_translated, text)


def _the_years(text: str) -> str:
    """Années 1920 is a decade, and años 1936 a 1939 are years. Années 1920-1930 is not sure."""
    if not (found := _THE_YEARS.search(text)):
        return text
    before, after = text[: found.start()], text[found.end() :]
    years = _YEAR.findall(after)
    if not all(year.endswith("0") for year in years) or re.match(r"\d{4} ?[-/] ?\d\d?\b", after):
        return before + after
    return before + _YEAR.sub(r"\g<0>s", after) if len(years) == 1 else text


def unaccented(text: str) -> str:
    """`text` in lower case, without its accents."""
    if text.isascii():
        return text.lower()
    letters = unicodedata.normalize("NFKD", text.replace("’", "'").lower())
    return "".join(letter for letter in letters if not unicodedata.combining(letter))


def _translated(found: re.Match[str]) -> str:
    word = " ".join(re.findall("[a-z/]+", found[0]))
    if word == "s" and found.string[found.start() - 1 : found.start()].isdigit():
        return found[0]
    if word == "c" and not _CIRCA_AS_A_LETTER.match(found.string, found.start()):
        return found[0]
    dash = "-" if found[0].endswith("-") and word not in ("mid", "pre", "post") else ""
    if word in _MEANINGS:
        meaning = _MEANINGS[word]
    else:
        meaning = word if word == "century" else _foreign_months().get(word, word)
    return f" {meaning} {dash}"


@functools.cache
def _foreign_months() -> dict[str, str]:
    """Loaded at the first word that is not English, since Babel's data is slow to read."""
    from babel.dates import get_month_names

    numbers = dict(_FORMER_MONTHS)
    for locale in _LOCALES:
        for number, name in get_month_names("abbreviated", locale=locale).items():
            numbers[unaccented(name).rstrip(".")] = number
        for number, name in get_month_names("wide", locale=locale).items():
            whole = unaccented(name)
            numbers |= {whole[:length]: number for length in (3, 4, 5, None)}
    del numbers["jui"]  # juin or juillet
    return {name: MONTHS[number - 1] for name, number in numbers.items()}


def _centuries(found: re.Match[str]) -> str:
    """The 19th century is 1800-1899 in English, 1800-1900 in Dutch, and otherwise 1801-1900."""
    first, last = (0, 99) if "cent" in found[0] else (0, 100) if "eeuw" in found[0] else (1, 100)
    starts = [(_number(nth) - 1) * 100 for nth in found.groups() if nth]
    return f"century {starts[0] + first} {starts[-1] + last}"


def _republican_year(found: re.Match[str]) -> str:
    """A year of the French Republic ran from one September to the next."""
    number = _number(found[1])
    return f"republican{1791 + number}" if 1 <= number <= 14 else found[0]


def _number(text: str) -> int:
    if text.isdigit():
        return int(text)
    if text in _ORDINALS:
        return 10 + _ORDINALS.index(text)
    values = [_NUMERALS[letter] for letter in text]
    following = [*values[1:], 0]
    return sum(-one if one < after else one for one, after in zip(values, following, strict=True))
