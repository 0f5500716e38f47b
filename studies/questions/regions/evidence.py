"""What the user's counts say about K, and what they cannot say."""

import numpy as np

from language import _
from models.surveillance.regions.estimation import STRONGEST_COUPLING, Estimate
from studies.outputs import wording as say
from studies.outputs.charts import Axis, Bars, Chart
from studies.outputs.panels import Panel
from studies.outputs.report import KeyFigure, ReportPart, Section
from studies.questions.regions.counts import WeeklyCounts
from studies.questions.regions.hot_spot import signed
from studies.questions.regions.parameters import RegionsParameters

MOST_BARS = 12
STANDARD_ERRORS_95 = 1.96


def evidence(
    p: RegionsParameters, names: list[str], counts: WeeklyCounts, fitted: Estimate
) -> ReportPart:
    top = np.argsort(-fitted.growth, kind="stable")[:MOST_BARS]
    margins = STANDARD_ERRORS_95 * fitted.growth_error[top]
    chart = Chart(
        _("Each region's own growth, without what it imports"),
        Axis(_("Daily growth"), kind="share"),
        Axis("", kind="names"),
        [
            Bars(
                _("With its 95% interval"),
                [names[m] for m in top],
                fitted.growth[top],
                error=margins,
            )
        ],
        note=f"The fastest {len(top)} of {len(names)} regions." * (len(top) < len(names)),
    )
    measure = "the share of positive tests" if counts.has_tests else f"reported {counts.counted}"
    section = Section(
        _("What your counts say"),
        [Panel("estimates", chart)],
        f"Fitted to {measure} in the {len(counts.weekly)} weeks from "
        f"{say.period(counts.first, counts.last)}.",
        _key_figures(names, fitted),
        warnings=_warnings(p, counts, fitted),
    )
    return ReportPart(
        sections=[section],
        summary={
            "estimated_largest_growth_rate_low": fitted.largest_growth_interval[0],
            "estimated_largest_growth_rate_high": fitted.largest_growth_interval[1],
            "estimated_coupling": fitted.coupling if fitted.is_identified else None,
            "estimated_coupling_low": fitted.coupling_interval[0],
            "estimated_coupling_high": fitted.coupling_interval[1],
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
    likeliest = int(fitted.hot_spot_chance.argmax())
    chance = min(fitted.hot_spot_chance[likeliest], 0.999)
    return [
        KeyFigure(
            _("Long-run daily growth"),
            " to ".join(map(signed, fitted.largest_growth_interval)),
            "95% interval",
            key="long-run-growth",
        ),
        KeyFigure(
            _("Likeliest to lead"),
            names[likeliest],
            f"in {say.percent(chance)} of plausible fits",
            key="hot-spot",
        ),
        KeyFigure(
            _("Mixing between regions"),
            say.percent(fitted.coupling) if fitted.is_identified else _("Not identified"),
            f"95% interval {_interval(fitted)}",
            key="coupling",
        ),
    ]


def _interval(fitted: Estimate) -> str:
    low, high = fitted.coupling_interval
    beyond = " or more" if high == STRONGEST_COUPLING else ""
    return f"{say.percent(low)} to {say.percent(high)}{beyond}"


def _warnings(p: RegionsParameters, counts: WeeklyCounts, fitted: Estimate) -> list[str]:
    pattern = "the commuters" if p.commuters else "the regions' sizes"
    links = f"Counts cannot identify single links: their pattern comes from {pattern}."
    if not fitted.is_identified:
        links = (
            f"These counts cannot identify the couplings: mixing of {_interval(fitted)} a day fits "
            f"them, and the growth rates assume {say.percent(fitted.coupling)}. The pattern of the "
            f"links comes from {pattern}."
        )
    warnings = [links] if len(fitted.growth) > 1 else []
    if len(counts.weekly) == 2:
        warnings.append(
            _("Two weeks cannot show how noisy the counts are: the intervals are too narrow.")
        )
    return warnings
