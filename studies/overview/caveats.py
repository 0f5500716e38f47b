"""What would change the decision on a recommendation, the gravest first."""

from collections.abc import Sequence

from intake.countries import countries
from language import _, listing, sentences
from studies.inputs.money import currency_of, stands_for
from studies.outputs import wording as say
from studies.overview.findings import Caveat, HalfAYear
from studies.overview.wave import Wave
from studies.questions.planner.budget import MeasuresWithMonitoring
from studies.situation.facts import HIGHEST_R0, Facts
from studies.situation.parameters import Situation
from studies.situation.prices import LIKE_THE_FRANC, PRICES, own_economy

HALF_A_YEAR = 182  # days
USUAL_TEST_PRICES = (1, 200)  # in a currency like the franc


def caveats(facts: Facts, mix: MeasuresWithMonitoring, of_the_model: Sequence[str]) -> list[str]:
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
    immune = say.percent(facts.given.immune_share)
    return Caveat.TOO_MUCH_IMMUNITY.say(immune=immune, r0=say.number(facts.r0))


def _not_the_diseases_own(facts: Facts) -> str:
    """Names the figures that were entered, since they stay when another disease is chosen."""
    figures = []
    for name in facts.overridden:
        declared = Situation.declarations()[name]
        value = declared.describe(facts[name])
        figures.append(_("“{label}” ({value})", label=declared.label, value=value))
    if not figures or (facts.given.disease == "new" and not facts.is_growth_measured):
        return ""
    return Caveat.OWN_FIGURES.say(figures=listing(figures), disease=facts.preset.in_a_sentence)


def _another_countrys_money(facts: Facts) -> str:
    """Sums keep their currency when another country is chosen."""
    currency, country = facts.given.currency, countries().get(facts.given.country or "")
    if not (country and country.currency and currency) or stands_for(currency, country.currency):
        return ""
    return Caveat.OTHER_CURRENCY.say(
        currency=currency, country=country.name, its_currency=country.currency
    )


def _odd_prices(facts: Facts) -> str:
    currency, price = facts["currency"], facts["test_price"]
    is_of_swiss_size = all(map(facts.is_illustrative, PRICES)) and not own_economy(facts.given)
    if currency not in LIKE_THE_FRANC and is_of_swiss_size:
        return Caveat.PRICES_LIKE_FRANCS.say(currency=currency)
    if currency in LIKE_THE_FRANC and not USUAL_TEST_PRICES[0] <= price <= USUAL_TEST_PRICES[1]:
        return Caveat.UNUSUAL_PRICE.say(price=say.money(price, currency))
    return ""


def _intensive_care_is_full(facts: Facts) -> str:
    if not facts.fills_intensive_care(facts.given.prevalence):
        return ""
    full = Caveat.BEDS_FULL if facts.has_own_beds else Caveat.SWISS_BEDS_FULL
    remedy = _("Stopping the growth does not empty it: that takes a quick decline.")
    return sentences(full.say(infected=say.percent(facts.given.prevalence)), remedy)


def _from_outside(facts: Facts) -> str:
    a_week = 7 * facts.given.imports_per_100k / 100_000 * facts.population * facts.susceptible_share
    return Caveat.IMPORTS.say(people=say.number(a_week)) if a_week else ""


def _only_while_it_lasts(facts: Facts, mix: MeasuresWithMonitoring) -> str:
    if not facts.r_now > 1 >= mix.r_eff:
        return ""
    total, currency = HALF_A_YEAR * mix.cost, facts["currency"]
    put_off = Wave.at(facts.r_now, facts).deaths - Wave.at(mix.r_eff, facts).deaths
    cost = HalfAYear.AT_MOST_PER_DEATH if facts.would_fill_intensive_care else HalfAYear.PER_DEATH
    if put_off < 1:
        cost = HalfAYear.NO_DEATH
    each = say.money(total / max(put_off, 1), currency)
    return sentences(Caveat.BUYS_TIME.say(), cost.say(total=say.money(total, currency), each=each))


def _illustrative(facts: Facts) -> str:
    """Names what the answer rests on although nobody has entered or measured it."""
    prices, is_illustrative = _("the prices"), facts.is_illustrative
    if not all(map(is_illustrative, PRICES)):
        prices = _("the prices that you left empty")
    elif is_illustrative("currency"):
        prices = _("the prices (not yet in {currency})", currency=currency_of(dict(facts.given)))
    inputs = [
        (_("the population"), is_illustrative("population")),
        (prices, any(map(is_illustrative, PRICES))),
        (_("how many are infected now"), is_illustrative("prevalence")),
        (_("how many take part"), is_illustrative("participation")),
        (_("the laboratories' capacity"), is_illustrative("lab_capacity_per_100k")),
        (_("the beds (Switzerland's)"), facts.would_fill_intensive_care and not facts.has_own_beds),
        (_("how deadly it is"), is_illustrative("fatality")),
    ]
    names = [name for name, stands_in in inputs if stands_in]
    return Caveat.ILLUSTRATIVE.say(inputs=listing(names)) if names else ""
