"""R_eff against each lever: the paper's Figs. 4, 5 and 9, and the surfaces."""

import math
from collections.abc import Callable, Sequence
from functools import partial

import numpy as np

from language import _
from models.mass_testing import reproduction
from models.mass_testing.disease import Disease
from models.mass_testing.reproduction import MeasuresInForce, reproduction_number
from models.numerics import Floats, Values
from studies.outputs import wording as say
from studies.outputs.charts import Axis, Chart, Line, Mark, Marker, Role, Surface
from studies.outputs.panels import OnDemand, Panel, View
from studies.outputs.report import ReportPart, Section, gather
from studies.outputs.results import R, Result
from studies.questions.mass_testing.parameters import MassTestingParameters
from studies.shared.figures import R_EFF_AXIS, R_IS_ONE

INTERVAL_AXIS = Axis(_("Days between tests (N)"), log=True)
TESTS_AXIS = Axis(_("Tests a day per 100,000 people"), log=True)
OTHER_ROLES: Sequence[Role] = ("second", "third", "contrast", "reference")
LEAKS = (0, 0.1, 0.2, 0.3)
CEILING = Result("r_eff_with_perfect_tracing_alone", _("R with perfect tracing alone"), R)
WAIT, SILENT_CASES = View("wait", _("Wait")), View("silent-cases", _("Silent cases"))
THEIR_INFECTIOUSNESS = View("their-infectiousness", _("Their infectiousness"))

# For each view: the parameter that it varies, the paper's values for it, and how to write one.
SENSITIVITIES: dict[View, tuple[str, Sequence[float], Callable[[float], str]]] = {
    WAIT: ("result_delay_days", (0.5, 1, 1.5, 2), say.days),
    SILENT_CASES: ("asymptomatic_share", (0.33, 0.39, 0.44, 0.5), say.percent),
    THEIR_INFECTIOUSNESS: ("asymptomatic_infectiousness", (0.1, 0.4, 0.7, 1), say.percent),
    View("their-duration", _("Their duration")): ("asymptomatic_days", (8, 10, 12, 15), say.days),
    View("leaky-isolation", _("Leaky isolation")): ("isolation_leak", LEAKS, say.percent),
}
# For each view: the parameter that it varies, its least range, its axis, and the title.
SURFACES: dict[View, tuple[str, tuple[float, float], Axis, str]] = {
    WAIT: (
        "result_delay_days",
        (0.25, 4),
        Axis(_("Wait for a result (days)")),
        _("Quick results let you test less often"),
    ),
    View("missed-infections", _("Missed infections")): (
        "false_negative_rate",
        (0, 0.6),
        Axis(_("Infections that a test misses"), kind="share"),
        _("A less sensitive test has to be used more often"),
    ),
    View("distancing", _("Distancing")): (
        "distancing",
        (0, 0.8),
        Axis(_("Contacts avoided"), kind="share"),
        _("Distancing and testing can stand in for each other"),
    ),
}


def levers(p: MassTestingParameters, r_eff: float, cross_check: str) -> ReportPart:
    """How R_eff depends on the tests, the assumptions and tracing, led by the `cross_check`."""
    intervals = np.geomspace(1, max(100, p.interval_days or 1), 48)
    tests = 100_000 * p.tests_per_head(1) / intervals
    yours = reproduction_number(p.disease, p.programme._replace(interval_days=intervals))
    curves = {view: partial(_curves, p, r_eff, intervals, view) for view in SENSITIVITIES}
    curves[View("papers-leak", _("Leak, as in the paper"))] = partial(_papers_leak, p, intervals)
    surfaces = {view: partial(_surface, p, r_eff, intervals, view) for view in SURFACES}
    panels = [Panel("tests", OnDemand(curves)), Panel("surface", OnDemand(surfaces))]
    section = Section(_("What it takes to stop the growth"), panels, cross_check)
    table = {"interval_days": intervals, "tests_per_100k": tests, "r_eff": yours}
    return gather(ReportPart(sections=[section], tables={"r_eff_by_interval": table}), _tracing(p))


