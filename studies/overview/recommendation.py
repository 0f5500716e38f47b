"""What to do in a situation, what it costs, how sure that is, and what doing nothing brings."""

import math
from dataclasses import replace

from language import _
from studies.outputs import wording as say
from studies.outputs.report import Action, Hint, KeyFigure, Report
from studies.overview.caveats import caveats
from studies.overview.derived import derived
from studies.overview.wave import Wave
from studies.questions.planner.budget import Budget
from studies.questions.planner.measures import RELIABLE_CHANCE, PlannedMeasures
from studies.questions.planner.options import Options, cost_rounded_up
from studies.questions.planner.parameters import PlannerParameters
from studies.shared.pathogens import PATHOGENS
from studies.shared.regular_testing import how_often
from studies.situation.derivation import too_infectious
from studies.situation.facts import Facts
from studies.situation.parameters import Situation

NOTABLY_CHEAPER = 0.9  # of the recommended cost, under which the headline says that less would do


def answer(situation: Situation) -> Report:
    facts = Facts.of(situation)
    wave, own_figures = Wave.at(facts.r_now, facts), dict.fromkeys(facts.overridden)
    unchecked = Report(
        headline=f"There is no recommendation. {too_infectious(facts)}",
        key_figures=[],
        actions=[Action(_("Go back to the disease's own figures"), own_figures)]
        * bool(own_figures),
        summary={
            "r0": facts.r0,
            "r_eff_without_measures": facts.r_now,
            **dict.fromkeys(("r_eff", "daily_cost", "target_probability")),
            "infections_without_measures": wave.infected,
            "admissions_without_measures": wave.admitted,
            "deaths_without_measures": wave.deaths,
        },
        hints=facts.hints | _unused_r0(situation),
    )
    if too_infectious(facts):
        return unchecked
    budget = Budget(PlannerParameters.parse(derived("planner", situation).parameters))
    options = Options.of(budget)
    mix, chance = options.recommended.mix, options.recommended.chance
    planned = {"r_eff": mix.r_eff, "daily_cost": mix.cost, "target_probability": chance}
    return replace(
        unchecked,
        headline=_headline(facts, options),
        key_figures=[*_key_figures(facts, options), _deaths_figure(facts, wave)],
        warnings=caveats(facts, mix, budget.model.cautions(mix.measures)),
        summary={**unchecked.summary, **planned},
    )


def _unused_r0(situation: Situation) -> dict[str, Hint]:
    if situation.growth_now is None:
        return {}
    chosen = None if situation.r0 else Facts.of(situation)["r0"]
    return {"r0": Hint(_("“Daily growth now” takes its place."), chosen)}


def _headline(facts: Facts, options: Options) -> str:
    given, recommended = facts.given, options.recommended
    name, measures = facts.preset.in_a_sentence, _in_plain_words(recommended.mix.measures)
    is_measured = given.growth_now is not None
    if facts.r_now <= 1:
        trend = "in decline" if say.trend(facts.r_now) == "shrinking" else "about level"
        state = f"{name} is {'probably ' * (recommended.chance < 1 or bool(measures))}{trend}"
        opening = _("While today's measures stay") if is_measured else _("As it is")
        if measures:
            return f"{opening}, {state}. To be surer of a decline takes {measures}."
        enough = f"No {'further ' * is_measured}measures are needed."
        return f"{opening}, {state}. {enough if trend == 'in decline' else ''}".strip()
    if is_measured and measures:
        measures += ", on top of today's measures"
    best = f"it is best spent on {measures}" if measures else "it buys no measures"
    reliable, surest, currency = options.reliable, options.surest, facts["currency"]
    if surest is None:
        return (
            f"Testing, tracing and bearable distancing cannot stop {name} from growing, at any "
            f"price. {say.money(recommended.mix.cost, currency)} a day would slow it: {best}."
        )
    price = cost_rounded_up(surest, currency)
    surely = f"nine chances in ten take {price} a day"
    if reliable is None:
        best_chance = say.percent(surest.chance)
        if not surest.is_surer_than(recommended):
            verdict = f"No plan has nine chances in ten to stop {name} from growing."
            if recommended.chance < 0.5:
                verdict = f"Probably no plan can stop {name} from growing."
            chance = say.percent(recommended.chance)
            return f"{verdict} The surest has a chance of {chance}, and takes {measures}."
        surely = f"the surest plan has a chance of {best_chance}, for {price} a day"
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
    testing, distancing = measures.testing, say.number(100 * measures.distancing)
    if measures.distancing >= 0.01:  # rounded up, so that the plan as worded still holds
        distancing = str(math.ceil(round(100 * measures.distancing, 6)))
    tests = f"{testing.name} {how_often(testing.interval_days)}" if testing.name else ""
    if 0 < testing.tested_share < 1:
        tests += f" for {say.percent(testing.tested_share)} of people"
    parts = [
        tests,
        f"tracing {say.percent(measures.tracing)} of cases' contacts" * bool(measures.tracing),
        f"{distancing}% fewer contacts for all" * bool(measures.distancing),
    ]
    return say.listing([part for part in parts if part])


def _chance(facts: Facts, chance: float) -> str:
    """No model is certain. A measured growth is doubted only as far as its 95% interval."""
    if facts.given.growth_now is not None and chance > 0.95:
        return "over 95%"
    return say.percent(min(chance, 0.999))


def _key_figures(facts: Facts, options: Options) -> list[KeyFigure]:
    recommended, currency = options.recommended, facts["currency"]
    cost = recommended.mix.cost
    return [
        KeyFigure(
            "Cost a day",
            say.money(cost, currency),
            f"{say.money(cost / facts.population, currency)} a head, with lost work",
            key="cost",
        ),
        KeyFigure(
            _("Chance that it holds"),
            _chance(facts, recommended.chance),
            "by this model",
            key="chance",
        ),
        KeyFigure(
            _("Each case then infects"),
            say.decimals(recommended.mix.r_eff),
            f"people (R); {say.decimals(facts.r_now)} {facts.unchecked}",
            key="r-eff",
        ),
    ]


def _deaths_figure(facts: Facts, wave: Wave) -> KeyFigure:
    deaths, note = say.people(wave.deaths), f"of {say.people(wave.infected)} infected"
    if facts.would_fill_intensive_care and wave.deaths >= 1:
        hospitals = "hospitals" if facts.has_own_beds else "hospitals like Switzerland's"
        deaths, note = f"{deaths} or more", f"{note}, as {hospitals} would overflow"
    return KeyFigure(f"Deaths {facts.unchecked}", deaths, note, key="deaths")
