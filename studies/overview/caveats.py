"""What would change the decision on a recommendation, the gravest first."""

from collections.abc import Sequence

from intake.countries import countries
from studies.outputs import wording as say
from studies.overview.wave import Wave
from studies.planner.budget import Mix
from studies.shared.figures import money
from studies.situation.diseases import ILLUSTRATIVE
from studies.situation.facts import Facts
from studies.situation.parameters import Situation
from studies.situation.prices import EXAMPLE_PRICES, LIKE_THE_FRANC

HALF_A_YEAR = 182  # days
USUAL_TEST_PRICES = (1, 200)  # in a currency like the franc


def caveats(facts: Facts, mix: Mix, of_the_model: Sequence[str]) -> list[str]:
    found = [
        _not_the_diseases_own(facts),
        _odd_prices(facts),
        _intensive_care_is_full(facts),
        *of_the_model,
        _from_outside(facts),
        _only_while_it_lasts(facts, mix),
        _illustrative(facts),
    ]
    return [text for text in found if text]


def _not_the_diseases_own(facts: Facts) -> str:
    """Names the figures that were entered, since they stay when another disease is chosen."""
    given, declared = facts.given, Situation.declarations()
    figures = [
        f"“{declared[name].label}” ({declared[name].describe(getattr(given, name))})"
        for name in facts.overridden
    ]
    if not figures or (given.disease == "new" and given.growth_now is None):
        return ""
    return (
        f"This rests on your own {say.listing(figures)}, and not on what is published for "
        f"{facts.preset.in_a_sentence}."
    )


def _odd_prices(facts: Facts) -> str:
    currency, price = facts["currency"], facts["test_price"]
    is_entered = any(name not in facts.hints for name in EXAMPLE_PRICES)
    if currency not in LIKE_THE_FRANC and not is_entered:
        return (
            f"The prices are illustrative and of the size of Swiss francs, not {currency}. "
            "Enter any one price, and the others follow."
        )
    if currency in LIKE_THE_FRANC and not USUAL_TEST_PRICES[0] <= price <= USUAL_TEST_PRICES[1]:
        return (
            f"{money(price, currency)} is an unusual price for a test. Is it in another currency?"
        )
    return ""


def _intensive_care_is_full(facts: Facts) -> str:
    if facts.given.prevalence <= facts.icu_limit:
        return ""
    return (
        f"With {say.percent(facts.given.prevalence)} infected, intensive care is probably full "
        "already. Stopping the growth does not empty it: that takes a quick decline."
    )


def _from_outside(facts: Facts) -> str:
    if not (per_100k := facts.given.imports_per_100k):
        return ""
    a_week = 7 * per_100k / 100_000 * facts.population * facts.susceptible_share
    return (
        f"Up to {say.number(a_week)} people a week are infected outside, which no measure here "
        "prevents. The deaths count a year of that."
    )


def _only_while_it_lasts(facts: Facts, mix: Mix) -> str:
    if not facts.r_now > 1 >= mix.r_eff:
        return ""
    total, currency = HALF_A_YEAR * mix.cost, facts["currency"]
    put_off = Wave.at(facts.r_now, facts).deaths - Wave.at(mix.r_eff, facts).deaths
    sentence = (
        "This holds only while the measures last, so it buys time. Half a year costs "
        f"{money(total, currency)}"
    )
    if put_off < 1:
        return f"{sentence}, and puts off less than one death."
    each = "at most " * facts.would_fill_intensive_care + money(total / put_off, currency)
    return f"{sentence}, or {each} for each death that it puts off."


def _illustrative(facts: Facts) -> str:
    """Names what the answer rests on although nobody has entered or measured it."""
    given, defaults = facts.given, Situation.defaults()
    country = countries().get(given.country or "")
    own = (given.currency is None and country and country.currency) or facts["currency"]
    prices = "the prices" if own == facts["currency"] else f"the prices (not yet in {own})"
    severity = facts.hints.get("fatality")
    names = {
        "the population": given.population is None and given.country is None,
        prices: any(name in facts.hints for name in EXAMPLE_PRICES),
        "how many are infected now": given.prevalence == defaults["prevalence"],
        "how many take part": given.participation == defaults["participation"],
        "how deadly it is": bool(severity and severity.note.startswith(ILLUSTRATIVE)),
    }
    listed = say.listing([name for name, is_illustrative in names.items() if is_illustrative])
    return f"Illustrative until you enter your own: {listed}." if listed else ""