def _curves(p: MassTestingParameters, r_eff: float, intervals: Floats, view: View) -> Chart:
    """R_eff against the number of tests, with a line for each value of the view's parameter."""
    name, values, spell = SENSITIVITIES[view]
    tests, own = _tests_offered(p, intervals), getattr(p, name)
    marks: list[Mark] = []
    for value, role in zip(values, OTHER_ROLES, strict=True):
        if value != say.rounded(own):  # a value that the user's rounds to gets no second line
            other = reproduction_number(*_with(p, **{name: value}, interval_days=intervals))
            marks.append(Line(spell(value), tests, other, role))
    yours = reproduction_number(*_with(p, interval_days=intervals))
    marks += [Line(_("{value} (yours)", value=spell(own)), tests, yours), R_IS_ONE]
    if p.interval_days:
        marks.append(Marker(float(tests[0]) / p.interval_days, r_eff))
    label = p.declarations()[name].label
    title = _("More tests lower R; each line is one value of “{setting}”", setting=label)
    return Chart(title, TESTS_AXIS, R_EFF_AXIS, marks)


def _papers_leak(p: MassTestingParameters, intervals: Floats) -> Chart:
    marks: list[Mark] = []
    for leak, role in zip(LEAKS, OTHER_ROLES, strict=True):
        disease, programme = _with(p, isolation_leak=leak, interval_days=intervals)
        r_eff = reproduction_number(disease, reproduction.with_leak_as_missed_tests(programme))
        marks.append(Line(say.percent(leak), _tests_offered(p, intervals), r_eff, role))
    title = _("The paper's shortcut for leaky isolation (Fig. 5c), which is too hopeful")
    note = _(
        "It counts a leak as missed tests, so that more tests can make up for it. They cannot, and "
        "nothing else here uses it."
    )
    return Chart(title, TESTS_AXIS, R_EFF_AXIS, [*marks, R_IS_ONE], note)


def _tests_offered(p: MassTestingParameters, intervals: Floats) -> Floats:
    """The tests a day per 100,000 people. Where nobody takes part, those that are on offer."""
    return 100_000 * (p.tests_per_head(1) or 1) / intervals


def _surface(p: MassTestingParameters, r_eff: float, intervals: Floats, view: View) -> Surface:
    name, (low, high), axis, title = SURFACES[view]
    yours = getattr(p, name)
    values = np.linspace(min(low, yours), max(high, yours), 24)
    grid = reproduction_number(*_with(p, **{name: values[:, None]}, interval_days=intervals))
    marker = Marker(p.interval_days, yours) if p.interval_days else None
    axes = INTERVAL_AXIS, axis, R_EFF_AXIS
    return Surface(title, *axes, intervals, values, grid, marker=marker, marker_value=r_eff)


def _tracing(p: MassTestingParameters) -> ReportPart:
    """The section on tracing alone (Fig. 9), which cannot reach those who never fall ill."""

    def alone(infectiousness: Values, success: Values) -> Floats:
        disease, _programme = _with(p, asymptomatic_infectiousness=infectiousness)
        return reproduction_number(disease, MeasuresInForce(math.inf, tracing_success=success))

    successes, infectiousness = np.linspace(0, 1, 21), np.linspace(0, 1, 21)
    ceiling = float(alone(p.asymptomatic_infectiousness, 1))
    surface = Surface(
        _("Tracing alone works only if silent cases hardly spread the disease"),
        Axis(_("Success of contact tracing (ζ)"), kind="share"),
        Axis(_("Infectiousness without symptoms (r₂)"), kind="share"),
        R_EFF_AXIS,
        successes,
        infectiousness,
        alone(infectiousness[:, None], successes),
        marker=Marker(p.tracing_success, p.asymptomatic_infectiousness),
        marker_value=float(alone(p.asymptomatic_infectiousness, p.tracing_success)),
        note=_("Without testing or distancing."),
    )
    lead = _(
        "Even perfect tracing removes only the {share} of spread that comes from people with "
        "symptoms. On its own it leaves R at {r}.",
        share=say.percent(1 - ceiling / p.r0),
        r=say.decimals(ceiling),
    )
    title, panels = _("The ceiling of contact tracing"), [Panel("tracing", surface)]
    section = Section(title, panels, lead, appendix=True, supporting=True)
    return ReportPart(sections=[section], summary={CEILING: ceiling})


def _with(p: MassTestingParameters, **changes: float | Floats) -> tuple[Disease, MeasuresInForce]:
    """The user's disease and programme, with these fields of either one changed."""
    disease, programme = p.disease._asdict(), p.programme._asdict()
    for name, value in changes.items():
        (disease if name in disease else programme)[name] = value
    return Disease(**disease), MeasuresInForce(**programme)
