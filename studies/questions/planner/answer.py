"""The recommended mix, and what the target takes."""

from language import _, sentences
from studies.outputs import wording as say
from studies.outputs.report import Action, Hint, KeyFigure, Report
from studies.outputs.results import COUNT, DAYS, MONEY, SHARE, R, Result
from studies.questions.planner.budget import Budget, MeasuresWithMonitoring
from studies.questions.planner.cautions import cautions
from studies.questions.planner.chance_of_holding import uncertainty_section
from studies.questions.planner.findings import Outcome, PlannedFor, Spend, Strongest, Target
from studies.questions.planner.frontier import frontier
from studies.questions.planner.measures import RELIABLE_CHANCE
from studies.questions.planner.options import AMPLE_SHARE, Option, Options, cost_rounded_up
from studies.questions.planner.paper_estimates import estimates
from studies.questions.planner.parameters import PlannerParameters
from studies.questions.planner.side_by_side import side_by_side
from studies.shared.figures import at_prices, r_eff_figure
from studies.shared.pathogens import PATHOGENS, pathogen_in_words, shape_hints
from studies.shared.results import DAILY_COST, R_EFF, RECOMMENDED_DAILY_COST, TARGET_PROBABILITY
from studies.situation.prices import EXAMPLE_PRICES

OUTCOMES = {"shrinking": Outcome.SHRINKS, "level": Outcome.LEVEL, "growing": Outcome.GROWS}
ISOLATION_COST = Result("isolation_daily_cost", _("Cost a day of isolation"), MONEY)
LABORATORY_TESTS = Result("laboratory_tests_per_day", _("Laboratory tests a day"), COUNT)
RAPID_TESTS = Result("rapid_tests_per_day", _("Rapid tests a day"), COUNT)
RANDOM_TESTS = Result("monitoring_tests_per_day", _("Random tests a day for monitoring"), COUNT)
RECOMMENDED_R = Result("recommended_r_eff", _("R with the recommended mix"), R)
CHEAPEST_COST = Result(
    "target_daily_cost", _("Cost a day of the cheapest mix that meets the target"), MONEY
)
CHEAPEST_CHANCE = Result(
    "cheapest_target_probability", _("Chance that the cheapest mix meets it"), SHARE
)
RELIABLE_COST = Result(
    "reliable_target_daily_cost", _("Cost a day of meeting it nine times in ten"), MONEY
)


def answer(p: PlannerParameters) -> Report:
    budget = Budget(p)
    options = Options.of(budget)
    recommended = options.recommended
    is_ample = recommended is not options.strongest
    headline = _headline_under_budget if is_ample else _headline_at_budget
    report = Report(
        headline=sentences(_planned_for(p), *headline(p, options)),
        key_figures=_key_figures(p, options),
        warnings=cautions(budget, options),
        actions=_actions(budget, recommended.mix),
        summary=_summary(p, options),
        hints=_hints(p),
    )
    return report.extended(
        frontier(budget, options),
        side_by_side(budget, options),
        uncertainty_section(recommended.outcomes, p.target_r_eff, budget.model.in_doubt),
        estimates(p),
    )


def _summary(p: PlannerParameters, options: Options) -> dict[str, float | None]:
    strongest, cheapest, reliable = options.strongest, options.cheapest, options.reliable
    measures = strongest.mix.measures
    testing = measures.testing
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
        ISOLATION_COST: testing.isolation_cost if p.by_viral_load else None,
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
    hints["false_negative_rate"] = Hint(
        _("By viral load: tests of either kind that fail outright.")
    )
    hints["rapid_false_negative_rate"] = Hint(
        _("Not used by viral load, which takes its limit instead.")
    )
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
    slots, outcome = _slots(p, enough), OUTCOMES[say.trend(enough.mix.r_eff)]
    dearer = Strongest.DEARER.say(
        cost=say.money(strongest.cost, p.currency), r=say.decimals(strongest.r_eff)
    )
    if enough.mix.measures.is_empty:
        return [Spend.NOTHING.say(**slots), dearer]
    if options.reliable and enough.mix.cost < AMPLE_SHARE * strongest.cost:
        share = say.percent(enough.mix.cost / p.daily_budget)
        return [Spend.PART.say(**slots, share=share), outcome.say(**slots), dearer]
    spend = Spend.RELIABLY if options.reliable else Spend.SUREST
    less_sure = Strongest.LESS_SURE.say(chance=say.percent(options.strongest.chance))
    return [spend.say(**slots), outcome.say(**slots), less_sure]


def _headline_at_budget(p: PlannerParameters, options: Options) -> list[str]:
    """The headline where the strongest mix that the budget buys is recommended."""
    strongest, cheapest, surest = options.strongest, options.cheapest, options.surest
    spend = Spend.BUYS_NOTHING if strongest.mix.measures.is_empty else Spend.BUDGET
    slots = _slots(p, strongest)
    found = [spend.say(**slots), OUTCOMES[say.trend(strongest.mix.r_eff)].say(**slots)]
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
    prices = at_prices(p, [name for name in EXAMPLE_PRICES if name not in p.unused])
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
