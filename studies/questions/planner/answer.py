"""The recommended mix, what the target takes, and what would change the reader's decision."""

import math

from language import _, listing, sentences
from studies.outputs import wording as say
from studies.outputs.report import Action, Hint, KeyFigure, Report
from studies.outputs.results import COUNT, DAYS, MONEY, SHARE, R, Result
from studies.questions.planner.budget import BOUNDLESS_FUNDS, Budget, MeasuresWithMonitoring, Option
from studies.questions.planner.findings import Caution, PlannedFor, RandomTests, Spend, Target
from studies.questions.planner.frontier import frontier
from studies.questions.planner.measures import RELIABLE_CHANCE
from studies.questions.planner.options import AMPLE_SHARE, Options, cost_rounded_up
from studies.questions.planner.paper_estimates import estimates
from studies.questions.planner.parameters import PlannerParameters
from studies.questions.planner.side_by_side import side_by_side, uncertainty_section
from studies.shared.cautions import WATCH_INSTEAD
from studies.shared.figures import at_prices, r_eff_figure
from studies.shared.pathogens import PATHOGENS, pathogen_in_words, shape_hints
from studies.shared.results import DAILY_COST, R_EFF, RECOMMENDED_DAILY_COST, TARGET_PROBABILITY
from studies.situation.prices import PRICES

LABORATORY_TESTS = Result("laboratory_tests_per_day", _("Laboratory tests a day"), COUNT)
RAPID_TESTS = Result("rapid_tests_per_day", _("Rapid tests a day"), COUNT)
RANDOM_TESTS = Result("monitoring_tests_per_day", _("Random tests a day for monitoring"), COUNT)
RECOMMENDED_R = Result("recommended_r_eff", _("R with the recommended mix"), R)
CHEAPEST_COST = Result("target_daily_cost", _("Lowest cost a day that meets the target"), MONEY)
CHEAPEST_CHANCE = Result("cheapest_target_probability", _("Chance with the cheapest mix"), SHARE)
RELIABLE_COST = Result(
    "reliable_target_daily_cost", _("Cost a day of meeting it nine times in ten"), MONEY
)
# Each limit in words, and the value that lifts it.
LIFTED = {
    _("laboratory capacity"): {"lab_capacity": math.inf},
    _("participation"): {"participation": 1.0},
    _("feasible tracing"): {"most_tracing": 1.0},
    _("bearable distancing"): {"most_distancing": 1.0},
}


def answer(p: PlannerParameters) -> Report:
    budget = Budget(p)
    options = Options.of(budget)
    recommended = options.recommended
    is_ample = recommended is not options.strongest
    headline = _headline_under_budget if is_ample else _headline_at_budget
    cautions = [
        "" if options.cheapest else _binding_limits(budget),
        *budget.model.cautions(recommended.mix.measures),
        _unmonitored(budget, recommended.mix),
    ]
    report = Report(
        headline=sentences(_planned_for(p), *headline(p, options)),
        key_figures=_key_figures(p, options),
        warnings=[text for text in cautions if text],
        actions=_actions(budget, recommended.mix),
        summary=_summary(p, options),
        hints=_hints(p),
    )
    return report.extended(
        frontier(budget, options),
        side_by_side(budget, options),
        uncertainty_section(budget, recommended),
        estimates(p),
    )


def _summary(p: PlannerParameters, options: Options) -> dict[str, float | None]:
    strongest, cheapest, reliable = options.strongest, options.cheapest, options.reliable
    measures = strongest.mix.measures
    testing = measures.testing
    isolation_cost = testing.isolation_cost if p.by_viral_load else None
    return {
        R_EFF: measures.r_eff,
        DAILY_COST: min(strongest.mix.cost, p.daily_budget),
        Result("interval_days", _("Time between tests"), DAYS): testing.interval_days,
        Result("tested_share", _("People tested"), SHARE): testing.tested_share,
        Result("pool_size", _("Swabs in a pool"), COUNT): testing.pool_size,
        Result("tracing_success", _("Contacts traced in time"), SHARE): measures.tracing,
        Result("distancing", _("Distancing"), SHARE): measures.distancing,
        LABORATORY_TESTS: testing.laboratory_tests,
        RAPID_TESTS: testing.swabs * (testing.kind == "rapid"),
        RANDOM_TESTS: strongest.mix.monitoring_tests,
        Result("isolation_daily_cost", _("Cost a day of isolation"), MONEY): isolation_cost,
        TARGET_PROBABILITY: strongest.chance,
        CHEAPEST_COST: cheapest.mix.cost if cheapest else None,
        CHEAPEST_CHANCE: cheapest.chance if cheapest else None,
        RELIABLE_COST: reliable.mix.cost if reliable else None,
        RECOMMENDED_R: options.recommended.mix.r_eff,
        RECOMMENDED_DAILY_COST: min(options.recommended.mix.cost, p.daily_budget),
    }


