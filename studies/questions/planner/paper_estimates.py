"""How often each model would test everyone in the user's place, and why they differ."""

from functools import lru_cache

from language import _, sentences
from models.isolation import reproduction as humphrey
from models.mass_testing.disease import Disease
from models.mass_testing.reproduction import MeasuresInForce, required_interval
from models.screening.closed_form import ScreeningProtocol
from models.screening.transmission import Community, Infected, level_interval
from models.surveillance.closed_forms import suppression_interval
from studies.outputs import wording as say
from studies.outputs.charts import Axis, Bars, Chart, Table
from studies.outputs.panels import Panel
from studies.outputs.report import ReportPart, Section
from studies.outputs.results import DAYS, Result
from studies.questions.planner.parameters import PlannerParameters
from studies.shared.disease import ASYMPTOMATIC_SHARE
from studies.shared.pathogens import pathogen_in_words, pathogen_of
from studies.shared.results import VIRAL_LOAD_INTERVAL_DAYS

# The estimates do not depend on these, so moving their sliders reuses them.
NO_BEARING = {"daily_budget": 0.0, "target_r_eff": 1.0, "participation": 1.0}
TITLE = _("Why the estimates differ")
RESULTS = (
    Result("mueller_interval_days", _("Time between tests needed, by Müller et al."), DAYS),
    Result("gorji_interval_days", _("Time between tests needed, by Gorji et al."), DAYS),
    Result("humphrey_interval_days", _("Time between tests needed, by Humphrey et al."), DAYS),
    Result("humphrey_tracing_interval_days", _("Humphrey et al.'s interval with tracing"), DAYS),
    VIRAL_LOAD_INTERVAL_DAYS,
    Result("viral_load_rapid_interval_days", _("Time between rapid tests, by viral load"), DAYS),
)
# For each of the results: whose it is, and what it assumes.
ASSUMPTIONS = {
    _("Müller et al."): _("A rule of thumb: test twice as slowly as a case infects another."),
    _("Gorji et al."): _(
        "A test also finds the latent, who stay so for four days; the ill stay at home anyway."
    ),
    _("Humphrey et al., tests alone"): _(
        "A test finds only the infectious, and they do all their harm in 2.5 days."
    ),
    _("Humphrey et al., with tracing"): _("It finds the latent too, but latency is only 2.5 days."),
    _("Viral load, laboratory test"): _(
        "A test needs virus to find, and a person is infectious soon after it can."
    ),
    _("Viral load, rapid test"): _("It needs far more virus, but its result comes sooner."),
}


def estimates(p: PlannerParameters) -> ReportPart:
    """The section that compares the papers' required days between tests, at the user's R₀."""
    return _estimates(p.model_copy(update=NO_BEARING))


@lru_cache(maxsize=128)
def _estimates(p: PlannerParameters) -> ReportPart:
    if p.r0 <= 1:
        lead = _("With R₀ at or under 1, no paper asks for any tests.")
        section = Section(TITLE, lead=lead, supporting=True)
        return ReportPart(sections=[section], summary=dict.fromkeys(RESULTS))
    laboratory = MeasuresInForce(1.0, p.result_delay_days, p.false_negative_rate)
    pathogen = pathogen_of(p)

    def by_viral_load(wait_days: float, limit: float) -> float | None:
        protocol = ScreeningProtocol(1.0, wait_days, limit, p.false_negative_rate)
        return level_interval(Infected(pathogen.curve), protocol, Community(p.r0))

    intervals = [  # in the order of RESULTS
        suppression_interval(p.r0),
        required_interval(Disease(p.r0, ASYMPTOMATIC_SHARE), laboratory),
        1 / max(humphrey.required_kappa(humphrey.Disease(p.r0), 1), 1e-9),
        1 / max(humphrey.required_kappa_both(humphrey.Disease(p.r0), 1), 1e-9),
        by_viral_load(p.result_delay_days, pathogen.curve.floor),
        by_viral_load(p.rapid_delay_days, p.rapid_detection_limit or pathogen.rapid_limit),
    ]
    feasible = [days if days and days >= 1 else 0 for days in intervals]
    title = _("Days between tests that hold the epidemic level, by testing everyone")
    bars = Bars(_("Interval required"), list(ASSUMPTIONS), feasible)
    chart = Chart(title, Axis(_("Days between tests")), Axis("", kind="names"), [bars])
    intervals_said = [say.every(days) if days else _("daily is not enough") for days in feasible]
    rows = list(zip(ASSUMPTIONS, intervals_said, ASSUMPTIONS.values(), strict=True))
    header = "", _("Test everyone"), _("Because it assumes")
    table = Table(_("The assumption behind each"), header, rows)
    why = _(
        "For R₀ = {r0}, with everyone taking part, no immunity and no distancing, the models "
        "disagree, mostly over whether a test finds an infection before it spreads. Do not average "
        "them: ask which assumption fits your test. The papers are about the coronavirus of 2020, "
        "and the viral load is that of {pathogen}.",
        r0=say.number(p.r0, 3),
        pathogen=pathogen_in_words(p),
    )
    used = _("The plans above use Gorji et al.")
    if p.by_viral_load:
        used = _("The plans above use the viral load.")
    panels = [Panel("estimates", chart, size="strip"), Panel("reasons", table)]
    section = Section(TITLE, panels, sentences(why, used), supporting=True)
    return ReportPart(sections=[section], summary=dict(zip(RESULTS, intervals, strict=True)))
