"""The ISO code lists as they stood when the 2008 release of the EAD schema froze them."""

from crosswalks.ead.schema.grammar import names
from crosswalks.values import languages

# ISO 3166-1: each first letter, with the second letters that follow it.
_COUNTRY_LETTERS = """
    A:DEFGILMNOQRSTUWXZ B:ABDEFGHIJMNORSTVWYZ C:ACDFGHIKLMNORSUVXYZ D:EJKMOZ E:CEGHRST F:IJKMOR
    G:ABDEFHILMNPQRSTUWY H:KMNRTU I:DELNOQRST J:MOP K:EGHIMNPRWYZ L:ABCIKRSTUVY
    M:ACDGHKLMNOPQRSTUVWXYZ N:ACEFGILOPRUZ O:M P:AEFGHKLMNRSTWY Q:A R:EOUW S:ABCDEGHIJKLMNORTVYZ
    T:CDFGHJKLMNORTVWZ U:AGMSYZ V:ACEGINU W:FS Y:ET Z:AMW
"""
COUNTRIES = frozenset(row[0] + second for row in _COUNTRY_LETTERS.split() for second in row[2:])

SCRIPTS = names(
    """Arab Armn Bali Batk Beng Blis Bopo Brah Brai Bugi Buhd Cans Cham Cher Cirt Copt Cprt Cyrl
    Cyrs Deva Dsrt Egyd Egyh Egyp Ethi Geok Geor Glag Goth Grek Gujr Guru Hang Hani Hano Hans Hant
    Hebr Hira Hmng Hrkt Hung Inds Ital Java Kali Kana Khar Khmr Knda Laoo Latf Latg Latn Lepc Limb
    Lina Linb Mand Maya Mero Mlym Mong Mymr Nkoo Ogam Orkh Orya Osma Perm Phag Phnx Plrd Qaaa Qabx
    Roro Runr Sara Shaw Sinh Sylo Syrc Syre Syrj Syrn Tagb Tale Talu Taml Telu Teng Tfng Tglg Thaa
    Thai Tibt Ugar Vaii Visp Xpeo Xsux Yiii Zxxx Zyyy Zzzz"""
)

_LATER_LANGUAGES = names("ain alt anp cnr frr frs gsw krl nqo rup srn syc zbl zgh zxx zza")


def language(value: str) -> str:
    code = languages.code_for(value)
    return "" if code in _LATER_LANGUAGES else code


def country(value: str) -> str:
    code = value.upper().replace("UK", "GB")
    return code if code in COUNTRIES else ""


def script(value: str) -> str:
    return value.title() if value.title() in SCRIPTS else ""
