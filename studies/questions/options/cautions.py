"""What would change the decision, the gravest first."""

from dataclasses import replace

from intake.countries import countries
from intake.country_figures import figures_of
from language import _, listing, sentences
from models.options.appraisal import side_by_side
from models.options.outcomes import course_of, outcome_of
from models.options.policies import INSTANT_BRAKE, are_cases_few
from studies.outputs import wording as say
from studies.outputs.origins import ILLUSTRATIVE
from studies.questions.options.advice import is_too_small
from studies.questions.options.findings import Caution
from studies.questions.options.orders import gist, how_long
from studies.questions.options.ranking import NOTHING, Ranking
from studies.questions.options.setting import OptionsSetting
from studies.shared.cautions import more_tests_than_people
from studies.shared.figures import rounded_up

NOTABLE_SHARE = 0.2  # of the infections, or of the deaths
STAMPED_OUT_DEATHS = 100
HUGE = 0.05  # rapid tests a head a day
PRICES = ("test_price", "rapid_test_price", "isolation_day_price", "lockdown_cost_per_head")


def cautions(ranking: Ranking) -> list[str]:
    """Those that stand right under the advice."""
    setting, in_effect = ranking.setting, _("Everyone is tested once a day.")
    found = (
        _how_to_avoid_overflow(ranking),
        _if_borders_hold(ranking),
        _rests_on_the_drug(ranking),
        _gamble(ranking),
        _limits_that_bind(ranking),
        _wave_afterwards(ranking),
        _outlasts_the_count(ranking),
    )
    too_many = more_tests_than_people(setting["tests_per_day"], setting["population"], in_effect)
    return too_many if is_too_small(setting) else [*filter(None, found), *too_many]


def assumptions(ranking: Ranking) -> list[str]:
    """What the advice rests on, for the section on how sure it is."""
    setting = ranking.setting
    found = (_vaccine(ranking), _scale(ranking), _overflow_deaths(ranking))
    stand_ins = (_world_ages(setting.given.country), illustrative(ranking))
    return [sentences(*texts) for texts in (found, stand_ins) if any(texts)]


def _how_to_avoid_overflow(ranking: Ranking) -> str:
    advised, safe, money = ranking.advised, ranking.within_the_beds, ranking.setting.money
    if not ranking.overflows(advised) or safe is None:
        return ""
    price = ranking.price_of_health(safe, than=advised)
    deaths = ranking.more(ranking.outcomes.deaths, advised, than=safe)
    if price is None or price <= 0 or deaths < 1:
        return Caution.COPES_WITH.say(measures=gist(ranking, safe))
    return Caution.HOW_TO_AVOID.say(
        measures=gist(ranking, safe),
        deaths=say.people(deaths),
        price=money(price),
        value=money(ranking.setting["qaly_value"]),
    )


def _if_borders_hold(ranking: Ranking) -> str:
    """What stamping it out would take. It is no option, as closed borders have no price here."""
    epidemic, imports = ranking.setting.epidemic, ranking.setting.epidemic.society.imports
    if not imports or epidemic.timing.ends_with_season or not are_cases_few(epidemic):
        return ""
    version = next(n for n, one in enumerate(ranking.policies) if one.brake == INSTANT_BRAKE)
    closed = epidemic._replace(society=epidemic.society._replace(imports=0.0))
    outcome = outcome_of(closed, ranking.policies[version])
    if not ranking.overflows(NOTHING) or outcome.deaths.mean() >= STAMPED_OUT_DEATHS:
        return ""
    cost = replace(ranking.appraisal, outcomes=side_by_side([outcome])).cost.mean()
    return Caution.IF_BORDERS_HOLD.say(
        imports=say.number(7 * imports),
        days=say.days(round(outcome.lockdown_days.mean())),
        cost=ranking.setting.money(cost),
    )


def _rests_on_the_drug(ranking: Ranking) -> str:
    advised, deaths = ranking.advised, ranking.outcomes.deaths
    untreated = ranking.policies[advised]._replace(treats=False)
    if untreated == ranking.policies[advised] or untreated not in ranking.policies:
        return ""
    without = ranking.policies.index(untreated)
    if ranking.more(deaths, without, than=advised) < ranking.more(deaths, NOTHING, than=without):
        return ""
    return Caution.RESTS_ON_THE_DRUG.say(
        courses=say.people(ranking.outcomes.treated[advised].mean())
    )


