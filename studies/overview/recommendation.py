"""What to do in a situation, what it costs, how sure that is, and what doing nothing brings."""

import math

from studies.outputs import wording as say
from studies.outputs.report import Action, Hint, KeyFigure, Report
from studies.overview.caveats import caveats
from studies.overview.derived import derived
from studies.overview.wave import Wave
from studies.planner.budget import Budget
from studies.planner.measures import RELIABLE_CHANCE, PlannedMeasures
from studies.planner.options import Options, cost_rounded_up
from studies.planner.parameters import PlannerParameters
from studies.shared.figures import money
from studies.shared.pathogens import PATHOGENS
from studies.shared.regular_testing import how_often
from studies.situation.facts import Facts
from studies.situation.parameters import Situation

NOTABLY_CHEAPER = 0.9  # of the recommended cost, under which the headline says that less would do


def answer(situation: Situation) -> Report:
    facts = Facts.of(situation)
    budget = Budget(PlannerParameters.parse(derived("planner", situation).parameters))
    options, wave = Options.of(budget), Wave.at(facts.r_now, facts)
    recommended = options.recommended
    own_figures = dict.fromkeys(facts.overridden)
    return Report(
        headline=_headline(facts, options),
        key_figures=_key_figures(facts, options, wave),
        warnings=caveats(facts, recommended.mix, budget.model.cautions(recommended.mix.measures)),
        actions=[Action("Go back to the disease's own figures", own_figures)] * bool(own_figures),
        summary={
            "r0": facts.r0,
            "r_eff_without_measures": facts.r_now,
            "r_eff": recommended.mix.r_eff,
            "daily_cost": recommended.mix.cost,
            "target_probability": recommended.chance,
            "infections_without_measures": wave.infected,
            "admissions_without_measures": wave.admitted,
            "deaths_without_measures": wave.deaths,
        },
        hints=facts.hints | _unused_r0(situation),
    )


def _unused_r0(situation: Situation) -> dict[str, Hint]:
    if situation.growth_now is None:
        return {}
    chosen = None if situation.r0 else Facts.of(situation)["r0"]
    return {"r0": Hint("“Daily growth now” takes its place.", chosen)}


def _headline(facts: Facts, options: Options) -> str:
    given, recommended = facts.given, options.recommended
    name, measures = facts.preset.in_a_sentence, _in_plain_words(recommended.mix.measures)
    is_measured = given.growth_now is not None
    if facts.r_now <= 1:
        trend = "in decline" if say.trend(facts.r_now) == "shrinking" else "about level"
        state = f"{name} is {'probably ' * (recommended.chance < 1 or bool(measures))}{trend}"
        opening = "While today's measures stay" if is_measured else "As it is"
        if measures:
            return f"{opening}, {state}. To be surer of a decline takes {measures}."
        enough = f"No {'further ' * is_measured}measures are needed."
        return f"{opening}, {state}. {enough if trend == 'in decline' else ''}".strip()
    if is_measured and measures:
        measures += ", on top of today's measures"
    best = f"it is best spent on {measures}" if measures else "it buys no measures"
    cheapest, reliable, currency = options.cheapest, options.reliable, facts["currency"]
    if cheapest is None:
        return (
            f"Testing, tracing and bearable distancing cannot stop {name} from growing, at any "
            f"price. {money(recommended.mix.cost, currency)} a day would slow it: {best}."
        )
    surely = "no spending makes it nine chances in ten"
    if reliable:
        surely = f"nine chances in ten take {cost_rounded_up(reliable, currency)} a day"
    if recommended.mix.r_eff > 1:
        return f"Your budget does not stop {name} from growing: {surely}. As it stands, {best}."
    if round(recommended.chance, 2) < RELIABLE_CHANCE:
        chance = say.percent(recommended.chance)
        return f"The chance to stop {name} from growing is {chance} with {measures}; {surely}."
    if reliable and reliable.mix.cost < NOTABLY_CHEAPER * recommended.mix.cost:
        return f"Your budget stops {name} from growing: {best}. Less would do: {surely}."
    lacks_immunity = PATHOGENS[given.pathogen].is_widely_met and not given.immune_share
    if lacks_immunity and given.r0 is None and not is_measured:
        return f"If nobody were immune, stopping {name} from growing would take {measures}."
    return f"To stop {name} from growing takes {measures}."


def _in_plain_words(measures: PlannedMeasures) -> str:
    testing, distancing = measures.testing, math.ceil(round(100 * measures.distancing, 6))
    tests = f"{testing.name} {how_often(testing.interval_days)}" if testing.name else ""
    if 0 < testing.tested_share < 1:
        tests += f" for {say.percent(testing.tested_share)} of people"
    parts = [
        tests,
        f"tracing {say.percent(measures.tracing)} of cases' contacts" * bool(measures.tracing),
        f"{distancing}% fewer contacts for all" * bool(distancing),
    ]
    return say.listing([part for part in parts if part])


def _chance(facts: Facts, chance: float) -> str:
    """No model is certain. A measured growth is doubted only as far as its 95% interval."""
    if facts.given.growth_now is not None and chance > 0.95:
        return "over 95%"
    return say.percent(min(chance, 0.999))


def _key_figures(facts: Facts, options: Options, wave: Wave) -> list[KeyFigure]:
    recommended, currency = options.recommended, facts["currency"]
    cost = recommended.mix.cost
    return [
        KeyFigure(
            "Cost a day",
            money(cost, currency),
            f"{money(cost / facts.population, currency)} a head, with lost work",
            key="cost",
        ),
        KeyFigure(
            "Chance that it holds",
            _chance(facts, recommended.chance),
            "by this model",
            key="chance",
        ),
        KeyFigure(
            "Each case then infects",
            say.decimals(recommended.mix.r_eff),
            f"people (R); {say.decimals(facts.r_now)} {facts.unchecked}",
            key="r-eff",
        ),
        KeyFigure(
            f"Deaths {facts.unchecked}",
            say.people(wave.deaths) + " or more" * facts.would_fill_intensive_care,
            f"of {say.people(wave.infected)} infected"
            + (", as hospitals would overflow" if facts.would_fill_intensive_care else ""),
            key="deaths",
        ),
    ]
