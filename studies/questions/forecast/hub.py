"""The quantiles in the format of the hubverse, which the CDC's and the ECDC's hubs take."""

from calendar import SATURDAY
from datetime import date

import numpy as np

from language import _
from studies.cleaning.results import WEEK
from studies.outputs.calendar import as_dates
from studies.outputs.charts import Table
from studies.outputs.report import Action, ReportPart, Section
from studies.questions.forecast.answer import quantile_table
from studies.questions.forecast.basis import ChosenSeries
from studies.questions.forecast.findings import Caution
from studies.questions.forecast.parameters import ForecastParameters

TARGETS = {  # not for readers
    "admissions": "wk inc hosp", "cases": "wk inc case", "deaths": "wk inc death",
}  # fmt: skip


def hub_file(p: ForecastParameters, chosen: ChosenSeries) -> ReportPart:
    """As in those hubs, the first week ahead has horizon 0, and ends on the reference date."""
    basis = chosen.basis
    if basis.declined:
        return ReportPart()
    quantiles, reference_date = quantile_table(basis), as_dates(basis.last_day + WEEK)
    horizons, counted = np.asarray(quantiles["weeks_ahead"]) - 1, basis.rows.counted
    values = np.asarray(quantiles["value"])
    columns = {
        "reference_date": reference_date,
        "target": p.hub_target or TARGETS.get(counted, counted),
        "horizon": horizons,
        "target_end_date": reference_date + WEEK * horizons,
        "location": p.hub_location or p.region or "total",
        "output_type": "quantile",
        "output_type_id": quantiles["level"],
        "value": values.round().astype(int) if basis.rows.are_counts else values,
    }
    table = {name: np.broadcast_to(cells, len(horizons)) for name, cells in columns.items()}
    rows = np.column_stack([cells.astype(str) for cells in table.values()]).tolist()
    file = Table(f"{reference_date}-swabwise-forecast", list(table), rows)
    button = Action(_("Save the quantiles in the hubs' format"), {}, saves=file)
    lead = _("The CDC's and the ECDC's forecast hubs take 23 quantiles of each week, as CSV.")
    is_weekend = date.fromordinal(int(basis.last_day)).weekday() >= SATURDAY
    warnings = [Caution.NOT_A_HUBS_WEEK.say()] if basis.rows.period == 1 and not is_weekend else []
    section = Section(_("For a forecast hub"), lead=lead, actions=[button], warnings=warnings)
    return ReportPart(sections=[section], tables={"hub": table})
