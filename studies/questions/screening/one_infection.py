"""The first chart: a typical infection, when each test sees it, and what spreads before that."""

import numpy as np

from language import _
from models.numerics import Floats
from models.screening.doubt import midpoints
from models.screening.infections import Infections, typical_spreader
from models.screening.transmission import Infected, caught_by_tests
from studies.outputs.charts import Axis, Band, Chart, Line, Mark, Points, Role, Span
from studies.outputs.panels import Panel
from studies.outputs.report import ReportPart, Section
from studies.questions.screening.comparison import CostedScreening, KindsCompared

KIND_ROLES: dict[str, Role] = {"rapid": "third", "laboratory": "second", "pooled": "reference"}
SEEN_BY = {
    "rapid": _("A rapid test can see it"),
    "laboratory": _("A laboratory test can see it"),
    "pooled": _("A pooled test can see it"),
}
TIMINGS = midpoints(50)  # of a swab within its interval


def one_infection(kinds: KindsCompared) -> ReportPart:
    chosen = kinds.chosen
    infection = typical_spreader(chosen.setup.pathogen.curve)
    first, last = _days_above(infection, infection.floor)
    swab_days, positive_day = _swabs(infection, chosen, last)
    days = np.unique([0, *np.linspace(first, last, 41), *infection.peak_day])
    copies = _copies(infection, days)
    marks: list[Mark] = [Line(_("Virus"), days, copies)]
    for kind, screening in kinds.by_kind.items():
        limit = max(float(screening.protocol.detection_limit), infection.floor)
        if limit < infection.peak_load[0] and (kind != "pooled" or chosen.method.is_pooled):
            seen = _days_above(infection, limit)
            marks.append(Line(SEEN_BY[kind], seen, [10**limit] * 2, KIND_ROLES[kind]))
    marks += _spread_and_isolation(infection, chosen, positive_day)
    if len(swab_days):
        in_swabs = _copies(infection, swab_days)
        marks.append(Points(_("Negative test"), swab_days, in_swabs, "main", "ring"))
    title = _("A typical infection is missed: no swab holds enough virus")
    if positive_day is not None:
        title = _("A typical infection: only the spread after the result is prevented")
        found = np.array([positive_day])
        marks.append(Points(_("Positive test"), found, _copies(infection, found), "main", "node"))
    chart = Chart(
        title,
        Axis(_("Days since infection")),
        Axis(_("Virus in a swab (copies a ml)"), log=True),
        marks,
        note=_(
            "Someone who takes part, with a curve typical of those who spread. Shading is spread. "
            "A test may fall earlier or later: this timing comes closest to the average effect."
        ),
    )
    table = {"typical_infection": {"days_since_infection": days, "copies_per_ml": copies}}
    return ReportPart(sections=[Section("", [Panel("infection", chart)])], tables=table)


def _days_above(infection: Infections, load: float) -> list[float]:
    return [float(day[0]) for day in infection.days_above(load)]


def _copies(infection: Infections, days: Floats) -> Floats:
    return np.asarray(10 ** infection.load_on(days))


def _swabs(
    infection: Infections, screening: CostedScreening, last_day: float
) -> tuple[Floats, float | None]:
    """The days of the negative swabs, and of the positive one if there is one.

    They are timed so that the picture shows about the share that is prevented on average.
    """
    protocol, interval = screening.protocol, float(screening.interval_days)
    seen_from, seen_until = _days_above(infection, float(protocol.detection_limit))
    positive_days = seen_from + TIMINGS * min(interval, seen_until - seen_from)
    isolated = positive_days + protocol.result_delay_days
    left = infection.spread_after
    prevented = (left(isolated) - left(isolated + protocol.isolation_days)) / left(0)
    average = caught_by_tests(Infected(screening.setup.pathogen.curve), protocol).spread
    gaps = np.abs(prevented - average)
    window = seen_until - seen_from
    # Between rare tests, a miss may be nearer to the average than any find.
    if window == 0 or (window < interval and average < gaps.min()):
        missing_it = seen_until + (interval - window) / 2
        return np.arange(missing_it % interval, last_day, interval), None
    positive_day = float(positive_days[gaps.argmin()])
    return np.arange(positive_day - interval, 0, -interval), positive_day


def _spread_and_isolation(
    infection: Infections, screening: CostedScreening, positive_day: float | None
) -> list[Mark]:
    level = max(infection.infectious_load, infection.floor)
    first, last = _days_above(infection, level)

    def shaded(name: str, start: float, end: float, role: Role) -> list[Mark]:
        start, end = max(start, first), min(end, last)
        if start >= end:
            return []
        days = np.unique([start, np.clip(infection.peak_day[0], start, end), end])
        low = np.full(len(days), 10**level)
        return [Band(name, days, low, _copies(infection, days), role, strong=role == "contrast")]

    if positive_day is None:
        return shaded(_("Spread"), first, last, "contrast")
    isolated = positive_day + float(screening.protocol.result_delay_days)
    released = isolated + float(screening.protocol.isolation_days)
    marks = [
        *shaded(_("Spread before the result"), first, isolated, "contrast"),
        *shaded(_("Spread prevented"), isolated, released, "main"),
        *shaded(_("Spread after isolation"), released, last, "contrast"),
    ]
    if isolated > positive_day:
        marks.append(Span(_("Wait for the result"), positive_day, isolated))
    return marks
