"""The headline and key figures: what the chosen rates do, and which rates would be enough."""

from models.isolation.reproduction import NO_ISOLATION, growth_rate, reproduction_number
from studies.common import r_eff_figure, tests_figure
from studies.core import wording as say
from studies.core.report import Hint, KeyFigure, Report
from studies.isolation.exits import either_side, release_slowly, trajectories
from studies.isolation.parameters import IsolationParameters
from studies.isolation.thresholds import required_rates, thresholds

TRACING_OUTRUNS_TESTS = (
    "The latent are found faster than the infectious. Tracing starts from cases that tests have "
    "found, so this is hard to reach, and its cost is not counted."
)


def answer(p: IsolationParameters) -> Report:
    r_eff = float(reproduction_number(p.disease, p.isolation, p.circulating))
    growth = growth_rate(p.disease, p.isolation, p.circulating)
    required = required_rates(p)
    tests = p.kappa * p.population
    course, warnings = trajectories(p)
    report = Report(
        headline=_headline(p, r_eff, growth),
        key_figures=[
            r_eff_figure(r_eff),
            _required_figure("required-alone", "Needed with tests alone", "κ", required.alone),
            _required_figure("required-both", "Needed with tracing too", "κ = κ₁", required.both),
            tests_figure(p, tests),
        ],
        warnings=warnings + [TRACING_OUTRUNS_TESTS] * (p.kappa_latent > p.kappa),
        summary={
            "r_eff": r_eff,
            "growth_rate": growth,
            "required_kappa": required.alone,
            "required_kappa_both": required.both,
            "tests_per_day": tests,
            "daily_cost": tests * p.test_price,
        },
        hints={"kappa": _days_hint(p.kappa), "kappa_latent": _days_hint(p.kappa_latent)},
    )
    return report.extended(
        course, thresholds(p, required), either_side(p, required), release_slowly(p)
    )


def _headline(p: IsolationParameters, r_eff: float, growth: float) -> str:
    trend, pace = say.trend(r_eff), say.doubling_days(growth)
    if trend == "level":
        outcome = "the epidemic stays about level"
    elif trend == "growing":
        outcome = "infections " + (f"double {say.every(pace)}" if pace else "grow slowly")
    else:
        outcome = "infections " + (f"halve {say.every(pace)}" if pace else "fall slowly")
    found = [
        f"the {stage} after {say.days(1 / rate)}"
        for stage, rate in (("infectious", p.kappa), ("latent", p.kappa_latent))
        if rate > 1e-4
    ]
    action = f"If you find {say.listing(found)}" if found else "With nobody isolated"
    distancing = (
        f"{say.percent(p.quarantined_share)} distancing" if p.quarantined_share else "no distancing"
    )
    sentence = f"{action}, {outcome} with {distancing}."
    if found and reproduction_number(p.disease, NO_ISOLATION, p.circulating) <= 1:
        return f"{sentence} It would not grow without isolation either."
    return sentence


def _required_figure(key: str, label: str, symbol: str, rate: float) -> KeyFigure:
    if rate < 1e-4:
        return KeyFigure(label, "nothing", "it does not grow as it is", key=key)
    return KeyFigure(
        label, say.days(1 / rate), f"to isolation: {symbol} = {say.number(rate)} a day", key=key
    )


def _days_hint(rate: float) -> Hint:
    return Hint(
        f"{say.days(1 / rate)} to isolation, on average." if rate > 1e-4 else "Never found."
    )
