import numpy as np
import pandas as pd
import pytest

from intake.countries import countries
from intake.country_figures import BANDS, WORLD, CountryFigures, figures_of


def life_expectancy(rates):
    alive = np.exp(-5 * np.cumsum([0, *rates[:-1]]))
    return (-np.diff(alive, append=0) / rates).sum()


@pytest.fixture(scope="module")
def ours():
    table = pd.DataFrame([figures_of(code) for code in countries()], index=list(countries()))
    return table.assign(own_gdp=table.gdp_per_head_usd * table.exchange_rate)


@pytest.fixture(scope="module")
def world_bank(data_folder):
    path = data_folder / "world_bank_indicators.csv"
    if not path.exists():
        pytest.skip(f"SWABWISE_DATA has no {path.name}")
    table = pd.read_csv(path, keep_default_na=False, na_values=[""], index_col="iso2")
    table.loc["BG", "lcu_per_usd"] /= 1.95583  # leva to the euro
    same_year = table.gdp_usd_year == table.lcu_per_usd_year
    return table.assign(own_gdp=(table.gdp_usd * table.lcu_per_usd).where(same_year))


# The World Bank's GDP is mostly that of 2025, a year later than ours.
@pytest.mark.parametrize(
    ("figure", "column", "count", "within_a_tenth", "worst"),
    [
        ("gdp_per_head_usd", "gdp_usd", 180, 0.6, 3.5),
        ("exchange_rate", "lcu_per_usd", 160, 0.95, 1.6),
        ("own_gdp", "own_gdp", 120, 0.7, 1.6),
        ("beds_per_1000", "beds_per_1000", 150, 0.75, 3.5),
    ],
)
def test_figures_agree_with_the_world_bank(
    ours, world_bank, figure, column, count, within_a_tenth, worst
):
    ratios = (ours[figure] / world_bank[column]).dropna()
    assert len(ratios) >= count
    assert 0.9 < ratios.median() < 1.03
    assert ratios.between(0.9, 1.1).mean() > within_a_tenth
    assert ratios.between(0.75, 1.25).mean() > 0.9
    assert ratios.between(1 / worst, worst).all()


@pytest.mark.parametrize(
    ("code", "share"), {"JP": 0.30, "IT": 0.25, "US": 0.18, "KE": 0.03, WORLD: 0.104}.items()
)
def test_share_aged_65_and_over(code, share):
    assert sum(figures_of(code).age_shares[BANDS.index(65) :]) == pytest.approx(share, rel=0.05)


# The rates of 2020 would be a pandemic's, and Haiti's of 2010 an earthquake's.
@pytest.mark.parametrize(
    ("code", "years"),
    {"JP": 85, "CH": 84, "US": 79.5, "IN": 72.5, "HT": 65, "KE": 64, "NG": 55, WORLD: 73.5}.items(),
)
def test_life_expectancy_is_that_of_an_ordinary_year(code, years):
    assert life_expectancy(figures_of(code).death_rates) == pytest.approx(years, abs=0.7)


def test_every_age_table_is_whole_and_plausible(ours):
    known = ours.dropna(subset="age_shares")
    assert len(known) == ours.death_rates.count() == 187
    for code, shares, rates in known[["age_shares", "death_rates"]].itertuples():
        assert len(shares) == len(rates) == len(BANDS) == 18, code
        assert sum(shares) == pytest.approx(1), code
        assert min(*shares, *rates) > 0, code
        assert 50 < life_expectancy(rates) < 88, code
        assert 2.5 < 1 / rates[-1] < 10, code


@pytest.mark.parametrize(
    ("figure", "share"),
    {"age_shares": 0.99, "gdp_per_head_usd": 0.99, "own_gdp": 0.9, "beds_per_1000": 0.9}.items(),
)
def test_most_of_the_worlds_people_are_covered(ours, figure, share):
    people = [country.population for country in countries().values()]
    assert np.average(ours[figure].notna(), weights=people) > share


def test_exchange_rates_are_in_todays_currency():
    assert figures_of("BG").exchange_rate == pytest.approx(figures_of("DE").exchange_rate, rel=0.01)
    assert [figures_of(code).exchange_rate for code in ("US", "EC", "SV", "TL")] == [1] * 4


@pytest.mark.parametrize("code", ["CU", "ET", "IR", "LB", "VE", "ZW"])
def test_an_outdated_or_unreal_exchange_rate_is_left_out(code):
    assert figures_of(code).exchange_rate is None


def test_the_world_has_no_economy_and_an_unknown_code_has_nothing():
    assert figures_of(WORLD)[2:] == (None, None, None)
    assert figures_of("ZZ") == figures_of("") == CountryFigures(None, None, None, None, None)
    assert figures_of("NA").age_shares  # Namibia
