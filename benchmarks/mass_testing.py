"""A year of the mass-testing model against solve_ivp with a Python right-hand side.

solve_ivp gets the loosest tolerance at which it is as accurate as ours.
"""

import numpy as np

from benchmarks.timing import require_speedup
from models.mass_testing.disease import Disease, Hospital, infection_rate
from models.mass_testing.epidemic import simulate
from models.mass_testing.reproduction import MeasuresInForce, detection_rates
from tests.models.plain_mass_testing import infected_and_deceased

DAYS, SEEDED = 365, 1000 / 8.5e6
disease = Disease(latent_days=1 / 0.234, asymptomatic_days=1 / 0.087)
programme = MeasuresInForce(interval_days=30.0)


def ours():
    epidemic = simulate(disease, Hospital(), [programme] * (DAYS + 1), SEEDED)
    return epidemic.infected, epidemic.deceased


def plain(rtol, method="RK45"):
    found = detection_rates(disease, programme)
    return infected_and_deceased(infection_rate(disease), found, SEEDED, DAYS, rtol, method)


truth = plain(1e-12, "DOP853")


def error(curves):
    """The largest error in the infected or the deceased, as a share of that curve's peak."""
    return max(np.abs(a - b).max() / b.max() for a, b in zip(curves, truth, strict=True))


rtol = next(t for t in np.geomspace(1e-3, 1e-11, 33) if error(plain(t)) <= error(ours()))
print(f"error: ours {error(ours()):.1e}, solve_ivp {error(plain(rtol)):.1e} at rtol {rtol:.1e}")
require_speedup(lambda: plain(rtol), ours, target=30, repeats=30)