def _actions(budget: Budget, recommended: MeasuresWithMonitoring) -> list[Action]:
    p, model = budget.p, budget.model
    opened = model.values_to_open(recommended.measures)
    actions = [Action(_("Open this mix in “{page}”", page=model.topic), opened, model.study)]
    own_r0 = {"r0": PATHOGENS[p.pathogen].model.r0} if p.has_borrowed_r0 else {}
    if not p.by_viral_load:
        actions.append(Action(_("Plan by viral load"), {"test_model": "viral-load"} | own_r0))
    elif own_r0:
        actions.append(Action(_("Use R₀ = {r0}", r0=say.number(own_r0["r0"], 3)), own_r0))
    return actions


def _hints(p: PlannerParameters) -> dict[str, Hint]:
    if not p.by_viral_load:
        return {}
    named, hints = PATHOGENS[p.pathogen], shape_hints(p)
    hints["false_negative_rate"] = Hint(_("By viral load: tests of any kind that fail outright."))
    hints["rapid_false_negative_rate"] = Hint(_("Not used: the detection limit counts instead."))
    if p.rapid_detection_limit is None:
        hints["rapid_detection_limit"] = Hint("", named.model.rapid_limit, origin=named.origin)
    return hints


def _planned_for(p: PlannerParameters) -> str | None:
    if p.by_viral_load:
        return PlannedFor.CHOSEN_PATHOGEN.say(pathogen=pathogen_in_words(p), r0=say.number(p.r0, 3))
    return None if p.pathogen == p.defaults()["pathogen"] else PlannedFor.PAPERS_PATHOGEN.say()


def _headline_under_budget(p: PlannerParameters, options: Options) -> list[str]:
    """The headline where the surest mix is recommended, and not the strongest."""
    enough, strongest = options.recommended, options.strongest.mix
    slots, outcome = _slots(p, enough), _outcome(enough)
    cost, r_eff = say.money(strongest.cost, p.currency), say.decimals(strongest.r_eff)
    dearer = _("Spending {cost} would lower R to {r}.", cost=cost, r=r_eff)
    if enough.mix.measures.is_empty:
        return [Spend.NOTHING.say(**slots), dearer]
    if options.reliable and enough.mix.cost < AMPLE_SHARE * strongest.cost:
        share = say.percent(enough.mix.cost / p.daily_budget)
        return [Spend.PART.say(**slots, share=share), outcome, dearer]
    spend = Spend.RELIABLY if options.reliable else Spend.SUREST
    chance = say.percent(options.strongest.chance)
    less_sure = _("The mix with the lowest R has a chance of only {chance}.", chance=chance)
    return [spend.say(**slots), outcome, less_sure]


def _headline_at_budget(p: PlannerParameters, options: Options) -> list[str]:
    """The headline where the strongest mix that the budget buys is recommended."""
    strongest, cheapest, surest = options.strongest, options.cheapest, options.surest
    spend = Spend.BUYS_NOTHING if strongest.mix.measures.is_empty else Spend.BUDGET
    found = [spend.say(**_slots(p, strongest)), _outcome(strongest)]
    if strongest.chance >= RELIABLE_CHANCE:
        return found
    if cheapest is None:
        return [*found, Target.OUT_OF_REACH.say()]
    is_met = strongest.mix.r_eff <= p.target_r_eff
    target, offered = (Target.MET, strongest) if is_met else (Target.TAKES, cheapest)
    found.append(target.say(**_slots(p, offered)))
    if surest and surest.is_surer_than(offered):
        surer = Target.RELIABLY if options.reliable else Target.SUREST
        found.append(surer.say(**_slots(p, surest)))
    return found


