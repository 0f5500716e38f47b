"""What would change the decision on a recommendation, the gravest first."""

from collections.abc import Sequence

from intake.countries import countries
from studies.inputs.money import currency_of, stands_for
from studies.outputs import wording as say
from studies.overview.wave import Wave
from studies.questions.planner.budget import Mix
from studies.situation.diseases import ILLUSTRATIVE
from studies.situation.facts import HIGHEST_R0, Facts
from studies.situation.parameters import Situation
from studies.situation.prices import EXAMPLE_PRICES, LIKE_THE_FRANC

HALF_A_YEAR = 182  # days
USUAL_TEST_PRICES = (1, 200)  # in a currency like the franc


def caveats(facts: Facts, mix: Mix, of_the_model: Sequence[str]) -> list[str]:
    found = [
        _too_much_immunity(facts),
        _not_the_diseases_own(facts),
        _another_countrys_money(facts),
        _odd_prices(facts),
        _intensive_care_is_full(facts),
        *of_the_model,
        _from_outside(facts),
        _only_while_it_lasts(facts, mix),
        _illustrative(facts),
    ]
    return [text for text in found if text]


def _too_much_immunity(facts: Facts) -> str:
    if facts.r0 <= HIGHEST_R0:
        return ""
    return (
        f"To grow this fast with {say.percent(facts.given.immune_share)} immune takes R₀ = "
        f"{say.number(facts.r0)}, more than any known disease has, so fewer are probably immune. "
        "The measures fit the growth, but the deaths are then too few."
    )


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


def _another_countrys_money(facts: Facts) -> str:
    """Sums keep their currency when another country is chosen."""
    given, country = facts.given, countries().get(facts.given.country or "")
    if not (country and country.currency and given.currency):
        return ""
    if stands_for(given.currency, country.currency):
        return ""
    return (
        f"Your sums are in {given.currency}, and {country.name} pays in {country.currency}. "
        "Nothing is converted: to change the currency, enter the sums anew too."
    )


def _odd_prices(facts: Facts) -> str:
    currency, price = facts["currency"], facts["test_price"]
    is_entered = any(map(facts.is_entered, EXAMPLE_PRICES))
    if currency not in LIKE_THE_FRANC and not is_entered:
        return (
            f"The prices are illustrative and of the size of Swiss francs, not {currency}. "
            "Enter any one price, and the others follow."
        )
    if currency in LIKE_THE_FRANC and not USUAL_TEST_PRICES[0] <= price <= USUAL_TEST_PRICES[1]:
        return f"{say.money(price, currency)} is an unusual price for a test. Is it in another currency?"
    return ""


def _intensive_care_is_full(facts: Facts) -> str:
    if not facts.fills_intensive_care(facts.given.prevalence):
        return ""
    beds = "intensive care" if facts.has_own_beds else "intensive care like Switzerland's"
    return (
        f"With {say.percent(facts.given.prevalence)} infected, {beds} is probably full already. "
        "Stopping the growth does not empty it: that takes a quick decline."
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
        f"{say.money(total, currency)}"
    )
    if put_off < 1:
        return f"{sentence}, and puts off less than one death."
    each = "at most " * facts.would_fill_intensive_care + say.money(total / put_off, currency)
    return f"{sentence}, or {each} for each death that it puts off."


def _illustrative(facts: Facts) -> str:
    """Names what the answer rests on although nobody has entered or measured it."""
    given = facts.given
    own = currency_of(dict(given))
    prices = "the prices" if own == facts["currency"] else f"the prices (not yet in {own})"
    if any(map(facts.is_entered, EXAMPLE_PRICES)):
        prices = "the prices that you left empty"
    severity = facts.hints.get("fatality")
    names = {
        "the population": given.population is None and given.country is None,
        prices: not all(map(facts.is_entered, EXAMPLE_PRICES)),
        "how many are infected now": not facts.is_entered("prevalence"),
        "how many take part": not facts.is_entered("participation"),
        "the laboratories' capacity": not facts.is_entered("lab_capacity_per_100k"),
        "the beds (Switzerland's)": facts.would_fill_intensive_care and not facts.has_own_beds,
        "how deadly it is": bool(severity and severity.note.startswith(ILLUSTRATIVE)),
    }
    listed = say.listing([name for name, is_illustrative in names.items() if is_illustrative])
    return f"Illustrative until you enter your own: {listed}." if listed else ""
