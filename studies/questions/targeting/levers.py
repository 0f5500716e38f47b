"""Outcomes against the number of tests, and against quarantine success."""

import numpy as np

from language import _, sentences
from studies.outputs.charts import Axis, Chart, Marker
from studies.outputs.panels import Panel, View
from studies.outputs.report import ReportPart, Section
from studies.questions.targeting.contest import Contest
from studies.questions.targeting.course import (
    by_strategy,
    empty_chart,
    spread_note,
    strategy_marks,
    with_intervals,
)
from studies.questions.targeting.labels import OUTCOME_TITLES
from studies.questions.targeting.plan import sweep, sweep_trials
from studies.questions.targeting.tally import MeanOverTrials, Tally, estimate

TITLE = _("More tests, or more people staying at home?")
SHOWN = {
    "total_infected": View("total", _("Total")),
    "peak_infected": View("peak", _("Peak")),
    "quarantine_days": View("quarantine", _("Quarantine")),
}
SUCCESS_AXIS = Axis(_("Quarantine success"), kind="share")
# For each parameter that is swept: its panel's key, the title and the x axis.
LEVERS = {
    "tests_per_day": ("capacity", _("What more tests buy"), Axis(_("Tests per day"), log=True)),
    "quarantine_success": ("success", _("What obeyed orders buy"), SUCCESS_AXIS),
}


def levers(tally: Tally) -> ReportPart:
    p = tally.p
    sweeps = {name: sweep(p, name) for name in LEVERS}
    finished = [len(tally.outcome("tests", s)) for settings in sweeps.values() for s in settings]
    trials = min(sweep_trials(p, "tests_per_day"), *finished)  # the same outbreaks at every point
    if trials == 0:
        empty = [Panel(key, empty_chart(title), size="half") for key, title, _x in LEVERS.values()]
        lead = _("These are simulated after your setting.")
        return ReportPart(sections=[Section(TITLE, empty, lead, appendix=True)])
    active, panels, tables = Contest.of(tally).active, [], {}
    for lever, (key, title, x_axis) in LEVERS.items():
        values, own = [getattr(s, lever) for s in sweeps[lever]], getattr(p.setting, lever)
        outcomes = {
            name: estimate(np.stack([tally.outcome(name, s)[:trials] for s in sweeps[lever]], -1))
            for name in SHOWN
        }
        charts = {}
        for name, found in outcomes.items():
            marks = strategy_marks(values, _for_log_axis(found))
            if own > 0 or not x_axis.log:
                marks.append(Marker(own, found.mean[active, values.index(own)]))
            charts[SHOWN[name]] = Chart(title, x_axis, Axis(OUTCOME_TITLES[name], log=True), marks)
        panels.append(Panel(key, charts, size="half"))
        tables[f"by_{key}"] = {**by_strategy(p, lever, values), **with_intervals(outcomes)}
    method = _(
        "One setting changes and the rest stay yours. These charts use only the first of the "
        "outbreaks above, so their figures may differ."
    )
    lead = sentences(method, spread_note(trials))
    return ReportPart(sections=[Section(TITLE, panels, lead, appendix=True)], tables=tables)


def _for_log_axis(found: MeanOverTrials) -> MeanOverTrials:
    """The means, with each interval cut at a tenth of its mean: a log axis cannot show zero."""
    return MeanOverTrials(found.mean, np.minimum(found.margin, 0.9 * found.mean))
