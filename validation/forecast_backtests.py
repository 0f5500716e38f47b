"""Real series, forecast with only what was known then. They must be in SWABWISE_DATA."""

from datetime import date, timedelta

import numpy as np
import pandas as pd

from models.forecasting._outlook import WEEKS_AHEAD
from models.forecasting._scores import are_held, interval_scores, no_change
from studies.questions.forecast.basis import chosen_series
from studies.questions.forecast.parameters import ForecastParameters
from validation import monitor_backtests as monitor
from validation import us_admissions as us


def basis_of(values):
    return chosen_series(ForecastParameters.parse(values)).basis


def scored(basis, outcomes, baseline):
    """A row for each week ahead. A forecast that is declined scores as the baseline does."""
    columns = {"weeks_ahead": WEEKS_AHEAD, "baseline": baseline, "score": baseline}
    if not basis.declined:
        ahead, quantiles = basis.ahead, basis.ahead.quantiles()
        assert np.isfinite(quantiles).all()
        columns |= {
            "score": interval_scores(quantiles, outcomes),
            "held_50": are_held(quantiles, outcomes, 0.5) * 1.0,
            "held_95": are_held(quantiles, outcomes, 0.95) * 1.0,
            "chance_of_rise": ahead.chances_of_rise,
            "rose": (outcomes > ahead.now) * 1.0,
        }
    return pd.DataFrame(columns)[np.isfinite(outcomes)]


def against_the_hub(disease, **given):
    """`given` says what the forecast gets beside the state's series."""
    found = []
    for (as_of, state), hub in us.hub_scores(disease).groupby(["as_of", "state"]):
        hub = hub.set_index("weeks_ahead").reindex(WEEKS_AHEAD)
        basis = basis_of(us.values(disease, state, as_of, **given))
        rows = scored(basis, hub.observed.to_numpy(), hub.baseline_wis.to_numpy())
        ensemble = hub.ensemble_wis[rows.weeks_ahead].to_numpy()
        found.append(rows.assign(state=state, as_of=as_of, ensemble=ensemble))
    return pd.concat(found)


def against_no_change(days, final):
    """“No change” starts from the same checked and completed weeks as the forecast."""
    found = []
    for values in days:
        basis = basis_of(values)
        offsets = range(0, 7, round(basis.rows.period))
        weeks = [
            [date.fromordinal(int(day)) + timedelta(n) for n in offsets] for day in basis.first_days
        ]
        outcomes = np.array([sum(final.get(day, np.nan) for day in week) for week in weeks])
        if basis.weeks.known:
            baseline = interval_scores(no_change(basis.weeks.totals[:-1]), outcomes)
            found.append(scored(basis, outcomes, baseline).assign(as_of=basis.last_day))
    return pd.concat(found)


def german(file, is_weekly):
    """On the days of the monitor's backtests."""
    final = {row["date"]: row["cases"] for row in monitor.dataset(file).rows()}
    days = monitor.with_late_reports(file, is_weekly)
    return against_no_change([day.values for day in days], final)


def with_final_counts(file, regions, field="cases", first=56, every=7):
    found = []
    for region in regions:
        final = {r["date"]: r[field] for r in monitor.dataset(file).rows(region) if field in r}
        rows = [{"date": day, "cases": cases} for day, cases in final.items()]
        days = [
            {"series": rows[:end], "incomplete_days": 0} for end in range(first, len(rows), every)
        ]
        found.append(against_no_change(days, final))
    return pd.concat(found)
