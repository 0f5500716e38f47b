"""The report on the next four weeks: headline, key figures, warnings and quantiles."""

from collections.abc import Iterator
from dataclasses import replace
from datetime import date
from functools import partial

import numpy as np

from language import _, sentences
from models.forecasting._outlook import LEVELS, WEEKS_AHEAD
from models.forecasting._paths import YEAR
from studies.cleaning.flags import Flag, flag_warnings, flagged_table, put_back_actions
from studies.cleaning.results import WEEK
from studies.outputs import wording as say
from studies.outputs.calendar import as_dates
from studies.outputs.origins import Origin
from studies.outputs.panels import Panel
from studies.outputs.report import Action, Columns, Hint, KeyFigure, Report, ReportPart, Section
from studies.outputs.results import GROWTH, SHARE, Result
from studies.questions.forecast import beds as in_beds
from studies.questions.forecast import phrases
from studies.questions.forecast.basis import (
    AMONG_LAST_WEEKS,
    FEWEST_WEEKS,
    USUALLY_RESTATED,
    Basis,
    ChosenSeries,
    chosen_series,
)
from studies.questions.forecast.charts import WEEKS_SHOWN, fan_chart, past_weeks
from studies.questions.forecast.findings import Ahead, Caution
from studies.questions.forecast.parameters import ForecastParameters
from studies.questions.monitor import phrases as monitor
from studies.questions.monitor.headline import course_now
from studies.questions.monitor.verdict import likely_direction

RESULTS = (
    Result("last_week", _("The last week, without its chance and with late reports")),
    Result("next_week", _("Expected in the next week")),
    Result("fourth_week", _("Expected in the fourth week")),
    Result("fourth_week_low", _("The fourth week, low end of the range")),
    Result("fourth_week_high", _("The fourth week, high end of the range")),
    Result("chance_of_rise_next_week", _("Chance that the next week is higher than now"), SHARE),
    Result("chance_of_rise", _("Chance that the fourth week is higher than now"), SHARE),
    Result("chance_of_passing", _("Chance of a week above your level"), SHARE),
    Result("weight_of_earlier_years", _("Weight of earlier years"), SHARE),
    Result("weight_of_regions", _("Weight of the other regions"), SHARE),
)
GROWTH_NOW = Result("growth_now", _("Growth now, as the monitor has it"), GROWTH)
HARDLY_COUNTS = 0.1  # a share of the weight


def answer(p: ForecastParameters) -> Report:
    chosen = chosen_series(p)
    look, basis, estimate = chosen.look, chosen.basis, chosen.look.assessment.estimate
    report, shown = outlook(p, chosen), basis.checked.totals[:-1][-WEEKS_SHOWN:]
    drawn = ReportPart(
        sections=[Section("", [Panel("fan", fan_chart(basis, p.alert_level), either_scale=True)])],
        summary={GROWTH_NOW: estimate.rate if estimate else None} | dict.fromkeys(in_beds.RESULTS),
        tables={
            "weeks": {"date": past_weeks(basis, len(shown)), "total": shown},
            "flagged": flagged_table([*look.assessment.cleaned.flags, *look.strays]),
        },
    )
    if basis.declined:
        return report.extended(drawn)
    now, beds = course_now(look.place, look.assessment), in_beds.beds_of(p, basis)
    headline = sentences(now, report.headline, in_beds.against_capacity(p, basis, beds))
    warnings = [*report.warnings, *in_beds.cautions(p, basis, beds)]
    report = replace(report, headline=headline, warnings=warnings).extended(drawn)
    return report.extended(in_beds.beds_part(p, basis, beds)) if beds else report


def outlook(p: ForecastParameters, chosen: ChosenSeries) -> Report:
    """The four weeks in words and numbers, without the trend now, the charts and the beds."""
    look, basis, flags = chosen.look, chosen.basis, chosen.look.assessment.flags
    dates = date.fromordinal(int(look.results.days[0])), date.fromordinal(look.last_day)
    today = None if p.data_to else date.fromordinal(look.today)
    buttons = put_back_actions([*flags, *look.strays], basis.rows.period, p.put_back)
    report = partial(
        Report,
        actions=buttons,
        tables={"quantiles": quantile_table(basis)},
        hints={"data_to": Hint(chosen=today, dates=dates, origin=Origin.DATA)},
    )
    strays = flag_warnings(look.strays, 1)
    if basis.declined:
        slots = {"needed": FEWEST_WEEKS, "weeks": AMONG_LAST_WEEKS, "place": look.place}
        return report(
            headline=basis.declined.say(days=say.days(basis.rows.period), **slots),
            key_figures=[],
            warnings=[*strays, *flag_warnings(flags, basis.rows.period)],
            summary=dict.fromkeys(RESULTS),
        )
    if basis.is_last_week_raised:
        buttons.append(Action(_("My last results are complete"), {"incomplete_days": 0}))
    return report(
        headline=sentences(*_headline(p, basis)),
        key_figures=_key_figures(basis),
        warnings=[*strays, *_cautions(chosen, flags)],
        summary=_summary(p, basis),
    )


