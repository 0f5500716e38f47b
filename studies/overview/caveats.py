"""What would change the decision on a recommendation, the gravest first."""

from collections.abc import Iterator

from intake.countries import countries
from language import _, listing
from studies.inputs.money import stands_for
from studies.outputs import wording as say
from studies.overview.course import against_the_forecast
from studies.overview.decision import Decision
from studies.overview.findings import Caveat
from studies.overview.measured import DECLARED, Measured
from studies.questions.options.cautions import cautions
from studies.questions.options.diseases import PROFILES
from studies.questions.options.orders import how_long
from studies.questions.options.ranking import Ranking
from studies.situation.facts import HIGHEST_R0, MEASURED_WITH_GROWTH, Facts
from studies.situation.parameters import Situation
from studies.situation.prices import LIKE_THE_FRANC, PRICES, own_economy

USUAL_TEST_PRICES = (1, 200)  # in a currency like the franc
LAST_YEAR_OF_FIRST_COVID, FAR_FROM_THE_SEASON = 2021, 60  # the second in days


def caveats(decision: Decision, ranking: Ranking) -> list[str]:
    facts, given, measured = decision.facts, decision.p, decision.measured
    is_a_guess = given.disease == "new" and given.fatality is None and given.admitted_share is None
    deadly = say.percent(ranking.setting["fatality"])
    found = [
        Caveat.SEVERITY_ASSUMED.say(share=deadly) if is_a_guess else "",
        *(_of_the_data(measured, facts) if measured else ()),
        _too_much_immunity(facts),
        *cautions(ranking),
        against_the_forecast(measured, ranking) if measured else "",
        _not_the_diseases_own(Facts.of(given.situation)),
        Caveat.DAILY_BUDGET.say() if given.daily_budget and given.programme_budget is None else "",
        _another_countrys_money(facts),
        _odd_prices(facts),
    ]
    return [text for text in found if text]


def _of_the_data(measured: Measured, facts: Facts) -> Iterator[str]:
    given, estimate, year = facts.given, measured.estimate, measured.last_day.year
    if given.disease == "covid-2020" and year > LAST_YEAR_OF_FIRST_COVID:
        yield Caveat.OLD_DISEASE.say(year=str(year))
    if measured.p.regional_series and not (measured.p.region or given.population):
        yield Caveat.REGIONS_ADDED_UP.say()
    if not estimate:
        yield Caveat.GROWTH_UNKNOWN.say()
    elif measured.is_fall_doubted and say.doubling_days(estimate.rate):
        yield Caveat.FALL_DOUBTED.say()
    elif measured.hold:
        yield Caveat.GROWTH_DOUBTED.say()
    if PROFILES[given.disease].is_seasonal and given.season_peak_day > FAR_FROM_THE_SEASON:
        yield Caveat.WINTER_WAVE.say(time=how_long(given.season_peak_day))
    if not facts.is_entered("prevalence"):
        yield Caveat.LEVEL_UNKNOWN.say(people=say.people(given.prevalence * facts.population))
    elif given.prevalence_source and given.prevalence == DECLARED["prevalence"].high:
        yield Caveat.LEVEL_TOO_HIGH.say(share=say.percent(given.prevalence))
    elif given.prevalence_source and measured.basis.rows.counted == "cases":
        yield Caveat.CASES_COUNTED.say(share=say.percent(measured.p.reported_share))


def _too_much_immunity(facts: Facts) -> str:
    if facts.r0 <= HIGHEST_R0:
        return ""
    immune = say.percent(facts.given.immune_share)
    return Caveat.TOO_MUCH_IMMUNITY.say(immune=immune, r0=say.number(facts.r0))


def _not_the_diseases_own(entered: Facts) -> str:
    """Names the figures that were entered, since they stay when another disease is chosen."""
    figures = []
    for name in typed_figures(entered):
        declared = Situation.declarations()[name]
        value = declared.describe(entered[name])
        figures.append(_("“{label}” ({value})", label=declared.label, value=value))
    if not figures or (entered.given.disease == "new" and not entered.is_growth_measured):
        return ""
    return Caveat.OWN_FIGURES.say(figures=listing(figures), disease=entered.preset.in_a_sentence)


def typed_figures(entered: Facts) -> list[str]:
    """The disease's figures that the user has replaced by hand."""
    measured = MEASURED_WITH_GROWTH if entered.given.growth_source else ()
    return [name for name in entered.overridden if name not in measured]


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
