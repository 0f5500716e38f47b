"""The rates that stop growth: the paper's Table 2 and Fig. 9."""

import math
from typing import NamedTuple

import numpy as np

from language import _
from models.isolation import reproduction as model
from models.isolation.reproduction import NO_ISOLATION, Disease, IsolationRates
from models.numerics import Values
from studies.outputs import wording as say
from studies.outputs.charts import Axis, Marker, Surface, Table
from studies.outputs.panels import Panel, View
from studies.outputs.report import Action, ReportPart, Section
from studies.outputs.results import COUNT, Result
from studies.questions.isolation.parameters import IsolationParameters
from studies.shared.cautions import if_within_population
from studies.shared.figures import R_EFF_AXIS, at_price
from studies.shared.results import REQUIRED_TESTS_PER_DAY

DAILY_TESTS = 1  # the κ at which everyone is tested every day
SLOWEST_RATE = 1e-4  # a day; any slower counts as never
BOTH_TESTS = Result("required_tests_per_day_both", _("Tests a day needed with tracing too"), COUNT)


class Required(NamedTuple):
    """The rates a day that hold R_eff at 1, as the user sets them: before misses and refusals."""

    alone: float  # κ, with κ₁ = 0
    both: float  # κ = κ₁


def r_eff_with_refusers(
    p: IsolationParameters, disease: Disease, kappa: Values, kappa_latent: Values
) -> Values:
    """R_eff at these rates, if those who do not comply are always the same people."""
    found = IsolationRates(kappa * p.sensitivity, kappa_latent * p.sensitivity)
    return model.reproduction_number_with_refusers(disease, found, p.circulating, 1 - p.compliance)


def required_rates(p: IsolationParameters, same_refuse: bool = False) -> Required:
    """If the same people always refuse, and keep it growing by themselves, they are infinite."""
    susceptible: float | None = p.circulating
    if same_refuse:
        susceptible = model.susceptible_beside_refusers(p.disease, p.circulating, 1 - p.compliance)
    if susceptible is None:
        return Required(math.inf, math.inf)
    share = p.sensitivity if same_refuse else p.effectiveness
    return Required(
        model.required_kappa(p.disease, susceptible) / share,
        model.required_kappa_both(p.disease, susceptible) / share,
    )


def what_it_takes(p: IsolationParameters, required: Required, cautious: Required) -> ReportPart:
    """The section on the rates that stop growth. `cautious` is if the same people refuse."""
    growth = model.growth_rate(p.disease, NO_ISOLATION, 1.0)
    periods = 2 * p.latent_days, 2 * p.infectious_days
    slower = Disease(model.r0_from_growth(growth, *periods), *periods)
    surfaces = {
        View("your-serial-interval", _("Your serial interval")): _surface(p, p.disease, required),
        View("twice-as-long", _("Twice as long")): _surface(p, slower, required),
    }
    rows = [
        _row(p, _("Tests alone"), required.alone, traced=False),
        _row(p, _("Tests and tracing"), required.both, traced=True),
    ]
    if p.compliance < 1:
        view = View("same-refusers", _("The same people refuse"))
        surfaces[view] = _surface(p, p.disease, required, has_refusers=True)
        rows += [
            _row(p, _("If the same people refuse: tests alone"), cautious.alone, traced=False),
            _row(p, _("If the same people refuse: with tracing"), cautious.both, traced=True),
        ]
    table = Table(
        _("The rates that hold the epidemic level"),
        ("", "κ", "κ₁", _("Test everyone"), _("Tests a day"), _("Cost a day")),
        rows,
        _("Each person is tested every 1/κ days. Costs are {price}.", price=at_price(p)),
    )
    actions = [
        Action(label, {"kappa": _rounded_up(rate), "kappa_latent": traced * _rounded_up(rate)})
        for label, rate, traced in (
            (_("Apply tests alone"), cautious.alone, False),
            (_("Apply tests and tracing"), cautious.both, True),
        )
        if 0 < rate <= DAILY_TESTS
    ]
    panels = [Panel("surface", surfaces), Panel("required", table)]
    alone, both = (if_within_population(rate * p.population, p.population) for rate in required)
    return ReportPart(
        sections=[Section(_("What it takes"), panels, actions=actions)],
        summary={REQUIRED_TESTS_PER_DAY: alone, BOTH_TESTS: both},
    )


def _surface(
    p: IsolationParameters, disease: Disease, required: Required, has_refusers: bool = False
) -> Surface:
    def r_eff(kappa: Values, kappa_latent: Values) -> Values:
        if has_refusers:
            return r_eff_with_refusers(p, disease, kappa, kappa_latent)
        achieved = IsolationRates(kappa * p.effectiveness, kappa_latent * p.effectiveness)
        return model.reproduction_number(disease, achieved, p.circulating)

    rates = np.linspace(0, max(1, 1.15 * max(required.alone, p.kappa, p.kappa_latent)), 41)
    return Surface(
        _("The more that tracing finds, the less often everyone must test"),
        Axis(_("Isolation of the infectious (κ, a day)")),
        Axis(_("Isolation of the latent (κ₁, a day)")),
        R_EFF_AXIS,
        rates,
        rates,
        np.asarray(r_eff(rates, rates[:, None])),
        marker=Marker(p.kappa, p.kappa_latent),
        marker_value=float(r_eff(p.kappa, p.kappa_latent)),
        note=_(
            "Serial interval {days}, R₀ = {r0}. Both intervals fit the same early growth, and the "
            "line R = 1 moves little between them.",
            days=say.days(disease.latent_days + disease.infectious_days),
            r0=say.decimals(disease.r0),
        ),
    )


def _row(p: IsolationParameters, label: str, rate: float, traced: bool) -> list[str]:
    if rate == math.inf:
        return [label, "–", "–", _("no rate is enough"), "–", "–"]
    rates = say.decimals(rate), say.decimals(rate * traced)
    if rate > DAILY_TESTS:
        return [label, *rates, _("more than daily"), "–", "–"]
    tests = rate * p.population
    every = say.every(1 / rate) if rate > SLOWEST_RATE else _("no need")
    return [label, *rates, every, say.people(tests), say.money(tests * p.test_price, p.currency)]


def _rounded_up(rate: float) -> float:
    return math.ceil(1000 * rate) / 1000
