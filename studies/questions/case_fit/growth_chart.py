"""The counts around the window of early growth, and the line through them."""

import numpy as np

from language import _
from models.isolation.early_growth import GrowthFit
from models.numerics import Floats
from studies.outputs import wording as say
from studies.outputs.charts import Axis, Band, Chart, Line, Mark, Points, Span
from studies.questions.case_fit.cases import Cases
from studies.questions.case_fit.windows import Windows

DAYS_SHOWN_AROUND = 45


def growth_chart(cases: Cases, windows: Windows, fit: GrowthFit) -> Chart:
    at = cases.calendar.at
    first = min(windows.growth_from - DAYS_SHOWN_AROUND // 3, windows.data_from)
    last = max(windows.growth_to + DAYS_SHOWN_AROUND, windows.data_to)
    shown, fitted = (
        cases.between(first, last),
        cases.between(windows.growth_from, windows.growth_to),
    )
    counts_zeros = fitted.are_low_counts
    used = np.isin(shown.days, fitted.days) & (
        shown.counts >= 0 if counts_zeros else shown.counts > 0
    )
    line_days = np.arange(shown.days[used][0], shown.days[used][-1] + 1)
    median_tests = 1 if fitted.tests is None else np.median(fitted.tests)
    line, low, high = (curve / median_tests for curve in fit.curve(line_days))
    marks: list[Mark] = [
        Span(_("Early growth"), at(fitted.days[0]), at(fitted.days[-1])),
        Band("95% interval", at(line_days), low, high),
        Points(_("Days fitted"), at(shown.days[used]), _heights(shown)[used]),
        Points(_("Other days"), at(shown.days[~used]), _heights(shown)[~used], "reference", "ring"),
        Line(_("Fit"), at(line_days), line),
    ]
    if (cut := cases.incomplete) and shown.days[-1] == cases.days[-1]:
        marks.append(
            Points(_("Incomplete, left out"), at(cut.days), _heights(cut), "contrast", "down")
        )
    if cases.is_rate:
        subject = cases.subject.capitalize()
        axis = Axis(f"{cases.counted.capitalize()}, in the file's unit", log=True)
    elif cases.tests is None:
        unit = f"New {cases.counted} a {'day' if cases.is_daily else 'period'}"
        subject, axis = f"Reported {cases.counted}", Axis(unit, log=True, floor=0.5)
    else:
        subject, axis = (
            _("Positives per test"),
            Axis(_("Positives per test"), kind="share", log=True),
        )
    return Chart(
        f"{subject} in {cases.place}: steady growth is a straight line on a logarithmic scale",
        cases.calendar.axis,
        axis,
        marks,
        note=_note(fitted, counts_zeros),
    )


def _heights(cases: Cases) -> Floats:
    """The values to plot: the cases, or the positives per test."""
    return cases.counts if cases.tests is None else cases.counts / cases.tests


def _note(fitted: Cases, counts_zeros: bool) -> str:
    left_out = {
        "at zero": 0 if counts_zeros else np.sum(fitted.counts == 0),
        "with a downward correction": np.sum(fitted.counts < 0),
    }
    gaps = [f"{say.days(int(days))} {why}" for why, days in left_out.items() if days]
    method = _("Counts are low, so the fit is a count regression, which uses days at zero too.")
    sentences = [method] if counts_zeros else []
    if gaps:
        sentences.append(f"Left out of the fit: {say.listing(gaps)}.")
    return " ".join(sentences)
