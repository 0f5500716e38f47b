"""What is known of places: their names, and a country's population and currency.

The figures are those of Unicode's CLDR, which language_data and Babel ship. countryinfo gives the
names of countries, provinces and capitals; many of its own populations are old or wrong.
"""

from collections.abc import Mapping
from functools import cache
from importlib.resources import files
from types import MappingProxyType
from typing import NamedTuple
from xml.etree import ElementTree

from babel.numbers import get_territory_currencies
from countryinfo import CountryInfo, CountryNotFoundError

from intake.recall import recalled
from intake.words import plain
from language import Language, Translatable, _

# CLDR does not date its figures: check the year when language_data is upgraded.
POPULATION_SOURCE = _("Unicode CLDR, {year} estimates", year="2024")

# The Johns Hopkins names that countryinfo does not know.
ISO_CODES = {  # not for readers
    "Congo (Brazzaville)": "CG",
    "Congo (Kinshasa)": "CD",
    "Cote d'Ivoire": "CI",
    "Korea, North": "KP",
    "Korea, South": "KR",
    "Taiwan*": "TW",
    "West Bank and Gaza": "PS",
}

# Where countryinfo's English name is missing, out of date or not the common one.
COMMON_NAMES = {  # not for readers
    "BQ": "Caribbean Netherlands",
    "BS": "Bahamas",
    "CI": "Côte d'Ivoire",
    "CZ": "Czechia",
    "FM": "Micronesia",
    "GM": "Gambia",
    "MF": "Saint Martin",
    "MK": "North Macedonia",
    "PS": "Palestine",
    "SX": "Sint Maarten",
    "SZ": "Eswatini",
    "TL": "Timor-Leste",
    "TR": "Türkiye",
    "VA": "Vatican City",
    "VG": "British Virgin Islands",
    "VI": "US Virgin Islands",
    "XK": "Kosovo",
}

# CLDR counts the staff of their bases, or one person.
UNINHABITED = {"AQ", "BV", "GS", "HM", "IO", "TF", "UM"}

# Adopted since the oldest Babel that is supported.
NEW_CURRENCIES = {"BG": "EUR"}

# Nations that head their regions in agencies' files, and that countryinfo does not know.
OTHER_NATIONS = {  # not for readers
    "england", "wales", "northern ireland", "us", "usa", "uk", "riket", "hela riket",
}  # fmt: skip


class CountryFacts(NamedTuple):
    code: str  # ISO 3166 alpha-2, or XK for Kosovo
    name: str
    population: float
    currency: str  # ISO 4217, or "" if unknown


@cache
def countries() -> Mapping[str, CountryFacts]:
    """The inhabited countries and territories by code, in the order of their English names."""
    path = files("language_data") / "data" / "supplementalData.xml"
    cldr = ElementTree.fromstring(path.read_bytes())
    found = []
    for territory in cldr.iterfind("territoryInfo/territory"):
        code, population = territory.attrib["type"], float(territory.attrib["population"])
        if code not in UNINHABITED and (english := _name_of(code)):
            name = Translatable(_say_name, code, english)
            found.append(CountryFacts(code, name, population, _currency_of(code)))
    found.sort(key=lambda country: plain(country.name))
    return MappingProxyType({country.code: country for country in found})


def _say_name(language: Language, code: str, english: str) -> str:
    locale = language.locale
    return english if locale.language == "en" else locale.territories.get(code, english)


def _name_of(code: str) -> str | None:
    """None for the parts of countries that only CLDR lists, such as the Canary Islands."""
    try:
        return COMMON_NAMES.get(code) or CountryInfo(code).name()
    except CountryNotFoundError:
        return None


def _currency_of(code: str) -> str:
    """Of several in use, the country's own: Lesotho's loti, not the rand."""
    in_use = [NEW_CURRENCIES[code]] if code in NEW_CURRENCIES else get_territory_currencies(code)
    return min(in_use, key=lambda currency: not currency.startswith(code), default="")


def is_country(name: str) -> bool:
    return name.casefold() in OTHER_NATIONS or population_of(name) is not None


def is_known_place(name: str) -> bool:
    """Whether the name is that of a country, a province or a capital."""
    return plain(name) in _provinces_and_capitals() or is_country(name)


@cache
def _provinces_and_capitals() -> frozenset[str]:
    countries = CountryInfo.all().values()
    names = [n for c in countries for n in (*(c.get("provinces") or ()), c.get("capital") or "")]
    return frozenset(plain(name) for name in names if len(name) > 2)


@recalled
def country_named(name: str) -> CountryFacts | None:
    # A short name is more often a province's code than a country's: GE is Geneva, not Georgia.
    if len(name.strip()) <= 3 and name != "US":
        return None
    for known in countries().values():
        if known.name.casefold() == name.casefold():
            return known
    try:
        place = CountryInfo(ISO_CODES.get(name, name))
    except CountryNotFoundError:
        return None
    # CLDR has neither of these.
    if place.name() in ("Scotland", "Wales"):  # not for readers
        return countries()["GB"]._replace(name=place.name(), population=place.population() or 0)
    return countries().get(str(place.iso(2)))


def population_of(country: str) -> float | None:
    return (float(known.population) or None) if (known := country_named(country)) else None
