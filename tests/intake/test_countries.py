import re

import pandas as pd
import pytest

from intake.countries import countries, is_country, is_known_place, population_of

# The World Bank's and the UN's estimates for 2024.
MILLIONS = {
    "AU": 27.2,
    "BR": 212.0,
    "CH": 9.01,
    "DE": 83.5,
    "EG": 116.5,
    "GB": 69.3,
    "IE": 5.40,
    "IN": 1451,
    "KR": 51.8,
    "NG": 232.7,
    "PK": 251.3,
    "US": 340.0,
}


@pytest.mark.parametrize(("code", "millions"), MILLIONS.items())
def test_populations_are_those_of_2024(code, millions):
    assert countries()[code].population == pytest.approx(millions * 1e6, rel=0.05)


def test_populations_agree_with_the_ecdc_file_but_for_six_years_of_growth(data_folder):
    rows = pd.read_csv(data_folder / "ecdc_geographic_2020-05-20.csv", keep_default_na=False)
    rows = rows[rows.popData2018 != ""].replace({"geoId": {"UK": "GB", "EL": "GR"}})
    in_2018 = rows.groupby("geoId").popData2018.first().astype(float)
    ratios = (pd.Series({c.code: c.population for c in countries().values()}) / in_2018).dropna()
    assert len(ratios) > 200
    assert 1.03 < ratios.median() < 1.09
    assert ratios.between(0.9, 1.25).mean() > 0.9
    assert ratios.between(0.5, 2).all()


def test_countries_are_inhabited_complete_and_in_order():
    for code, country in countries().items():
        assert code == country.code
        assert re.fullmatch("[A-Z]{2} [A-Z]{3}", f"{code} {country.currency}")
        assert population_of(country.name) == country.population > 0
    assert len(countries()) > 240
    assert not {"AQ", "BV", "IC", "ZZ"} & set(countries())
    assert list(countries())[:3] == ["AF", "AX", "AL"]  # Åland stands under A
    assert [countries()[code].name for code in ("GB", "SZ")] == ["United Kingdom", "Eswatini"]


def test_currencies_are_current_and_the_countrys_own():
    expected = {"CH": "CHF", "HR": "EUR", "BG": "EUR", "SL": "SLE", "LS": "LSL", "EC": "USD"}
    assert {code: countries()[code].currency for code in expected} == expected


def test_every_johns_hopkins_country_has_a_population(jhu_file):
    names = set(pd.read_csv(jhu_file)["Country/Region"])
    assert {n for n in names if not population_of(n)} == {"Diamond Princess", "MS Zaandam"}


def test_a_part_of_a_country_does_not_get_the_population_of_the_whole():
    assert population_of("Wales") is None
    assert population_of("Scotland") == pytest.approx(5.5e6, rel=0.05)
    assert is_country("Wales")


@pytest.mark.parametrize("name", ["Hubei", "Bayern", "London"])
def test_provinces_and_capitals_are_places_but_not_countries(name):
    assert is_known_place(name)
    assert not is_country(name)


@pytest.mark.parametrize("name", ["Antarctica", "World", "indicator", "NA", "    "])
def test_other_names_are_not_countries(name):
    assert not is_country(name)
