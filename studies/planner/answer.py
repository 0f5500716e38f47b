"""The recommended mix, and the cheapest way to the target."""

import math
from decimal import ROUND_CEILING, Context

from models.mass_testing.planning import Plan
from studies.common import money, r_eff_figure
from studies.core import wording as say
from studies.core.charts import Table
from studies.core.panels import Panel
from studies.core.report import Action, Findings, KeyFigure, Report, Section
from studies.planner.context import estimates, place_elsewhere
from studies.planner.doubt import chance_of_holding, doubt, possible_r_eff
from studies.planner.frontier import frontier
from studies.planner.parameters import PlannerParameters
from studies.planner.plans import Budget, described


def answer(p: PlannerParameters) -> Report:
    budget = Budget(p)
    plan, cheapest = budget.best(p.daily_budget), budget.cheapest()
    spent = min(budget.total(plan), p.daily_budget)
    outcomes = possible_r_eff(budget, plan)
    chance = chance_of_holding(outcomes, p.target_r_eff)
    target = say.decimals(p.target_r_eff)
    report = Report(
        headline=_headline(budget, plan, cheapest),
        key_figures=[
            r_eff_figure(plan.r_eff),
            KeyFigure(
                "Spent a day",
                money(spent, p.currency),
                "default prices are illustrative",
                key="cost",
            ),
            KeyFigure(
                f"Cheapest way to R = {target}",
                _enough(budget, cheapest) if cheapest else "out of reach",
                "a day" if cheapest else "at any price",
                key="target-cost",
            ),
            KeyFigure(
                f"Chance of R under {target}",
                say.percent(chance),
                "given what is uncertain",
                key="target-chance",
            ),
        ],
        warnings=_warnings(budget, cheapest),
        actions=[
            Action("Open this mix in “Mass testing”", budget.in_mass_testing(plan), "mass-testing")
        ],
        summary={
            "r_eff": plan.r_eff,
            "daily_cost": spent,
            "interval_days": float(plan.programme.interval_days),
            "tracing_success": float(plan.programme.tracing_success),
            "distancing": float(plan.programme.distancing),
            "laboratory_tests_per_day": _tests(plan, "laboratory"),
            "rapid_tests_per_day": _tests(plan, "rapid"),
            "monitoring_tests_per_day": _monitoring_afforded(budget),
            "target_daily_cost": budget.total(cheapest) if cheapest else None,
            "target_probability": chance,
        },
    )
    return report.extended(
        frontier(budget, plan),
        _two_plans(budget, plan, cheapest),
        doubt(outcomes, p.target_r_eff),
        estimates(budget),
        place_elsewhere(p),
    )


def _headline(budget: Budget, plan: Plan, cheapest: Plan | None) -> str:
    p = budget.p
    funds = f"{p.currency} {say.number(p.daily_budget, 3)} a day"
    outcome = {"shrinking": "shrinks", "level": "stays about level", "growing": "still grows"}
    result = f"the epidemic {outcome[say.trend(plan.r_eff)]} (R = {say.decimals(plan.r_eff)})"
    if described(plan) == "no measures":
        sentence = f"{funds} buys no measures, and {result}."
    else:
        sentence = f"{funds} is best spent on {described(plan)}: {result}."
    if plan.r_eff <= p.target_r_eff:
        return sentence
    if cheapest:
        return f"{sentence} Your target takes {_enough(budget, cheapest)}."
    return f"{sentence} No budget reaches your target."


def _enough(budget: Budget, plan: Plan) -> str:
    """Rounded up, so that a budget of this size does reach the target."""
    amount = Context(prec=3, rounding=ROUND_CEILING).create_decimal(budget.total(plan))
    return f"{budget.p.currency} {say.number(float(amount), 3)}"


def _tests(plan: Plan, kind: str) -> float:
    return plan.tests_per_day if plan.test and plan.test.name == kind else 0.0


def _monitoring_afforded(budget: Budget) -> float:
    p = budget.p
    return min(budget.monitoring_tests, p.daily_budget / p.test_price if p.test_price else math.inf)


def _warnings(budget: Budget, cheapest: Plan | None) -> list[str]:
    warnings = [] if cheapest else [_binding_limits(budget)]
    if _monitoring_afforded(budget) < budget.monitoring_needed:
        short = (
            "budget" if budget.p.daily_budget < budget.monitoring_cost else "laboratory capacity"
        )
        warnings.append(
            f"The {short} does not cover the {say.people(budget.monitoring_needed)} random tests "
            "a day that it takes to see whether a plan is working."
        )
    return warnings


def _binding_limits(budget: Budget) -> str:
    """Those which, lifted alone, would bring the target within reach."""
    place = budget.place
    unlimited = tuple(test._replace(capacity=math.inf) for test in place.tests)
    lifted = {
        "laboratory capacity": place._replace(tests=unlimited),
        "participation": place._replace(participation=1),
        "feasible tracing": place._replace(most_tracing=1),
        "bearable distancing": place._replace(most_distancing=1),
    }
    binding = [name for name, looser in lifted.items() if budget.cheapest(looser)]
    return (
        f"With everything at its limit, R stays at {say.decimals(budget.best(1e300).r_eff)}. "
        f"The target needs more {say.listing(binding, 'or')}."
    )


def _two_plans(budget: Budget, plan: Plan, cheapest: Plan | None) -> Findings:
    p = budget.p
    plans = {"Best for the budget": plan} | (
        {"Cheapest for the target": cheapest} if cheapest else {}
    )
    columns = [
        _column(budget, one, p.daily_budget if one is plan else math.inf) for one in plans.values()
    ]
    table = Table(
        "What each plan does, and what it costs a day",
        ["", *plans],
        [[label, *(column[label] for column in columns)] for label in columns[0]],
        f"{say.people(budget.monitoring_tests)} random laboratory tests a day are set aside first: "
        "the fewest that see a rise before intensive care fills.",
        stressed=[len(columns[0]) - 2, len(columns[0]) - 1],
    )
    actions = []
    if cheapest:
        values = budget.in_mass_testing(cheapest)
        actions.append(Action("Open the cheapest mix in “Mass testing”", values, "mass-testing"))
    return Findings(
        sections=[
            Section(f"Two ways to spend, in {p.currency}", [Panel("plans", table)], actions=actions)
        ]
    )


def _column(budget: Budget, plan: Plan, funds: float) -> dict[str, str]:
    interval, _, _, distancing, tracing, *_ = map(float, plan.programme)
    monitoring = min(budget.monitoring_cost, funds)
    return {
        "Tests": f"{plan.test.name}, {say.every(interval)}" if plan.test else "none",
        "Tracing": say.percent(tracing),
        "Distancing": say.percent(distancing),
        "Cost of the tests": say.number(plan.testing_cost),
        "Cost of the tracing": say.number(plan.tracing_cost),
        "Cost of the distancing": say.number(plan.distancing_cost),
        "Cost of the random tests": say.number(monitoring),
        "Total": say.number(plan.cost + monitoring),
        "Reproduction number": say.decimals(plan.r_eff),
    }
