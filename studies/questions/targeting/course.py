"""The outbreak under each strategy: day by day, and in total."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike

from language import _, joined, sentences
from studies.outputs import wording as say
from studies.outputs.charts import Axis, Band, Chart, Limit, Line, Mark, Table
from studies.outputs.panels import Panel, View
from studies.outputs.report import Columns, ReportPart, Section
from studies.questions.targeting.findings import Caution
from studies.questions.targeting.labels import LABELS, OUTCOME_TITLES, outbreaks, quoted_names
from studies.questions.targeting.parameters import TargetingParameters
from studies.questions.targeting.tally import CURVES, OUTCOMES, MeanOverTrials, Tally, estimate

DAY_AXIS, PEOPLE_AXIS = Axis(_("Day")), Axis(_("People"), floor=1)
TOTAL_TITLE = _("How many are infected in all, by who gets the tests")


def course(tally: Tally) -> ReportPart:
    p, curves = tally.p, {name: tally.curve(name) for name in CURVES}
    outcomes = {name: estimate(tally.outcome(name)) for name in OUTCOMES}
    # Once everything has died down, more days would only squeeze the part that matters.
    _strategies, eventful_days = np.nonzero(curves["infected"].mean + curves["in_quarantine"].mean)
    shown = eventful_days.max(initial=0) + 2

    def chart(title: str, name: str, *extra: Mark, note: str = "") -> Chart:
        curve = MeanOverTrials(*(part[:, :shown] for part in curves[name]))
        marks = strategy_marks(np.arange(p.days + 1)[:shown], curve)
        return Chart(title, DAY_AXIS, PEOPLE_AXIS, [*marks, *extra], note)

    note = sentences(
        _(
            "Active testing ranks everyone by their chance of being infected: first order looks at "
            "the contacts of known cases, second order at their contacts too."
        ),
        _("“All evidence” also weighs dates, and who infected a case.") if p.with_posterior else "",
        _("Contact tracing tests quarantined contacts at random."),
        spread_note(tally.trials),
    )
    totals = {
        View("mean", _("On average")): chart(TOTAL_TITLE, "total_infected", note=note),
        View("upper", _("In a bad outbreak")): _upper_chart(tally, shown),
    }
    infected = chart(_("Infected at one time: the load on hospitals"), "infected")
    limit = Limit(say.percent(0.01), p.people / 100)
    at_home = chart(_("In quarantine: the cost to work and life"), "in_quarantine", limit)
    panels = [
        Panel("total", totals, either_scale=True),
        Panel("infected", infected, size="half"),
        Panel("quarantine", at_home, size="half"),
        Panel("outcomes", _table(tally, outcomes, curves["infected"])),
    ]
    by_day = sweep_table(p, "day", range(p.days + 1), {})
    by_day |= {name: curve.mean.ravel() for name, curve in curves.items()}
    tables: dict[str, Columns] = {
        "strategies": {"strategy": _keys(p), **_with_intervals(outcomes)},
        "course": by_day | {"total_infected_p90": tally.upper_curve().ravel()},
    }
    return ReportPart(sections=[Section("", panels)], tables=tables)


def _upper_chart(tally: Tally, days: int) -> Chart:
    """The 90% upper curves of the paper's Figs. 2b and 3b."""
    upper = tally.upper_curve()[:, :days]
    x = np.arange(upper.shape[1])
    lines = [Line(LABELS[s].name, x, upper[s], LABELS[s].role) for s in tally.p.strategies]
    note = _("Each day's 90th percentile of {outbreaks}.", outbreaks=outbreaks(tally.trials))
    doubt = _("Among so few that is the highest, and the true one may well be higher.")
    note = sentences(note, doubt if tally.trials < 10 else None)
    title = _("Nine outbreaks in ten infect no more than this")
    return Chart(title, DAY_AXIS, PEOPLE_AXIS, lines, note)


def empty_chart(title: str) -> Chart:
    """A blank chart that holds a place until a trial is done, so that the page does not jump."""
    return Chart(title, Axis("", kind="hidden"), Axis("", kind="hidden"), [])


def strategy_marks(x: ArrayLike, found: MeanOverTrials) -> list[Mark]:
    """A line for each strategy's mean, in a band of its 95% interval where there is one."""
    low, mean, high = found.low, found.mean, found.high
    bands = [Band("", x, low[s], high[s], LABELS[s].role) for s in range(len(mean))]
    lines = [Line(LABELS[s].name, x, mean[s], LABELS[s].role) for s in range(len(mean))]
    return [*(bands if np.isfinite(high).all() else []), *lines]


def spread_note(trials: int) -> str:
    """A sentence on how many outbreaks the means and intervals rest on."""
    if trials == 1:
        return _("From one simulated outbreak, which gives no interval.")
    return _("Means of {outbreaks}, with 95% confidence intervals.", outbreaks=outbreaks(trials))


def sweep_table(
    p: TargetingParameters, name: str, values: Sequence[float], outcomes: dict[str, MeanOverTrials]
) -> dict[str, ArrayLike]:
    """A table with a row for each strategy at each of these values."""
    rows = {"strategy": np.repeat(_keys(p), len(values)), name: np.tile(values, len(p.strategies))}
    return {**rows, **_with_intervals(outcomes)}


def _keys(p: TargetingParameters) -> list[str]:
    return [LABELS[strategy].key for strategy in p.strategies]


def _with_intervals(outcomes: dict[str, MeanOverTrials]) -> Columns:
    """Table columns for each outcome: its mean, and the ends of its 95% interval."""
    return {
        name + suffix: values.ravel()
        for name, found in outcomes.items()
        for suffix, values in (("", found.mean), ("_low", found.low), ("_high", found.high))
    }


def _table(tally: Tally, outcomes: dict[str, MeanOverTrials], infected: MeanOverTrials) -> Table:
    def cell(found: MeanOverTrials, strategy: int) -> str:
        mean = say.people(found.mean[strategy], 3)
        margin = found.margin[strategy]
        return joined(" ± ", [mean, say.people(margin)]) if margin >= 0.5 else mean

    strategies = tally.p.strategies
    rows = [[LABELS[s].name, *(cell(outcomes[n], s) for n in OUTCOME_TITLES)] for s in strategies]
    notes = [spread_note(tally.trials), _("Days in quarantine count every order, obeyed or not.")]
    if unfinished := [s for s in strategies if infected.mean[s, -1] >= 1]:
        notes.append(Caution.STILL_GOING.say(day=tally.p.days, strategies=quoted_names(unfinished)))
    header = ["", *OUTCOME_TITLES.values()]
    return Table(_("The strategies side by side"), header, rows, sentences(*notes))