def quantile_table(basis: Basis) -> Columns:
    """It has no rows where the forecast is declined."""
    each = 0 if basis.declined else len(LEVELS)
    return {
        "weeks_ahead": np.repeat(WEEKS_AHEAD, each),
        "date": np.repeat(as_dates(basis.first_days), each),
        "level": np.tile(LEVELS[:each], len(WEEKS_AHEAD)),
        "value": basis.ahead.quantiles().ravel() if each else [],
    }


def _summary(p: ForecastParameters, basis: Basis) -> dict[str, float | None]:
    ahead, level = basis.ahead, p.alert_level
    passing = ahead.chance_of_passing(level) if level else None
    numbers = (
        ahead.now,
        *ahead.medians[[0, -1]],
        *ahead.quantiles(np.array(phrases.NINE_IN_TEN))[-1],
        *ahead.chances_of_rise[[0, -1]],
        passing,
        ahead.from_earlier_years,
        ahead.from_regions,
    )
    return dict(zip(RESULTS, numbers, strict=True))


def _headline(p: ForecastParameters, basis: Basis) -> Iterator[str]:
    ahead, rows = basis.ahead, basis.rows

    def in_words(**totals: float) -> dict[str, str]:
        return {name: phrases.amount(total, rows) for name, total in totals.items()}

    if basis.is_last_week_odd:  # on which every chance would hang
        believed, doubted = basis.if_believed.medians[-1], basis.if_doubted.medians[-1]
        reported = basis.as_reported.last
        yield Ahead.EITHER.say(**in_words(reported=reported, believed=believed, doubted=doubted))
        return
    low, high = ahead.quantiles(np.array(phrases.NINE_IN_TEN))[-1]
    fourth_week = in_words(middle=ahead.medians[-1], low=low, high=high)
    yield Ahead.RANGE.say(now=phrases.with_noun(basis.last_week, rows), **fourth_week)
    rise = ahead.chances_of_rise[-1]
    turns = likely_direction(basis.assessment) * (rise - 0.5) < 0
    yield (Ahead.RISE_AFTER_TURN if turns else Ahead.RISE).say(chance=phrases.chance(rise))
    if level := p.alert_level:
        found, chance = Ahead.PASSES, ahead.chance_of_passing(level)
        if basis.last_week > level:
            found, chance = Ahead.STAYS_ABOVE, ahead.chances_above(level)[-1]
        yield found.say(level=say.number(level, 6), chance=phrases.chance(chance))


def _key_figures(basis: Basis) -> list[KeyFigure]:
    quantiles = basis.ahead.quantiles(np.array([*phrases.NINE_IN_TEN, 0.5]))
    return [
        KeyFigure(
            _("Week of {date}", date=monitor.day_and_month(day)),
            phrases.amount(middle, basis.rows),
            _("{range}, nine times in ten", range=phrases.between(low, high, basis.rows)),
            key=f"week-{week}",
        )
        for week, day, (low, high, middle) in zip(
            WEEKS_AHEAD, basis.first_days, quantiles, strict=True
        )
    ]


def _cautions(chosen: ChosenSeries, flags: list[Flag]) -> Iterator[str]:
    basis, ahead = chosen.basis, chosen.basis.ahead
    last_week = monitor.day_and_month(basis.first_days[0] - WEEK)
    if basis.assessment.alarm:
        yield Caution.JUST_BEGUN.say()
    elif (
        likely_direction(basis.assessment) > 0 and ahead.if_growth_holds > ahead.quantiles(0.8)[-1]
    ):
        yield Caution.GROWTH_MAY_HOLD.say(total=phrases.amount(ahead.if_growth_holds, basis.rows))
    if basis.is_last_week_odd:
        yield Caution.LAST_WEEK_IS_ODD.say(date=last_week)
        flags = [flag for flag in flags if flag.day < basis.rows.days[-1]]
    elif np.isnan(basis.weeks.last):
        yield Caution.LAST_WEEK_IS_UNKNOWN.say(date=last_week)
    yield from flag_warnings(flags, basis.rows.period)
    if basis.is_last_week_raised:
        yield Caution.LAST_WEEK_RAISED.say(share=say.percent(USUALLY_RESTATED))
    if len(basis.weeks.totals) < YEAR:
        rows = basis.assessment.measurements
        is_cut = np.ptp(rows.eras) and np.ptp(rows.ends) >= YEAR * WEEK
        yield (Caution.COUNTED_OTHERWISE if is_cut else Caution.NO_EARLIER_YEAR).say()
    elif ahead.from_earlier_years < HARDLY_COUNTS:
        yield Caution.UNLIKE_EARLIER_YEARS.say()
    if chosen.has_tests:
        yield Caution.COUNTS_NOT_SHARES.say()
