"""The key figures: growth, its pace, R, and the level."""

from language import _
from models.monitoring._growth import GrowthEstimate
from models.monitoring._hindsight import Peak
from models.surveillance import trend_rule as rule
from studies.outputs import wording as say
from studies.outputs.report import KeyFigure
from studies.questions.monitor import phrases
from studies.questions.monitor.assessment import Assessment
from studies.questions.monitor.findings import Pace
from studies.questions.monitor.parameters import MonitorParameters


def key_figures(p: MonitorParameters, assessment: Assessment, peak: Peak | None) -> list[KeyFigure]:
    estimate, growth = assessment.estimate, _("Growth rate a day")
    if estimate is None:
        unknown = KeyFigure(growth, _("unknown"), _("too little to fit"), key="growth")
        return [unknown, _totals(assessment)] if len(assessment.window) else [unknown]
    rates = (estimate.rate, *estimate.interval())
    rate, *rate_ends = (say.decimals(rate, 3) for rate in rates)
    r_eff, *r_ends = (say.decimals(r) if r < 100 else _("over 100") for r in p.r_eff_at(rates))
    growth = _("Growth of the odds a day") if assessment.as_odds else growth
    return [
        KeyFigure(growth, rate, _interval(*rate_ends), key="growth"),
        _doubling(estimate, assessment.as_odds),
        KeyFigure(_("Reproduction number"), r_eff, _interval(*r_ends), key="r-eff"),
        _totals(assessment) if assessment.steady else _level_now(assessment, estimate, peak),
    ]


def _interval(low: str, high: str) -> str:
    return _("95% interval {low} to {high}", low=low, high=high)


def _doubling(estimate: GrowthEstimate, as_odds: bool) -> KeyFigure:
    label = _("Doubling time of the odds") if as_odds else _("Doubling time")
    if estimate.rate <= 0:
        label = _("Halving time of the odds") if as_odds else _("Halving time")
    if (days := say.doubling_days(estimate.rate)) is None:
        note = _("over {days}", days=say.days(say.SLOWEST_DOUBLING_DAYS))
        return KeyFigure(label, Pace.LEVEL.say(), note, key="pace")
    low, high = estimate.interval()
    slowest, fastest = (say.doubling_days(rate) for rate in sorted((low, high), key=abs))
    if low < 0 < high or slowest is None:
        note = _("95% interval {days} or more", days=say.days(fastest or days))
    else:
        note = _interval(say.number(fastest or days), say.days(slowest))
    return KeyFigure(label, say.days(days), note, key="pace")


def _level_now(assessment: Assessment, estimate: GrowthEstimate, peak: Peak | None) -> KeyFigure:
    rows = assessment.usable
    label, key = _("{label} now", label=phrases.per_period(phrases.label(rows), rows)), "cases"
    if rows.has_tests:
        label, key = _("Positivity now"), "positivity"
    elif rows.counted in phrases.UNCOUNTED:
        key = "signal" if rows.kind == "wastewater" else "rate"
    elif rows.is_rate:
        label, key = _("Rate now"), "rate"
    note = _("on the fitted curve")
    if peak and peak.level > estimate.level:
        then = {"level": phrases.amount(peak.level, rows), "date": phrases.on(peak.day)}
        note = _("peak: {level} around {date}", **then)
        if peak.is_at_start:
            note = _("was {level} around {date}", **then)
    return KeyFigure(label, phrases.amount(estimate.level, rows), note, key=key)


def _totals(assessment: Assessment) -> KeyFigure:
    """The key figure of all that the window's rows found."""
    rows = assessment.window
    found, tests = rows.amounts.sum(), rows.tests.sum()
    if not rows.are_counts:
        label = _("Samples") if rows.counted == "wastewater" else _("Results")
        note = _("{count} of them above zero", count=(rows.amounts > 0).sum())
        return KeyFigure(label, say.decimals(len(rows), 0), note, key="samples")
    if not rows.has_tests or not tests:
        note = _("since {date}", date=phrases.on(assessment.first))
        return KeyFigure(phrases.label(rows), say.decimals(found, 0), note, key="cases")
    low, high = (say.percent(float(end)) for end in rule.positivity_interval(found, tests))
    counts = {"found": round(found), "tests": say.people(tests, 3)}
    note = _("{low} to {high}: {found} in {tests} tests", low=low, high=high, **counts)
    return KeyFigure(_("Positivity"), say.percent(found / tests), note, key="positivity")
