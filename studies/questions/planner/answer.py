"""The recommended mix, and what the target takes."""

from language import _
from studies.outputs import wording as say
from studies.outputs.report import Action, Hint, KeyFigure, Report
from studies.questions.planner.budget import Budget, Mix
from studies.questions.planner.cautions import cautions
from studies.questions.planner.chance_of_holding import uncertainty_section
from studies.questions.planner.frontier import frontier
from studies.questions.planner.measures import RELIABLE_CHANCE
from studies.questions.planner.options import AMPLE_SHARE, Options, cost_rounded_up
from studies.questions.planner.paper_estimates import estimates
from studies.questions.planner.parameters import PlannerParameters
from studies.questions.planner.side_by_side import side_by_side
from studies.shared.figures import at_prices, r_eff_figure
from studies.shared.pathogens import PATHOGENS, pathogen_in_words, shape_hints
from studies.situation.prices import EXAMPLE_PRICES

RELIABLY = f"a {say.percent(RELIABLE_CHANCE)} chance"


def answer(p: PlannerParameters) -> Report:
    budget = Budget(p)
    options = Options.of(budget)
    recommended = options.recommended
    is_ample = recommended is not options.strongest
    headline = _headline_under_budget if is_ample else _headline_at_budget
    report = Report(
        headline=_named_pathogen(p) + headline(p, options),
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
        "r_eff": measures.r_eff,
        "daily_cost": min(strongest.mix.cost, p.daily_budget),
        "interval_days": testing.interval_days,
        "tested_share": testing.tested_share,
        "pool_size": testing.pool_size,
        "tracing_success": measures.tracing,
        "distancing": measures.distancing,
        "laboratory_tests_per_day": testing.laboratory_tests,
        "rapid_tests_per_day": testing.swabs * (testing.kind == "rapid"),
        "monitoring_tests_per_day": strongest.mix.monitoring_tests,
        "isolation_daily_cost": testing.isolation_cost if p.by_viral_load else None,
        "target_probability": strongest.chance,
        "target_daily_cost": cheapest.mix.cost if cheapest else None,
        "cheapest_target_probability": cheapest.chance if cheapest else None,
        "reliable_target_daily_cost": reliable.mix.cost if reliable else None,
        "recommended_r_eff": options.recommended.mix.r_eff,
        "recommended_daily_cost": min(options.recommended.mix.cost, p.daily_budget),
    }


def _actions(budget: Budget, recommended: Mix) -> list[Action]:
    p, model = budget.p, budget.model
    opened = model.values_to_open(recommended.measures)
    actions = [Action(f"Open this mix in “{model.topic}”", opened, model.study)]
    own_r0 = {"r0": PATHOGENS[p.pathogen].model.r0} if p.has_borrowed_r0 else {}
    if not p.by_viral_load:
        actions.append(Action(_("Plan by viral load"), {"test_model": "viral-load"} | own_r0))
    elif own_r0:
        actions.append(Action(f"Use R₀ = {say.number(own_r0['r0'], 3)}", own_r0))
    return actions


def _hints(p: PlannerParameters) -> dict[str, Hint]:
    if not p.by_viral_load:
        return {}
    hints = shape_hints(p) | {
        "false_negative_rate": Hint(_("By viral load: tests of either kind that fail outright.")),
        "rapid_false_negative_rate": Hint(
            _("Not used by viral load, which takes its limit instead.")
        ),
    }
    if p.rapid_detection_limit is None:
        hints["rapid_detection_limit"] = Hint("", PATHOGENS[p.pathogen].model.rapid_limit)
    return hints


def _named_pathogen(p: PlannerParameters) -> str:
    """An opening that says which pathogen the answer is for, wherever that could be in doubt."""
    if p.by_viral_load:
        return f"For {pathogen_in_words(p)} at R₀ = {say.number(p.r0, 3)}: "
    return "" if p.pathogen == p.defaults()["pathogen"] else "For the coronavirus of 2020 only: "


