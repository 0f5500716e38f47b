"""What to do in a situation, what it costs, how sure that is, and what doing nothing brings."""

import math
from dataclasses import replace

from language import Finding, _, listing, sentences
from studies.outputs import wording as say
from studies.outputs.report import Action, Hint, KeyFigure, Report
from studies.outputs.results import COUNT, R, Result
from studies.overview.caveats import caveats
from studies.overview.derived import derived
from studies.overview.findings import Course, Spending, Surest, Verdict
from studies.overview.wave import Wave
from studies.questions.planner.budget import Budget
from studies.questions.planner.measures import RELIABLE_CHANCE, PlannedMeasures
from studies.questions.planner.options import Options, cost_rounded_up
from studies.questions.planner.parameters import PlannerParameters
from studies.shared.pathogens import PATHOGENS
from studies.shared.regular_testing import how_often
from studies.shared.results import DAILY_COST, R_EFF, TARGET_PROBABILITY
from studies.situation.derivation import too_infectious
from studies.situation.facts import Facts
from studies.situation.parameters import Situation

NOTABLY_CHEAPER = 0.9  # of the recommended cost, under which the headline says that less would do
R0 = Result("r0", _("Basic reproduction number (R₀)"), R)
R_UNCHECKED = Result("r_eff_without_measures", _("R if nothing is done"), R)
INFECTIONS = Result("infections_without_measures", _("Infections if nothing is done"), COUNT)
ADMISSIONS = Result("admissions_without_measures", _("Admissions if nothing is done"), COUNT)
DEATHS = Result("deaths_without_measures", _("Deaths if nothing is done"), COUNT)


def answer(situation: Situation) -> Report:
    facts = Facts.of(situation)
    wave, own_figures = Wave.at(facts.r_now, facts), dict.fromkeys(facts.overridden)
    go_back = Action(_("Go back to the disease's own figures"), own_figures)
    unchecked = Report(
        headline=sentences(Verdict.NONE.say(), too_infectious(facts)),
        key_figures=[],
        actions=[go_back] if own_figures else [],
        summary={
            R0: facts.r0,
            R_UNCHECKED: facts.r_now,
            **dict.fromkeys((R_EFF, DAILY_COST, TARGET_PROBABILITY)),
            INFECTIONS: wave.infected,
            ADMISSIONS: wave.admitted,
            DEATHS: wave.deaths,
        },
        hints=facts.hints | _unused_r0(facts),
    )
    if too_infectious(facts):
        return unchecked
    budget = Budget(PlannerParameters.parse(derived("planner", situation).parameters))
    options = Options.of(budget)
    mix, chance = options.recommended.mix, options.recommended.chance
    planned: dict[str, float] = {R_EFF: mix.r_eff, DAILY_COST: mix.cost, TARGET_PROBABILITY: chance}
    return replace(
        unchecked,
        headline=_headline(facts, options),
        key_figures=[*_key_figures(facts, options), _deaths_figure(facts, wave)],
        warnings=caveats(facts, mix, budget.model.cautions(mix.measures)),
        summary={**unchecked.summary, **planned},
    )


def _unused_r0(facts: Facts) -> dict[str, Hint]:
    hint = replace(facts.hints.get("r0", Hint()), note=_("“Daily growth now” takes its place."))
    return {"r0": hint} if facts.is_growth_measured else {}


def _headline(facts: Facts, options: Options) -> str:
    recommended, currency = options.recommended, facts["currency"]
    measures, surest = _in_plain_words(recommended.mix.measures), options.surest or recommended
    decide = _if_growing if facts.r_now > 1 else _if_not_growing
    found = decide(facts, options, bool(measures))
    if facts.r_now > 1 and facts.is_growth_measured:
        measures = _("{measures}, on top of today's measures", measures=measures)
    slots = {
        "disease": facts.preset.in_a_sentence,
        "measures": measures,
        "cost": say.money(recommended.mix.cost, currency),
        "chance": say.percent(recommended.chance),
        "surest_cost": cost_rounded_up(surest, currency),
        "surest_chance": say.percent(surest.chance),
    }
    return sentences(*(finding.say(**slots) for finding in found))


def _if_not_growing(facts: Facts, options: Options, has_measures: bool) -> list[Finding]:
    is_sure = options.recommended.chance == 1 and not has_measures
    declines = say.trend(facts.r_now) == "shrinking"
    found: list[Finding] = [Course.LEVEL if is_sure else Course.PROBABLY_LEVEL]
    if declines:
        found = [Course.DECLINES if is_sure else Course.PROBABLY_DECLINES]
    if is_measured := facts.is_growth_measured:
        found.append(Course.WHILE_MEASURES_STAY)
    if has_measures:
        found.append(Verdict.TO_BE_SURER)
    elif declines:
        found.append(Verdict.NO_FURTHER_MEASURES if is_measured else Verdict.NO_MEASURES)
    return found


