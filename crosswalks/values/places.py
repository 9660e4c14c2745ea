"""The names of countries, states and provinces, as headings give them in English."""

import functools
import re

from crosswalks.sources.terms import key, keys

_BESIDES_TODAYS_COUNTRIES = keys(
    """Great Britain, England, Scotland, Wales, Northern Ireland, Soviet Union, Czechoslovakia,
    Czech Republic, Yugoslavia, Prussia, Bavaria, Saxony, Austria-Hungary, Ottoman Empire, Turkey,
    Burma, Korea, Congo, Palestine, Hong Kong, Confederate States of America, Deutschland,
    Deutsches Reich, Preußen, Österreich, Schweiz, Nederland, Belgique, España, Italia,
    Alabama, Alaska, Arizona, Arkansas, California, Colorado, Connecticut, Delaware,
    District of Columbia, Florida, Georgia, Hawaii, Idaho, Illinois, Indiana, Iowa, Kansas,
    Kentucky, Louisiana, Maine, Maryland, Massachusetts, Michigan, Minnesota, Mississippi, Missouri,
    Montana, Nebraska, Nevada, New Hampshire, New Jersey, New Mexico, New York, North Carolina,
    North Dakota, Ohio, Oklahoma, Oregon, Pennsylvania, Rhode Island, South Carolina, South Dakota,
    Tennessee, Texas, Utah, Vermont, Virginia, Washington, West Virginia, Wisconsin, Wyoming,
    Alberta, British Columbia, Manitoba, New Brunswick, Newfoundland and Labrador, Nova Scotia,
    Northwest Territories, Nunavut, Ontario, Prince Edward Island, Québec, Saskatchewan, Yukon,
    New South Wales, Queensland, South Australia, Tasmania, Victoria, Western Australia"""
)
_REGIONS = keys(
    """Africa, Asia, Europe, Latin America, Middle East, North America, South America, New England,
    Central America, Southern States, Middle West, West, East Asia, Southeast Asia"""
)
_ABBREVIATED = keys(
    """Ala., Ariz., Ark., Calif., Colo., Conn., Del., D.C., Fla., Ga., Ill., Ind., Kan., Ky., La.,
    Me., Md., Mass., Mich., Minn., Miss., Mo., Mont., Neb., Nev., N.H., N.J., N.M., N.Y., N.C.,
    N.D., Okla., Or., Pa., R.I., S.C., S.D., Tenn., Tex., Vt., Va., Wash., W. Va., Wis., Wyo.,
    Alta., B.C., Man., N.B., N.S., Ont., Sask., N.S.W., Qld., Vic."""
)
_QUALIFIED = re.compile(r"([^()]+?)(?: \(([^()]+)\))?\.?")


def is_jurisdiction(name: str) -> bool:
    """Whether it is a country, state or province, as "Ohio" and "New York (State)" are."""
    match = _QUALIFIED.fullmatch(name)
    return bool(match and key(match[1]) in _jurisdictions())


def is_place(name: str) -> bool:
    match = _QUALIFIED.fullmatch(name)
    return bool(match and key(match[1]) in _REGIONS) or is_jurisdiction(name)


def is_qualified_by_a_jurisdiction(name: str) -> bool:
    """Whether it has the form of a town's name: "Boston (Mass.)", "Ely (England)"."""
    match = _QUALIFIED.fullmatch(name)
    return bool(match and match[2] and (key(match[2]) in _ABBREVIATED or is_jurisdiction(match[2])))


@functools.cache
def _jurisdictions() -> frozenset[str]:
    from babel import Locale

    countries = {
        key(name.replace("&", "and").partition(" (")[0])
        for code, name in Locale("en").territories.items()
        if code.isalpha() and code not in ("EU", "EZ", "UN", "ZZ")
    }
    return _BESIDES_TODAYS_COUNTRIES | countries
