"""The counts around the window of early growth, and the line through them."""

import numpy as np

from language import _, capitalised, sentences
from models.isolation.early_growth import GrowthFit
from models.numerics import Floats
from studies.outputs import wording as say
from studies.outputs.charts import Axis, Band, Chart, Line, Mark, Points, Span
from studies.questions.case_fit.cases import NOUNS, Cases
from studies.questions.case_fit.windows import Windows

DAYS_SHOWN_AROUND = 45


def growth_chart(cases: Cases, windows: Windows, fit: GrowthFit) -> Chart:
    at = cases.calendar.at
    first = min(windows.growth_from - DAYS_SHOWN_AROUND // 3, windows.data_from)
    last = max(windows.growth_to + DAYS_SHOWN_AROUND, windows.data_to)
    shown = cases.between(first, last)
    fitted = cases.between(windows.growth_from, windows.growth_to)
    counts_zeros = fitted.are_low_counts
    is_usable = shown.counts >= 0 if counts_zeros else shown.counts > 0
    used = np.isin(shown.days, fitted.days) & is_usable
    line_days = np.arange(shown.days[used][0], shown.days[used][-1] + 1)
    median_tests = 1 if fitted.tests is None else np.median(fitted.tests)
    line, low, high = (curve / median_tests for curve in fit.curve(line_days))
    marks: list[Mark] = [
        Span(_("Early growth"), at(fitted.days[0]), at(fitted.days[-1])),
        Band(_("95% interval"), at(line_days), low, high),
        Points(_("Days fitted"), at(shown.days[used]), _heights(shown)[used]),
        Points(_("Other days"), at(shown.days[~used]), _heights(shown)[~used], "reference", "ring"),
        Line(_("Fit"), at(line_days), line),
    ]
    if (cut := cases.incomplete) and shown.days[-1] == cases.days[-1]:
        marks.append(
            Points(_("Incomplete, left out"), at(cut.days), _heights(cut), "contrast", "down")
        )
    subject, axis = _subject_and_axis(cases)
    title = _(
        "{subject} {in_place}: steady growth is a straight line on a logarithmic scale",
        subject=subject,
        in_place=cases.in_place,
    )
    return Chart(title, cases.calendar.axis, axis, marks, note=_note(fitted, counts_zeros))


def _subject_and_axis(cases: Cases) -> tuple[str, Axis]:
    subject = capitalised(cases.subject)
    if cases.tests is not None:
        return subject, Axis(subject, kind="share", log=True)
    if cases.is_rate:
        return subject, Axis(_("{subject}, in the file's unit", subject=subject), log=True)
    nouns = NOUNS[cases.counted]
    unit = _("{new_cases} a day", new_cases=nouns.new)
    if not cases.is_daily:
        unit = _("{new_cases} a period", new_cases=nouns.new)
    return nouns.reported, Axis(unit, log=True, floor=0.5)


def _heights(cases: Cases) -> Floats:
    """The values to plot: the cases, or the positives per test."""
    return cases.counts if cases.tests is None else cases.counts / cases.tests


def _note(fitted: Cases, counts_zeros: bool) -> str:
    gaps = []
    if not counts_zeros and (zeros := int(np.sum(fitted.counts == 0))):
        gaps.append(_("{days} at zero", days=say.days(zeros)))
    if corrections := int(np.sum(fitted.counts < 0)):
        gaps.append(_("{days} with a downward correction", days=say.days(corrections)))
    method = _("Counts are low, so the fit is a count regression, which uses days at zero too.")
    left_out = _("Left out of the fit: {days}.", days=say.listing(gaps))
    return sentences(method if counts_zeros else "", left_out if gaps else "")
