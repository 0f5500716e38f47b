"""The currency and the prices that stand in for blanks. What was entered is never converted."""

from typing import Any

from intake.country_figures import ECONOMY_SOURCE, figures_of
from language import _
from studies.inputs.money import EXAMPLE_CURRENCY, currency_of
from studies.inputs.parameters import InputError
from studies.outputs import wording as say
from studies.outputs.origins import ILLUSTRATIVE
from studies.outputs.report import Hint
from studies.situation.diseases import Sourced
from studies.situation.economy import SWISS_INCOME, SWISS_PRICES, Economy, economy_of

PRICES = (
    "test_price", "rapid_test_price", "isolation_day_price", "lockdown_cost_per_head",
    "tracing_cost_per_head",
)  # fmt: skip
SUMS = (*PRICES, "qaly_value", "income_per_head", "daily_budget", "programme_budget")
# Within a factor of two of the franc, so that prices which are only illustrative serve as they are.
LIKE_THE_FRANC = {"CHF", "EUR", "USD", "GBP", "CAD", "AUD", "SGD", "€", "$", "£"}
NO_EXCHANGE_RATE = _("No exchange rate is known: enter GDP a head to count in the country's money.")


def price_hints(situation: Any) -> dict[str, Hint]:
    """Prices at the place's own level, where its country or its income is known.

    Raises InputError for a budget, while there is no price in its currency to spend it at.
    """
    currency, economy = Hint("", currency_of(dict(situation))), own_economy(situation)
    if not economy and situation.country and not _has_own_money(situation):
        currency, economy = Hint(NO_EXCHANGE_RATE, "USD"), economy_of(situation.country, "USD")
    if economy:
        prices = {name: economy.price(name) for name in (*PRICES, "qaly_value")}
        income = income_of(situation.country, economy)
    else:
        currency, scale = _by_the_first_price(situation, currency)
        prices = {name: scale * SWISS_PRICES[name] for name in (*PRICES, "qaly_value")}
        income = Sourced(say.rounded(scale * SWISS_INCOME, 3), origin=ILLUSTRATIVE)
    hints = {"currency": currency, "income_per_head": income.hint}
    for name, price in prices.items():
        highest = type(situation).declarations()[name].high
        hints[name] = Sourced(min(max(say.rounded(price, 3), 0.01), highest), "", ILLUSTRATIVE).hint
    return hints


def own_economy(situation: Any) -> Economy | None:
    """None where nothing tells the place's income in its currency."""
    country, income = situation.country, situation.income_per_head
    return economy_of(country, currency_of(dict(situation)), income) if country or income else None


def income_of(country: str | None, economy: Economy) -> Sourced:
    if country and figures_of(country).gdp_per_head_usd:
        return Sourced(economy.income, ECONOMY_SOURCE)
    basis = _("the world's mean") if country else _("Switzerland's")
    return Sourced(economy.income, basis, ILLUSTRATIVE)


def _has_own_money(situation: Any) -> bool:
    return bool(situation.currency or any(getattr(situation, name) for name in SUMS))


def _by_the_first_price(situation: Any, currency: Hint) -> tuple[Hint, float]:
    """A currency unlike the franc waits for a first price, to which the others keep proportion."""
    own = currency.chosen
    if own in LIKE_THE_FRANC:
        return currency, 1
    for name in PRICES:
        if price := getattr(situation, name):
            return currency, price / SWISS_PRICES[name]
    if situation.daily_budget or situation.programme_budget or situation.qaly_value:
        ask = _("To spend a budget in {currency}, enter a price in {currency} too.", currency=own)
        raise InputError(test_price=ask)
    ask = _("Enter any price in {currency} to switch to that.", currency=own)
    return Hint(ask, EXAMPLE_CURRENCY, origin=ILLUSTRATIVE), 1
