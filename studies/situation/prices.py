"""The currency and the prices that stand in for blanks. Nothing is ever converted."""

from typing import Any

from language import _
from studies.inputs.money import EXAMPLE_CURRENCY, currency_of
from studies.inputs.parameters import InputError
from studies.outputs import wording as say
from studies.outputs.origins import ILLUSTRATIVE
from studies.outputs.report import Hint
from studies.situation.diseases import Sourced

EXAMPLE_PRICES = {
    "test_price": 20,
    "rapid_test_price": 8,
    "isolation_day_price": 150,
    "lockdown_cost_per_head": 59,
    "tracing_cost_per_head": 2,
}
# Within a factor of two of the franc, so that prices which are only illustrative serve as they are.
LIKE_THE_FRANC = {"CHF", "EUR", "USD", "GBP", "CAD", "AUD", "SGD", "€", "$", "£"}


def price_hints(situation: Any) -> dict[str, Hint]:
    """A currency unlike the franc waits for a first price, to which the others keep proportion.

    Raises InputError for a budget in such a currency, while there is no price to spend it at.
    """
    own = currency_of(dict(situation))
    entered = [
        price / example
        for name, example in EXAMPLE_PRICES.items()
        if (price := getattr(situation, name))
    ]
    currency, scale = Hint("", own), 1.0
    if own not in LIKE_THE_FRANC and entered:
        scale = entered[0]
    elif own not in LIKE_THE_FRANC and situation.daily_budget:
        ask = _("To spend a budget in {currency}, enter a price in {currency} too.", currency=own)
        raise InputError(test_price=ask)
    elif own not in LIKE_THE_FRANC:
        ask = _("Enter any price in {currency} to switch to that.", currency=own)
        currency = Hint(ask, EXAMPLE_CURRENCY, origin=ILLUSTRATIVE)
    prices = {
        name: Sourced(min(max(say.rounded(scale * price, 3), 0.01), 1e7), origin=ILLUSTRATIVE).hint
        for name, price in EXAMPLE_PRICES.items()
    }
    return {"currency": currency, **prices}
