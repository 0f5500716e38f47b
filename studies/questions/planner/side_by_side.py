"""The mixes in one table: what each does, what it costs and how sure it is."""

from language import _
from studies.outputs import wording as say
from studies.outputs.charts import Table
from studies.outputs.panels import Panel
from studies.outputs.report import Action, ReportPart, Section
from studies.questions.planner.budget import MOST_MONITORING_SHARE, Budget
from studies.questions.planner.measures import RELIABLE_CHANCE
from studies.questions.planner.options import Option, Options

STRESSED_ROWS = 3  # how many of the table's last rows are emphasised


def side_by_side(budget: Budget, options: Options) -> ReportPart:
    model = budget.model
    named = {
        (_("Cheapest for the target"), "cheapest"): options.cheapest,
        (f"{say.percent(RELIABLE_CHANCE)} sure of the target", "reliable"): options.reliable,
        (_("Lowest R for the budget"), "strongest"): options.strongest,
    }
    shown = {names: option for names, option in named.items() if option}
    columns = [_column(option, model.prices_isolation) for option in shown.values()]
    table = Table(
        _("What each plan does, and what it costs a day"),
        ["", *(title for title, _unused in shown)],
        [[label, *(column[label] for column in columns)] for label in columns[0]],
        f"It takes {say.people(budget.monitoring_needed)} random laboratory tests a day to see a "
        "rise before intensive care fills. They get at most "
        f"{say.percent(MOST_MONITORING_SHARE)} of the budget and half of the laboratories.",
        stressed=range(len(columns[0]) - STRESSED_ROWS, len(columns[0])),
    )
    actions = [
        Action(
            f"Open the {word} mix in “{model.topic}”",
            model.values_to_open(option.mix.measures),
            model.study,
        )
        for (_unused, word), option in shown.items()
        if option is not options.recommended
    ]
    title = f"Ways to spend, in {budget.p.currency}"
    return ReportPart(sections=[Section(title, [Panel("plans", table)], actions=actions)])


def _column(option: Option, prices_isolation: bool) -> dict[str, str]:
    measures, testing = option.mix.measures, option.mix.measures.testing
    isolation = {_("Cost of isolation"): say.number(testing.isolation_cost)}
    healthy = {_("Healthy people in isolation"): say.people(testing.healthy_in_isolation)}
    return {
        _("Tests"): testing.name or "none",
        _("How often"): testing.when or "–",
        _("Tracing"): say.percent(measures.tracing),
        _("Distancing"): say.percent(measures.distancing),
        **(healthy if prices_isolation else {}),
        _("Cost of the tests"): say.number(testing.cost),
        **(isolation if prices_isolation else {}),
        _("Cost of the tracing"): say.number(measures.tracing_cost),
        _("Cost of the distancing"): say.number(measures.distancing_cost),
        _("Cost of the random tests"): say.number(option.mix.monitoring_cost),
        _("Total"): say.number(option.mix.cost),
        _("Reproduction number"): say.decimals(measures.r_eff),
        _("Chance of meeting the target"): say.percent(option.chance),
    }