def _if_growing(facts: Facts, options: Options, has_measures: bool) -> list[Finding]:
    given, recommended, reliable = facts.given, options.recommended, options.reliable
    if options.surest is None:
        return [Verdict.OUT_OF_REACH, Spending.SLOWS if has_measures else Spending.BUYS_NOTHING]
    if reliable is None and not options.surest.is_surer_than(recommended):
        verdict = Verdict.NO_LIKELY_PLAN if recommended.chance < 0.5 else Verdict.NO_RELIABLE_PLAN
        return [verdict, Surest.IS_RECOMMENDED]
    surest = Surest.IS_RELIABLE if reliable else Surest.COSTS_MORE
    if recommended.mix.r_eff > 1:
        spending = Spending.BEST if has_measures else Spending.BUYS_NOTHING
        return [Verdict.BUDGET_FALLS_SHORT, surest, spending]
    if round(recommended.chance, 2) < RELIABLE_CHANCE:
        return [Verdict.BUDGET_MAY_DO, surest]
    if reliable and reliable.mix.cost < NOTABLY_CHEAPER * recommended.mix.cost:
        return [Verdict.BUDGET_IS_AMPLE, surest]
    lacks_immunity = PATHOGENS[given.pathogen].is_widely_met and not given.immune_share
    if lacks_immunity and given.r0 is None and not facts.is_growth_measured:
        return [Verdict.TAKES_IF_NOBODY_IMMUNE]
    return [Verdict.TAKES]


def _in_plain_words(measures: PlannedMeasures) -> str:
    """The measures, as a list of which each item stands by itself. Empty if there are none."""
    testing, items = measures.testing, []
    if testing.name:
        slots = {"tests": testing.name, "schedule": how_often(testing.interval_days)}
        items.append(_("{tests} {schedule}", **slots))
        if 0 < testing.tested_share < 1:
            share = say.percent(testing.tested_share)
            items = [_("{tests} {schedule} for {share} of people", share=share, **slots)]
    if measures.tracing:
        items.append(_("tracing {share} of cases' contacts", share=say.percent(measures.tracing)))
    if distancing := measures.distancing:
        if distancing >= 0.01:  # rounded up, so that the plan as worded still holds
            distancing = math.ceil(round(100 * distancing, 6)) / 100
        items.append(_("{share} fewer contacts for all", share=say.percent(distancing)))
    return listing(items)


def _key_figures(facts: Facts, options: Options) -> list[KeyFigure]:
    mix, currency = options.recommended.mix, facts["currency"]
    a_head = _(
        "{cost} a head, with lost work", cost=say.money(mix.cost / facts.population, currency)
    )
    chance = _chance(facts, options.recommended.chance)
    r_now = say.decimals(facts.r_now)
    unchecked = _("people (R); {r} if nothing is done", r=r_now)
    if facts.is_growth_measured:
        unchecked = _("people (R); {r} if nothing changes", r=r_now)
    return [
        KeyFigure(_("Cost a day"), say.money(mix.cost, currency), a_head, key="cost"),
        KeyFigure(_("Chance that it holds"), chance, _("by this model"), key="chance"),
        KeyFigure(_("Each case then infects"), say.decimals(mix.r_eff), unchecked, key="r-eff"),
    ]


def _chance(facts: Facts, chance: float) -> str:
    """No model is certain. A measured growth is doubted only as far as its 95% interval."""
    if facts.is_growth_measured and chance > 0.95:
        return _("over {share}", share=say.percent(0.95))
    return say.percent(min(chance, 0.999))


def _deaths_figure(facts: Facts, wave: Wave) -> KeyFigure:
    label = _("Deaths if nothing changes") if facts.is_growth_measured else DEATHS.label
    deaths, infected = say.people(wave.deaths), say.people(wave.infected)
    note = _("of {people} infected", people=infected)
    if facts.would_fill_intensive_care and wave.deaths >= 1:
        deaths = _("{deaths} or more", deaths=deaths)
        note = _(
            "of {people} infected, as hospitals like Switzerland's would overflow", people=infected
        )
        if facts.has_own_beds:
            note = _("of {people} infected, as hospitals would overflow", people=infected)
    return KeyFigure(label, deaths, note, key="deaths")
