"""One case of the closed form against the plain simulation, with as many people as equal it.

Ours is timed with the drawing of its sample, which a page does only once for each pathogen. Its
error is the root mean square over many cases, against a sample 128 times as large.
"""

import numpy as np

from benchmarks.timing import require_speedup
from models.screening.closed_form import ScreeningProtocol, caught
from models.screening.infections import SAMPLE_SIZE, infections_at, sobol_points
from models.screening.pathogens import SARS_COV_2_2020
from tests.models import plain_screening

CASE = ScreeningProtocol(interval_days=3, result_delay_days=1, detection_limit=3, failure_rate=0.05)
PILOT, MOST_PEOPLE = 20_000, 200_000


def ours(regimen=CASE, size=SAMPLE_SIZE):
    infections = infections_at(SARS_COV_2_2020.curve, sobol_points(size, 5))
    prevented = caught(infections, regimen, np.full(size, np.inf)).spread
    return prevented / infections.spread_after(0).mean()


def plain(people):
    return plain_screening.averted(people, pathogen="sars-cov-2-2020", **CASE._asdict())


cases = ScreeningProtocol(
    np.array([1, 3, 7, 14]), np.array([[0], [1], [2]]), np.array([[[3]], [[5]]]), 0.05
)
error = np.sqrt(np.mean((ours(cases) - ours(cases, 128 * SAMPLE_SIZE)) ** 2))
equal = round(PILOT * (plain(PILOT)[1] / error) ** 2)
people = min(equal, MOST_PEOPLE)
print(f"Our error is {100 * error:.3f} points, which takes {equal:,} simulated people.")
print(f"Timed with {people:,} of them: ours {ours():.4f}, plain {plain(people)[0]:.4f}.")
require_speedup(lambda: plain(people), ours, target=1000, repeats=3)
