"""The mixes in one table, and how sure the recommended one is when things are not as assumed."""

import numpy as np

from language import _, sentences
from studies.outputs import wording as say
from studies.outputs.charts import Axis, Chart, Line, Marker, Table
from studies.outputs.panels import Panel
from studies.outputs.report import Action, ReportPart, Section
from studies.questions.planner.budget import MOST_MONITORING_SHARE, Budget, Option
from studies.questions.planner.chance_of_holding import level_held
from studies.questions.planner.findings import Target
from studies.questions.planner.measures import RELIABLE_CHANCE
from studies.questions.planner.options import Options

STRESSED_ROWS = 3  # how many of the table's last rows are emphasised


def side_by_side(budget: Budget, options: Options) -> ReportPart:
    model, page = budget.model, budget.model.topic
    sure = _("{chance} sure of the target", chance=say.percent(RELIABLE_CHANCE))
    titles = _("Cheapest for the target"), sure, _("Lowest R for the budget")
    buttons = (
        _("Open the cheapest mix in “{page}”", page=page),
        _("Open the reliable mix in “{page}”", page=page),
        _("Open the strongest mix in “{page}”", page=page),
    )
    offered = options.cheapest, options.reliable, options.strongest
    named = zip(offered, titles, buttons, strict=True)
    shown = [(option, title, button) for option, title, button in named if option]
    columns = [_column(option, budget.p.by_viral_load) for option, *_words in shown]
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


def uncertainty_section(budget: Budget, recommended: Option) -> ReportPart:
    outcomes, chance, target = recommended.outcomes, recommended.chance, budget.p.target_r_eff
    levels = np.linspace(0.95 * min(outcomes[0], target), 1.05 * max(outcomes[-1], target), 80)
    chances = np.searchsorted(outcomes, levels, "right") / len(outcomes)
    chart = Chart(
        _("The chance that the recommended mix keeps R under each level"),
        Axis(_("Level of the reproduction number")),
        Axis(_("Chance of staying under it"), kind="share"),
        [Line(_("Chance"), levels, chances), Marker(target, chance, _("Your target"))],
        note=_(
            "{quantities} vary evenly and independently, as far as each may be off. Doubt about "
            "the model itself comes on top.",
            quantities=budget.model.in_doubt,
        ),
    )
    low, high = (say.decimals(level_held(outcomes, share)) for share in (0.05, 0.95))
    likely = _("Nine times in ten, R lies between {low} and {high}.", low=low, high=high)
    lead = sentences(Target.MET.say(chance=say.percent(chance)), likely)
    return ReportPart(sections=[Section(_("How sure is it?"), [Panel("doubt", chart)], lead)])
