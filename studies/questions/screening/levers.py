"""R_eff over the interval and the wait, and over the interval and the detection limit."""

import math

import numpy as np

from language import _
from models.numerics import Floats
from models.screening.transmission import r_with_tests
from studies.outputs.charts import Axis, Marker, Surface
from studies.outputs.panels import Panel
from studies.outputs.report import ReportPart, Section
from studies.questions.screening.comparison import CostedScreening
from studies.shared.figures import R_EFF_AXIS

INTERVAL_AXIS = Axis(_("Days between tests (N)"), log=True)
COLUMNS, ROWS = 16, 9


def intervals_around(interval_days: float) -> Floats:
    return np.geomspace(1, max(30, interval_days), COLUMNS)


def levers(screening: CostedScreening) -> ReportPart:
    setup, assay = screening.setup, screening.method.assay
    intervals = intervals_around(float(screening.interval_days))

    def surface(title: str, axis: Axis, name: str, low: float, high: float) -> Surface:
        yours = getattr(assay, name)
        values = np.linspace(min(low, yours), max(high, math.ceil(yours)), ROWS)
        method = screening.method._replace(assay=assay._replace(**{name: values[:, None]}))  # type: ignore[arg-type]
        protocol = screening.by(method).every(intervals).protocol
        return Surface(
            title,
            INTERVAL_AXIS,
            axis,
            R_EFF_AXIS,
            intervals,
            values,
            r_with_tests(setup.infected, protocol, setup.community),
            marker=Marker(float(screening.interval_days), yours),
            marker_value=float(screening.r_eff),
        )

    by_wait = surface(
        _("A slow result has to be made up by more tests"),
        Axis(_("Wait for a result (days)")),
        "result_delay_days",
        0,
        4,
    )
    by_limit = surface(
        _("A test that needs more virus has to be used more often"),
        Axis(_("Detection limit (log₁₀ copies a ml)")),
        "detection_limit",
        3,
        7,
    )
    panels = [Panel("wait", by_wait, size="half"), Panel("limit", by_limit, size="half")]
    return ReportPart(sections=[Section(_("How often, how fast and how sensitive"), panels)])
