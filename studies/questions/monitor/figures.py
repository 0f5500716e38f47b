"""The key figures: growth, its pace, R, and the level."""

from language import _
from models.monitoring.generation import reproduction_numbers
from models.surveillance import trend_rule as rule
from studies.outputs import wording as say
from studies.outputs.report import KeyFigure
from studies.questions.monitor import phrases
from studies.questions.monitor.assessment import Assessment
from studies.questions.monitor.estimate import GrowthEstimate
from studies.questions.monitor.outlook import Peak
from studies.questions.monitor.parameters import MonitorParameters


def key_figures(p: MonitorParameters, assessment: Assessment, peak: Peak | None) -> list[KeyFigure]:
    estimate = assessment.estimate
    if estimate is None:
        unknown = KeyFigure(_("Growth rate a day"), "unknown", "too little to fit", key="growth")
        return [unknown, _totals(assessment)] if len(assessment.window) else [unknown]
    rates = (estimate.rate, *estimate.interval())
    numbers = reproduction_numbers(rates, p.generation_days, p.generation_sd_days)

    def with_interval(key: str, label: str, texts: list[str]) -> KeyFigure:
        return KeyFigure(label, texts[0], f"95% interval {texts[1]} to {texts[2]}", key=key)

    growth = _("Growth of the odds a day") if assessment.as_odds else _("Growth rate a day")
    return [
        with_interval("growth", growth, [say.decimals(rate, 3) for rate in rates]),
        _doubling(estimate, assessment.as_odds),
        with_interval(
            "r-eff",
            _("Reproduction number"),
            [say.decimals(r) if r < 100 else "over 100" for r in numbers],
        ),
        _totals(assessment) if assessment.steady else _level_now(assessment, estimate, peak),
    ]


def _doubling(estimate: GrowthEstimate, as_odds: bool) -> KeyFigure:
    label = f"{'Doubling' if estimate.rate > 0 else 'Halving'} time{' of the odds' * as_odds}"
    low, high = estimate.interval()
    days = say.doubling_days(estimate.rate)
    if days is None:
        return KeyFigure(label, "about level", f"over {say.SLOWEST_DOUBLING_DAYS} days", key="pace")
    slowest, fastest = (say.doubling_days(rate) for rate in sorted((low, high), key=abs))
    soonest = say.number(fastest or days)
    if low < 0 < high or slowest is None:
        return KeyFigure(label, say.days(days), f"95% interval {soonest} days or more", key="pace")
    return KeyFigure(
        label, say.days(days), f"95% interval {soonest} to {say.days(slowest)}", key="pace"
    )


def _level_now(assessment: Assessment, estimate: GrowthEstimate, peak: Peak | None) -> KeyFigure:
    rows = assessment.usable
    if rows.has_tests:
        label, key = _("Positivity now"), "positivity"
    elif rows.counted in phrases.UNCOUNTED:
        label, key = f"{phrases.noun(rows)} now", "signal" if rows.kind == "wastewater" else "rate"
    elif rows.is_rate:
        label, key = _("Rate now"), "rate"
    else:
        label, key = (
            f"{phrases.noun(rows)} {phrases.per_period(rows)} now".replace("  ", " "),
            "cases",
        )
    note = "on the fitted curve"
    if peak and peak.level > estimate.level:
        then = f"{phrases.amount(peak.level, rows)} around {phrases.on(peak.day)}"
        note = f"was {then}" if peak.is_at_start else f"peak: {then}"
    return KeyFigure(label, phrases.amount(estimate.level, rows), note, key=key)


def _totals(assessment: Assessment) -> KeyFigure:
    """The key figure of all that the window's rows found."""
    rows = assessment.window
    found, tests = rows.amounts.sum(), rows.tests.sum()
    if not rows.are_counts:
        label = _("Samples") if rows.counted == "wastewater" else _("Results")
        note = f"{(rows.amounts > 0).sum():,} of them above zero"
        return KeyFigure(label, f"{len(rows):,}", note, key="samples")
    if not rows.has_tests or not tests:
        return KeyFigure(
            phrases.noun(rows),
            f"{found:,.0f}",
            f"since {phrases.on(assessment.first)}",
            key="cases",
        )
    low, high = (say.percent(float(end)) for end in rule.positivity_interval(found, tests))
    note = f"{low} to {high}: {found:,.0f} in {say.people(tests, 3)} tests"
    return KeyFigure(_("Positivity"), say.percent(found / tests), note, key="positivity")