def _headline_under_budget(p: PlannerParameters, options: Options) -> str:
    """The headline where the surest mix is recommended, and not the strongest."""
    enough, strongest = options.recommended, options.strongest.mix
    rest = (
        f"Spending {say.money(strongest.cost, p.currency)} would lower R to "
        f"{say.decimals(strongest.r_eff)}."
    )
    if not enough.mix.measures.in_words:
        return (
            f"Your target needs no measures: R is {say.decimals(enough.mix.r_eff)} as it is. {rest}"
        )
    if options.reliable is None or enough.mix.cost >= AMPLE_SHARE * strongest.cost:
        chance = RELIABLY if options.reliable else f"the best chance ({say.percent(enough.chance)})"
        return (
            f"For {chance} of your target, spend {cost_rounded_up(enough, p.currency)} a day on "
            f"{enough.mix.measures.in_words}: {_result(enough.mix)}. The mix with the lowest R has "
            f"a chance of only {say.percent(options.strongest.chance)}."
        )
    return (
        f"Your target needs only {cost_rounded_up(enough, p.currency)} a day, "
        f"{say.percent(enough.mix.cost / p.daily_budget)} of the budget, for "
        f"{enough.mix.measures.in_words}: {_result(enough.mix)}. {rest}"
    )


def _headline_at_budget(p: PlannerParameters, options: Options) -> str:
    """The headline where the strongest mix that the budget buys is recommended."""
    strongest, cheapest, surest = options.strongest, options.cheapest, options.surest
    funds = f"{p.currency} {say.number(p.daily_budget, 3)} a day"
    if measures := strongest.mix.measures.in_words:
        sentence = f"{funds} is best spent on {measures}: {_result(strongest.mix)}."
    else:
        sentence = f"{funds} buys no measures, and {_result(strongest.mix)}."
    if strongest.chance >= RELIABLE_CHANCE:
        return sentence
    if cheapest is None:
        return f"{sentence} No budget reaches your target."
    is_met = strongest.mix.r_eff <= p.target_r_eff
    offered, surer = strongest if is_met else cheapest, ""
    if surest and surest.is_surer_than(offered):
        price = cost_rounded_up(surest, p.currency)
        best = RELIABLY if options.reliable else f"the best chance, {say.percent(surest.chance)},"
        surer = f"; {best} takes {price}"
    chance = say.percent(offered.chance)
    if is_met:
        return f"{sentence} The chance that it meets your target is {chance}{surer}."
    needed = cost_rounded_up(cheapest, p.currency)
    return f"{sentence} Your target takes {needed} for a chance of {chance}{surer}."


def _result(mix: Mix) -> str:
    outcome = {"shrinking": "shrinks", "level": "stays about level", "growing": "still grows"}
    return f"the epidemic {outcome[say.trend(mix.r_eff)]} (R = {say.decimals(mix.r_eff)})"


def _prices_used(p: PlannerParameters) -> list[str]:
    return [name for name in EXAMPLE_PRICES if name not in p.unused]


def compared(p: PlannerParameters, report: Report) -> list[KeyFigure]:
    """The recommended mix, measure by measure, to set beside another scenario's."""
    measures = Options.of(Budget(p)).recommended.mix.measures
    tests = f"{measures.testing.name} {measures.testing.when}".strip()
    return [
        KeyFigure(_("Tests in the mix"), tests or "none"),
        KeyFigure(_("Tracing in the mix"), say.percent(measures.tracing)),
        KeyFigure(_("Distancing in the mix"), say.percent(measures.distancing)),
    ]


def _key_figures(p: PlannerParameters, options: Options) -> list[KeyFigure]:
    recommended, cheapest = options.recommended, options.cheapest
    target = say.decimals(p.target_r_eff)
    spent = say.money(min(recommended.mix.cost, p.daily_budget), p.currency)
    if recommended is not options.strongest:
        spent = cost_rounded_up(recommended, p.currency)
    return [
        r_eff_figure(recommended.mix.r_eff),
        KeyFigure("Spent a day", spent, at_prices(p, _prices_used(p)), key="cost"),
        KeyFigure(
            f"Chance of R under {target}",
            say.percent(recommended.chance),
            "with this mix",
            key="target-chance",
        ),
        KeyFigure(
            f"Cheapest way to R = {target}",
            cost_rounded_up(cheapest, p.currency) if cheapest else "out of reach",
            f"a day, for a chance of {say.percent(cheapest.chance)}"
            if cheapest
            else "at any price",
            key="target-cost",
        ),
    ]