def _gamble(ranking: Ranking) -> str:
    is_gamble = ranking.advised != NOTHING and ranking.chance_of_gain < 0.5
    return Caution.GAMBLE.say(better=say.percent(ranking.chance_of_gain)) if is_gamble else ""


def _limits_that_bind(ranking: Ranking) -> str:
    wanted, appraisal = ranking.without_limits, ranking.appraisal
    if wanted in ranking.feasible:
        return ""
    found = Caution.BUDGET_BINDS if appraisal.has_the_tests[wanted] else Caution.TESTS_BIND
    cost = ranking.setting.money(rounded_up(appraisal.budget_needed[wanted], 2))
    return found.say(cost=cost, measures=gist(ranking, wanted))


def _wave_afterwards(ranking: Ranking) -> str:
    setting, last_day = ranking.setting, ranking.setting["programme_days"]
    infections = course_of(setting.epidemic, ranking.policies[ranking.advised]).infections
    afterwards = infections[last_day:].sum()
    if ranking.advised == NOTHING or afterwards <= NOTABLE_SHARE * infections.sum():
        return ""
    share = say.percent(afterwards / infections.sum())
    return Caution.WAVE_AFTERWARDS.say(share=share, day=last_day)


def _vaccine(ranking: Ranking) -> str:
    day, ends = ranking.setting["vaccine_day"], ranking.outcomes.last_day_of_measures
    if ranking.advised == NOTHING or day is None:
        return ""
    waits_for_it = (ends[ranking.advised] > day).mean() > NOTABLE_SHARE
    return Caution.NEEDS_THE_VACCINE.say(day=day) if waits_for_it else ""


def _overflow_deaths(ranking: Ranking) -> str:
    outcomes = ranking.outcomes
    assumed = outcomes.overflow_deaths[NOTHING].mean()
    if assumed < max(1, 0.02 * outcomes.deaths[NOTHING].mean()):
        return ""
    return Caution.OVERFLOW_DEATHS.say(
        share=say.percent(ranking.setting["overflow_fatality"]), deaths=say.people(assumed)
    )


def _scale(ranking: Ranking) -> str:
    setting, most = ranking.setting, ranking.outcomes.peak_rapid_tests[ranking.advised].mean()
    is_assumed = setting["rapid_capacity_per_100k"] is None and most > HUGE * setting["population"]
    return Caution.HUGE_PROGRAMME.say(tests=say.people(most)) if is_assumed else ""


def _outlasts_the_count(ranking: Ranking) -> str:
    rows, outcomes = list(ranking.rows.values()), ranking.outcomes
    in_a_year = 365 * outcomes.infections_on_last_day[rows].mean(axis=1)
    if (in_a_year <= NOTABLE_SHARE * outcomes.infections[rows].mean(axis=1)).all():
        return ""
    days = len(course_of(ranking.setting.epidemic, ranking.policies[NOTHING]).infections)
    return Caution.OUTLASTS_THE_COUNT.say(time=how_long(days))


def _world_ages(code: str | None) -> str:
    is_known = not code or figures_of(code).age_shares
    return "" if is_known else Caution.WORLD_AGES.say(country=countries()[code or ""].name)


def illustrative(ranking: Ranking) -> str:
    setting = ranking.setting
    inputs = [
        (_("the place (one like Switzerland)"), setting.given.country is None),
        (_("how many are infected now"), stands_in(setting, "prevalence")),
        (_("how deadly it is"), stands_in(setting, "fatality")),
        (_("how many take part"), stands_in(setting, "participation")),
        (_("the beds"), ranking.overflows(NOTHING) and stands_in(setting, "icu_beds_per_100k")),
        (_("the prices"), has_illustrative_prices(setting)),
        (_("the value of a healthy year"), stands_in(setting, "qaly_value")),
    ]
    names = [name for name, is_illustrative in inputs if is_illustrative]
    return Caution.ILLUSTRATIVE.say(inputs=listing(names)) if names else ""


def has_illustrative_prices(setting: OptionsSetting) -> bool:
    return any(stands_in(setting, name) for name in PRICES)


def stands_in(setting: OptionsSetting, name: str) -> bool:
    """Whether a parameter has its illustrative value, even if a situation has filled that in."""
    declared = setting.given.declarations()[name]
    if stand_in := setting.stand_ins.get(name):
        return stand_in.origin is ILLUSTRATIVE and setting[name] == stand_in.chosen
    return declared.origin is ILLUSTRATIVE and setting[name] == setting.given.defaults()[name]
