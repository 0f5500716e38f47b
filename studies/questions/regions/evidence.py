"""What the user's counts say about K, and what they cannot say."""

from collections.abc import Iterator

import numpy as np

from language import Finding, _
from models.surveillance.regions.estimation import STRONGEST_COUPLING, Estimate
from studies.outputs import wording as say
from studies.outputs.charts import Axis, Bars, Chart
from studies.outputs.panels import Panel
from studies.outputs.report import KeyFigure, ReportPart, Section
from studies.outputs.results import GROWTH, Result
from studies.questions.regions.country_setup import CountrySetup
from studies.questions.regions.hot_spot import signed
from studies.questions.regions.parameters import RegionsParameters

MOST_BARS = 12
STANDARD_ERRORS_95 = 1.96
LOW = Result("estimated_largest_growth_rate_low", _("Fitted long-run growth, low end"), GROWTH)
HIGH = Result("estimated_largest_growth_rate_high", _("Fitted long-run growth, high end"), GROWTH)
COUPLING = Result("estimated_coupling", _("Fitted mixing between regions"), GROWTH)
COUPLING_LOW = Result("estimated_coupling_low", _("Fitted mixing, low end"), GROWTH)
COUPLING_HIGH = Result("estimated_coupling_high", _("Fitted mixing, high end"), GROWTH)


class Doubt(Finding):
    LINKS = _("Counts cannot identify single links: their pattern comes from {source}.")
    COUPLING = _(
        "These counts cannot identify the couplings: daily mixing of {interval} fits them, and the "
        "growth rates assume {assumed}. The pattern of the links comes from {source}."
    )


def evidence(p: RegionsParameters, setup: CountrySetup) -> ReportPart:
    names, counts, fitted = setup.names, setup.counts, setup.estimate
    if not counts or not fitted:
        return ReportPart()
    top = np.argsort(-fitted.growth, kind="stable")[:MOST_BARS]
    margins, shown = STANDARD_ERRORS_95 * fitted.growth_error[top], [names[m] for m in top]
    note = _("The fastest {count} of {regions} regions.", count=len(top), regions=len(names))
    chart = Chart(
        _("Each region's own growth, without what it imports"),
        Axis(_("Daily growth"), kind="share"),
        Axis("", kind="names"),
        [Bars(_("With its 95% interval"), shown, fitted.growth[top], error=margins)],
        note=note if len(top) < len(names) else "",
    )
    measure = _("the share of positive tests") if counts.has_tests else counts.label
    when = {"count": len(counts.weekly), "period": say.period(counts.first, counts.last)}
    lead = _("Fitted to {measure} in the {count} weeks from {period}.", measure=measure, **when)
    panels, figures = [Panel("estimates", chart)], _key_figures(names, fitted)
    warnings = list(_warnings(p, fitted, len(counts.weekly)))
    return ReportPart(
        sections=[Section(_("What your counts say"), panels, lead, figures, warnings=warnings)],
        summary={
            LOW: fitted.largest_growth_interval[0],
            HIGH: fitted.largest_growth_interval[1],
            COUPLING: fitted.coupling if fitted.is_identified else None,
            COUPLING_LOW: fitted.coupling_interval[0],
            COUPLING_HIGH: fitted.coupling_interval[1],
        },
        tables={
            "estimates": {
                "region": names,
                "growth_rate": fitted.growth,
                "standard_error": fitted.growth_error,
                "hot_spot_probability": fitted.hot_spot_chance,
            }
        },
    )


def _key_figures(names: list[str], fitted: Estimate) -> list[KeyFigure]:
    low, high = map(signed, fitted.largest_growth_interval)
    growth = _("{low} to {high}", low=low, high=high)
    likeliest = int(fitted.hot_spot_chance.argmax())
    chance = say.percent(min(fitted.hot_spot_chance[likeliest], 0.999))
    in_fits = _("in {share} of plausible fits", share=chance)
    mixing = say.percent(fitted.coupling) if fitted.is_identified else _("Not identified")
    interval = _("95% interval {interval}", interval=_coupling_interval(fitted))
    return [
        KeyFigure(_("Long-run daily growth"), growth, _("95% interval"), key="long-run-growth"),
        KeyFigure(_("Likeliest to lead"), names[likeliest], in_fits, key="hot-spot"),
        KeyFigure(_("Mixing between regions"), mixing, interval, key="coupling"),
    ]


def _coupling_interval(fitted: Estimate) -> str:
    low, high = map(say.percent, fitted.coupling_interval)
    if fitted.coupling_interval[1] == STRONGEST_COUPLING:
        return _("{low} to {high} or more", low=low, high=high)
    return _("{low} to {high}", low=low, high=high)


def _warnings(p: RegionsParameters, fitted: Estimate, weeks: int) -> Iterator[str]:
    if len(fitted.growth) > 1:
        yield (Doubt.LINKS if fitted.is_identified else Doubt.COUPLING).say(
            source=_("the commuters") if p.commuters else _("the regions' sizes"),
            interval=_coupling_interval(fitted),
            assumed=say.percent(fitted.coupling),
        )
    if weeks == 2:
        yield _("Two weeks cannot show how noisy the counts are: the intervals are too narrow.")
