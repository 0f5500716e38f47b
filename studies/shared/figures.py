"""Axes, key figures and sums of money that read the same on every page."""

from collections.abc import Iterable, Sequence
from decimal import ROUND_CEILING, Context
from typing import Any

from language import _, in_quotes, listing
from studies.outputs.charts import Axis, Limit
from studies.outputs.report import KeyFigure, Report
from studies.outputs.wording import decimals, money, people, trend

R_EFF_AXIS = Axis(_("Reproduction number (R_eff)"))
R_IS_ONE = Limit("R = 1", 1)


def listed_in_quotes(names: Iterable[str]) -> str:
    return listing(in_quotes(name) for name in names)


def rounded_up(amount: float, digits: int = 3) -> float:
    """So that a budget of the sum that is printed still suffices."""
    return float(Context(prec=digits, rounding=ROUND_CEILING).create_decimal(amount))


def at_price(p: Any) -> str:
    """The phrase "at CHF 50 a test", for any parameters with a `test_price` and a `currency`."""
    price = money(p.test_price, p.currency, 6)
    if _has_default_price(p):
        return _("at an illustrative {price} a test", price=price)
    return _("at {price} a test", price=price)


def at_prices(p: Any, names: Sequence[str]) -> str:
    """A note on a sum that rests on these prices, of which the defaults are illustrative."""
    defaults = sum(getattr(p, name) == p.defaults()[name] for name in names)
    if defaults == len(names):
        return _("at illustrative prices")
    return _("at partly illustrative prices") if defaults else _("at the prices set")


def daily_cost_figure(p: Any, report: Report) -> KeyFigure:
    """For a comparison, which leaves out the note under “Tests a day”."""
    return KeyFigure(
        _("Spent on tests a day"), money(report.summary["daily_cost"] or 0, p.currency)
    )


def tests_figure(p: Any, tests_per_day: float) -> KeyFigure:
    cost = money(tests_per_day * p.test_price, p.currency)
    note = _("{cost} a day", cost=cost)
    if _has_default_price(p):
        note = _("{cost} (illustrative)", cost=cost)
    return KeyFigure(_("Tests a day"), people(tests_per_day), note, key="tests")


def _has_default_price(p: Any) -> bool:
    return bool(p.test_price == p.defaults()["test_price"])


def r_eff_figure(r_eff: float) -> KeyFigure:
    meaning = {
        "shrinking": _("under 1: the epidemic shrinks"),
        "level": _("near 1: about level"),
        "growing": _("over 1: the epidemic grows"),
    }
    return KeyFigure(_("Reproduction number"), decimals(r_eff), meaning[trend(r_eff)], key="r-eff")
