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
    model, page = budget.model, budget.model.topic
    sure = _("{chance} sure of the target", chance=say.percent(RELIABLE_CHANCE))
    # fmt: off
    named = [
        (options.cheapest, _("Cheapest for the target"),
         _("Open the cheapest mix in “{page}”", page=page)),
        (options.reliable, sure, _("Open the reliable mix in “{page}”", page=page)),
        (options.strongest, _("Lowest R for the budget"),
         _("Open the strongest mix in “{page}”", page=page)),
    ]
    # fmt: on
    shown = [(option, title, button) for option, title, button in named if option]
    columns = [_column(option, model.prices_isolation) for option, *_words in shown]
    table = Table(
        _("What each plan does, and what it costs a day"),
        ["", *(title for _option, title, _button in shown)],
        [[label, *(column[label] for column in columns)] for label in columns[0]],
        _(
            "It takes {tests} random laboratory tests a day to see a rise before intensive care "
            "fills. They get at most {share} of the budget and half of the laboratories.",
            tests=say.people(budget.monitoring_needed),
            share=say.percent(MOST_MONITORING_SHARE),
        ),
        stressed=range(len(columns[0]) - STRESSED_ROWS, len(columns[0])),
    )
    actions = [
        Action(button, model.values_to_open(option.mix.measures), model.study)
        for option, _title, button in shown
        if option is not options.recommended
    ]
    title = _("Ways to spend, in {currency}", currency=budget.p.currency)
    return ReportPart(sections=[Section(title, [Panel("plans", table)], actions=actions)])


def _column(option: Option, prices_isolation: bool) -> dict[str, str]:
    measures, testing = option.mix.measures, option.mix.measures.testing
    isolation = {_("Cost of isolation"): say.number(testing.isolation_cost)}
    healthy = {_("Healthy people in isolation"): say.people(testing.healthy_in_isolation)}
    return {
        _("Tests"): testing.name or _("none"),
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
