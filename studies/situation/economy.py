"""A place's income and exchange rate, and the illustrative prices that follow from them."""

from typing import NamedTuple

from intake.countries import countries
from intake.country_figures import figures_of
from studies.inputs.money import stands_for
from studies.outputs.wording import rounded

EXAMPLE_COUNTRY = "CH"  # whose prices the examples are, in francs
SWISS_INCOME, FRANCS_A_DOLLAR = 93_300, 0.88
WORLD_INCOME_USD = 13_700  # GDP a head in 2024, rounded; for a country without a figure
# Illustrative. A healthy year is worth half of GDP a head: see docs/models/options.md.
SWISS_PRICES = {
    "test_price": 20,
    "rapid_test_price": 8,
    "isolation_day_price": 150,
    "lockdown_cost_per_head": 59,
    "tracing_cost_per_head": 2,
    "setup_cost_per_head": 1,
    "traced_case_price": 300,
    "treatment_price": 300,
    "admission_price": 28_000,
    "qaly_value": SWISS_INCOME / 2,
}
# The share of a price that is bought on the world's market, and so does not follow income.
TRADED = {"test_price": 0.35, "rapid_test_price": 0.2, "treatment_price": 0.07}
# An admission takes 0.3 of GDP a head in Switzerland, and 0.8 in Kenya.
INCOME_ELASTICITY = {"admission_price": 0.75}


class Economy(NamedTuple):
    """Both figures are in the currency in which the page counts."""

    income: float  # GDP a head, a year
    dollar: float

    def price(self, name: str) -> float:
        franc, traded = self.dollar / FRANCS_A_DOLLAR, TRADED.get(name, 0)
        local = (self.income / (franc * SWISS_INCOME)) ** INCOME_ELASTICITY.get(name, 1)
        return rounded(SWISS_PRICES[name] * franc * (traded + (1 - traded) * local), 3)


def income_in_dollars(country: str | None) -> float:
    return figures_of(country or EXAMPLE_COUNTRY).gdp_per_head_usd or WORLD_INCOME_USD


def _dollar_in(currency: str, country: str | None) -> float | None:
    """The exchange rate, if it is known. A sign such as $ is the country's own, if it can be."""
    first = (country or EXAMPLE_COUNTRY, "US", "DE", "GB", "JP")
    for code in (*first, *countries()):
        own, rate = countries()[code].currency, figures_of(code).exchange_rate
        if rate and stands_for(currency, own):
            return rate
    return None


def economy_of(country: str | None, currency: str, income: float | None = None) -> Economy | None:
    """None for a currency without a known rate, unless the income tells what it is worth."""
    dollar = _dollar_in(currency, country) or (income and income / income_in_dollars(country))
    if not dollar:
        return None
    return Economy(income or rounded(dollar * income_in_dollars(country), 3), dollar)
