"""The rates that stop growth: the paper's Table 2 and Fig. 9."""

import math
from typing import NamedTuple

import numpy as np

from models.isolation.reproduction import (
    NO_ISOLATION,
    Disease,
    IsolationRates,
    growth_rate,
    r0_from_growth,
    reproduction_number,
    required_kappa,
    required_kappa_both,
)
from studies.common import R_EFF_AXIS, at_price, money
from studies.core import wording as say
from studies.core.charts import Axis, Marker, Surface, Table
from studies.core.panels import Panel, View
from studies.core.report import Action, Findings, Section
from studies.isolation.parameters import FASTEST_RATE, IsolationParameters


class Required(NamedTuple):
    """Rates as the user sets them, before missed infections and refusals."""

    alone: float  # κ, with κ₁ = 0
    both: float  # κ = κ₁


def required_rates(p: IsolationParameters) -> Required:
    return Required(
        required_kappa(p.disease, p.circulating) / p.effectiveness,
        required_kappa_both(p.disease, p.circulating) / p.effectiveness,
    )


def thresholds(p: IsolationParameters, required: Required) -> Findings:
    growth = growth_rate(p.disease, NO_ISOLATION, 1.0)
    periods = 2 * p.latent_days, 2 * p.infectious_days
    slower = Disease(r0_from_growth(growth, *periods), *periods)
    surfaces = {
        View("your-serial-interval", "Your serial interval"): _surface(p, p.disease, required),
        View("twice-as-long", "Twice as long"): _surface(p, slower, required),
    }
    ways = {"Tests alone": (required.alone, 0), "Tests and tracing": (required.both, 1)}
    table = Table(
        "The rates that hold the epidemic level",
        ("", "κ", "κ₁", "Test everyone", "Tests a day", "Cost a day"),
        [_row(p, label, rate, traced) for label, (rate, traced) in ways.items()],
        f"A rate of κ means that each person is tested every 1/κ days. Costs are {at_price(p)}.",
    )
    actions = [
        Action(
            f"Apply {label.lower()}",
            {"kappa": _rounded_up(rate), "kappa_latent": traced * _rounded_up(rate)},
        )
        for label, (rate, traced) in ways.items()
        if 0 < rate <= FASTEST_RATE
    ]
    warnings = []
    if required.alone > 1:
        warnings.append("With tests alone, everyone would need more than one test a day.")
    panels = [Panel("surface", surfaces), Panel("required", table)]
    return Findings(
        sections=[Section("What it takes", panels, actions=actions, warnings=warnings)],
        summary={
            "required_tests_per_day": required.alone * p.population,
            "required_tests_per_day_both": required.both * p.population,
        },
    )


def _surface(p: IsolationParameters, disease: Disease, required: Required) -> Surface:
    rates = np.linspace(0, max(1, 1.15 * max(required.alone, p.kappa, p.kappa_latent)), 41)
    achieved = rates * p.effectiveness
    serial = say.days(disease.latent_days + disease.infectious_days)
    return Surface(
        "The more that tracing finds, the less often everyone must test",
        Axis("Isolation of the infectious (κ, a day)"),
        Axis("Isolation of the latent (κ₁, a day)"),
        R_EFF_AXIS,
        rates,
        rates,
        np.asarray(
            reproduction_number(disease, IsolationRates(achieved, achieved[:, None]), p.circulating)
        ),
        marker=Marker(p.kappa, p.kappa_latent),
        marker_value=float(reproduction_number(disease, p.isolation, p.circulating)),
        note=f"Serial interval {serial}, R₀ = {say.decimals(disease.r0)}. Both intervals fit the "
        "same early growth, and the line R = 1 moves little between them.",
    )


def _row(p: IsolationParameters, label: str, rate: float, traced: int) -> list[str]:
    tests = rate * p.population
    return [
        label,
        say.decimals(rate),
        say.decimals(rate * traced),
        say.every(1 / rate) if rate > 1e-4 else "no need",
        say.people(tests),
        money(tests * p.test_price, p.currency),
    ]


def _rounded_up(rate: float) -> float:
    return math.ceil(1000 * rate) / 1000
