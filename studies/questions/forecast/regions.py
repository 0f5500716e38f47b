"""Each region's own forecast, in small."""

from dataclasses import replace

import numpy as np

from language import _, sentences
from models.stopping import stop_if_asked
from studies.outputs import wording as say
from studies.outputs.charts import Axis, Chart, Table
from studies.outputs.panels import Panel
from studies.outputs.report import ReportPart, Section
from studies.questions.forecast import phrases
from studies.questions.forecast.basis import Basis, ChosenSeries
from studies.questions.forecast.charts import weekly_marks
from studies.questions.monitor.regions import MOST_SHOWN, question_for_regions

MOST_CHARTS, WEEKS_SHOWN = 12, 12
LEVELS = np.array([0.5, *phrases.NINE_IN_TEN])


def regions(chosen: ChosenSeries) -> ReportPart:
    found = _forecasts(chosen)
    if not found:
        return ReportPart()
    names = sorted(found, key=lambda name: -found[name].ahead.medians[-1])
    panels = [
        Panel(f"region-{place}", _small_chart(name, found[name]), size="small")
        for place, name in enumerate(names[:MOST_CHARTS], start=1)
    ]
    header = ["", _("Last week"), _("Four weeks on"), _("Nine times in ten"), _("Chance of a rise")]
    rows = [[name, *_cells(found[name])] for name in names[:MOST_SHOWN]]
    missing = [name for name in chosen.regions if name not in found]
    note = sentences(
        _("Each is forecast by itself, so they need not add up."),
        _("These are the first {shown} of {total}.", shown=MOST_SHOWN, total=len(names))
        if len(names) > MOST_SHOWN
        else None,
        _("There is too little lately from {regions}.", regions=say.first_few(missing))
        if missing
        else None,
    )
    panels.append(Panel("regions", Table(_("Regions, the highest first"), header, rows, note)))
    middles, lows, highs = np.array([found[name].ahead.quantiles(LEVELS)[-1] for name in names]).T
    table = {
        "region": np.array(names),
        "last_week": [found[name].ahead.now for name in names],
        "fourth_week": middles,
        "fourth_week_low": lows,
        "fourth_week_high": highs,
        "chance_of_rise": [found[name].ahead.chances_of_rise[-1] for name in names],
    }
    return ReportPart(
        sections=[Section(_("What will each region face?"), panels)], tables={"regions": table}
    )


def _forecasts(chosen: ChosenSeries) -> dict[str, Basis]:
    """Those of the regions whose last week is the series'."""
    look, whole, found = chosen.look, chosen.basis, {}
    question = question_for_regions(look) if chosen.regions else look.question
    for name, rows in chosen.regions.items():
        stop_if_asked()
        if name == look.place:
            found[name] = whole
        elif rows.days[0] <= look.today:
            found[name] = replace(
                whole, assessment=question.asked_on(look.today, rows), others=chosen.all_but(name)
            )
    return {
        n: one for n, one in found.items() if one.last_day == whole.last_day and not one.declined
    }


def _small_chart(name: str, basis: Basis) -> Chart:
    axes = Axis("", kind="date"), phrases.weekly_axis(basis.rows)
    return Chart(name, *axes, weekly_marks(basis, WEEKS_SHOWN))


def _cells(basis: Basis) -> list[str]:
    ahead, rows = basis.ahead, basis.rows
    middle, low, high = ahead.quantiles(LEVELS)[-1]
    amounts = phrases.amount(basis.last_week, rows), phrases.amount(middle, rows)
    return [*amounts, phrases.between(low, high, rows), phrases.chance(ahead.chances_of_rise[-1])]