def _outcome(option: Option) -> str:
    r_eff = say.decimals(option.mix.r_eff)
    return {
        "shrinking": _("The epidemic shrinks (R = {r}).", r=r_eff),
        "level": _("The epidemic stays about level (R = {r}).", r=r_eff),
        "growing": _("The epidemic still grows (R = {r}).", r=r_eff),
    }[say.trend(option.mix.r_eff)]


def _slots(p: PlannerParameters, option: Option) -> dict[str, str]:
    return {
        "budget": say.money(p.daily_budget, p.currency, 3),
        "reliable": say.percent(RELIABLE_CHANCE),
        "measures": option.mix.measures.in_words,
        "cost": cost_rounded_up(option, p.currency),
        "chance": say.percent(option.chance),
        "r": say.decimals(option.mix.r_eff),
    }


def compared(p: PlannerParameters, report: Report) -> list[KeyFigure]:
    """The recommended mix, measure by measure, to set beside another scenario's."""
    measures = Options.of(Budget(p)).recommended.mix.measures
    return [
        KeyFigure(_("Tests in the mix"), measures.testing.in_words or _("none")),
        KeyFigure(_("Tracing in the mix"), say.percent(measures.tracing)),
        KeyFigure(_("Distancing in the mix"), say.percent(measures.distancing)),
    ]


def _key_figures(p: PlannerParameters, options: Options) -> list[KeyFigure]:
    recommended, cheapest = options.recommended, options.cheapest
    target = say.decimals(p.target_r_eff)
    spent = say.money(min(recommended.mix.cost, p.daily_budget), p.currency)
    if recommended is not options.strongest:
        spent = cost_rounded_up(recommended, p.currency)
    prices = at_prices(p, [name for name in PRICES if name not in p.unused])
    chance, least, note = say.percent(recommended.chance), _("out of reach"), _("at any price")
    if cheapest:
        least = cost_rounded_up(cheapest, p.currency)
        note = _("a day, for a chance of {chance}", chance=say.percent(cheapest.chance))
    under = _("Chance of R under {target}", target=target)
    return [
        r_eff_figure(recommended.mix.r_eff),
        KeyFigure(_("Spent a day"), spent, prices, key="cost"),
        KeyFigure(under, chance, _("with this mix"), key="target-chance"),
        KeyFigure(_("Cheapest way to R = {target}", target=target), least, note, key="target-cost"),
    ]


def _unmonitored(budget: Budget, mix: MeasuresWithMonitoring) -> str:
    """A warning if the mix has too few random tests to see a rise in time."""
    tests_many = mix.measures.testing.swabs + mix.monitoring_tests >= budget.p.population
    if mix.monitoring_tests >= budget.monitoring_needed or tests_many:
        return ""
    p, needed = budget.p, budget.monitoring_needed
    cost, lack = needed * p.test_price, RandomTests.NO_MONEY
    if budget.monitoring_tests < needed:
        lack = RandomTests.FEW_SPARED if mix.monitoring_tests else RandomTests.NO_CAPACITY
    elif p.daily_budget - mix.cost >= cost and p.daily_budget >= budget.monitored_from:
        lack = RandomTests.AFFORDABLE
    count = say.people(needed)
    return sentences(
        _("Seeing a rise in time takes {tests} random tests a day in any place.", tests=count),
        lack.say(spared=say.people(mix.monitoring_tests), cost=say.money(cost, p.currency)),
        None if lack is RandomTests.AFFORDABLE else WATCH_INSTEAD,
    )


def _binding_limits(budget: Budget) -> str:
    """A warning that names each limit which, lifted alone, would bring the target within reach."""
    binding = [name for name, what_if in LIFTED.items() if budget.cheapest(**what_if)]
    lowest = say.decimals(budget.best(BOUNDLESS_FUNDS).r_eff)
    return Caution.AT_THE_LIMITS.say(r=lowest, limits=listing(binding, "or"))
