"""A country's population, as a starting value that the user can overwrite."""

from functools import lru_cache

from countryinfo import CountryInfo, CountryNotFoundError

# The Johns Hopkins names that countryinfo does not know.
ISO_CODES = {
    "Congo (Brazzaville)": "CG",
    "Congo (Kinshasa)": "CD",
    "Cote d'Ivoire": "CI",
    "Korea, North": "KP",
    "Korea, South": "KR",
    "Taiwan*": "TW",
    "West Bank and Gaza": "PS",
}


# Nations that head their regions in agencies' files, and that countryinfo does not know.
OTHER_NATIONS = {"england", "wales", "northern ireland", "us", "usa", "uk", "riket", "hela riket"}


def is_country(name: str) -> bool:
    return name.casefold() in OTHER_NATIONS or population_of(name) is not None


@lru_cache(maxsize=512)
def population_of(country: str) -> float | None:
    # A short name is more often a province's code than a country's: GE is Geneva, not Georgia.
    if len(country) <= 3 and country != "US":
        return None
    try:
        population = CountryInfo(ISO_CODES.get(country, country)).population()
    except CountryNotFoundError:
        return None
    return float(population) if population else None
