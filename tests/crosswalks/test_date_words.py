import subprocess
import sys

import pytest
from edtf import parse_edtf

from crosswalks.description import Date
from crosswalks.values.coded_dates import coded
from crosswalks.values.dates import storable_normal

READ = {
    "1er août 1914": "1914-08-01",
    "du 3 au 9 févr. 1871": "1871-02-03/1871-02-09",
    "vers 1890": "1890~",
    "entre 1890 et 1895": "1890/1895",
    "XVIIe-XVIIIe siècles": "1601/1800",
    "fin XIXe s.": "1801/1900",
    "années 1930": "1930/1939",
    "1781-an VII": "1781/1799",
    "12 germinal an II": "1793/1794",
    "7. März 1848": "1848-03-07",
    "Jänner bis Mai 1902": "1902-01/1902-05",
    "o. D. [um 1910]": "1910~",
    "2. Hälfte 18. Jh.": "1701/1800",
    "1920er Jahre": "1920/1929",
    "1672 mrt. 4": "1672-03-04",
    "6 en 9 mei 1672": "1672-05-06/1672-05-09",
    "z.j. (omstreeks 1700)": "1700~",
    "17de eeuw": "1600/1700",
    "1950 t/m 1955": "1950/1955",
    "2 de mayo de 1808": "1808-05-02",
    "siglos XVI-XVII": "1501/1700",
    "década de 1940": "1940/1949",
    "desde 1931 hasta 1936": "1931/1936",
    "1° giugno 1946": "1946-06-01",
    "dal 1861 al 1870": "1861/1870",
    "sec. XIV": "1301/1400",
    "mid-nineteenth century": "1800/1899",
    "1274xxxx": "1274",
    "127406xx": "1274-06",
    "1274xxxx-1280xxxx": "1274/1280",
    "1274-XX-XX": "1274",
    "12740000": "1274",
    "xx.06.1874": "1874-06",
    "00.00.1874": "1874",
    "18uu": "1800/1899",
    "[18--]": "1800/1899",
    "187?": "1870/1879",
    "187[4]": "1874",
    "1900s-1930s": "1900/1939",
    "1971-04–1972-06-09": "1971-04/1972-06-09",
    "1971–1972-06": "1971/1972-06",
    "1931 June, August": "1931-06/1931-08",
    "1931-1935 (with gaps)": "1931/1935",
    "Taisho 3 [1914 May]": "1914-05",
    "1968-undated": "1968",
    "1982-": "1982/..",
    "1982 to the present": "1982/..",
    "seit 1982": "1982/..",
    "1950, 1982-": "1950/..",
    "jusqu'en 1850": "../1850",
    "pre-1850": "[..1850]",
    "vóór 1850": "[..1850]",
    "dopo il 1850": "[1850..]",
    "1850 or later": "[1850..]",
    "wohl 1850": "1850?",
}
UNSURE = [
    "1850a",
    "1850 (or earlier than that)",
    "1200 v. Chr.",
    "1200 a.C.",
    "1200 av. J.-C.",
    "1320 (AH)",
    "XIIe siècle av. J.-C.",
    "before Taisho 3 [1914]",
    "jui 1850",
    "December and January 1921",
    "box 1850",
    "30 février 1850",
    "sans date",
    "1950-1940",
]


@pytest.mark.parametrize(("words", "edtf"), READ.items())
def test_words_with_no_normal_form_are_coded(words, edtf):
    assert coded(Date(words)).edtf == edtf


def test_every_form_of_code_is_valid_edtf():
    forms = {"".join("1" if one.isdigit() else one for one in code): code for code in READ.values()}
    for code in forms.values():
        assert str(parse_edtf(code)) == code


@pytest.mark.parametrize("words", UNSURE)
def test_words_that_are_not_sure_are_not_coded(words):
    assert coded(Date(words))[:1] + coded(Date(words)).years == (words, None, None)


def test_words_can_name_the_event():
    meaning = coded(Date("broadcast 1952 May 4"))
    assert (meaning.event, meaning.start, meaning.labelled) == (
        "other",
        "1952-05-04",
        meaning.words,
    )


def test_an_open_normal_form_can_be_stored():
    given = ["1982/", "1982/2999", "../1850", "1850-1860", "soon"]
    stored = ["1982/", "1982/9999", "0000/1850", "1850/1860", ""]
    assert list(map(storable_normal, given)) == stored


def test_english_dates_do_not_load_babel():
    script = (
        "import sys; from crosswalks.values.dates import parse_date; "
        "assert parse_date('circa 3 March 1921, 1930s').normal; assert 'babel' not in sys.modules"
    )
    subprocess.run([sys.executable, "-c", script], check=True)
