"""The weekly fit against the same least squares over solve_ivp, on a simulated epidemic."""

import math

import numpy as np

from benchmarks.timing import require_speedup
from models.isolation.epidemic import settled_state
from models.isolation.weekly_fit import Problem, fit
from tests.models.plain_isolation import course
from tests.models.simulated_fits import simulated_problem


class PlainProblem(Problem):
    def reported(self, unknowns):
        start = settled_state(self.disease, 1.0, math.exp(unknowns[0]))
        cases = course(self.disease, start, self.measures(unknowns), rtol=1e-5)[-1]
        return self.cases_per_share * np.diff(cases)[:-1]


ours, _ = simulated_problem(1, "proportional")
plain = PlainProblem(ours.disease, ours.days, ours.cases, ours.cases_per_share, ours.measures_day)
print(f"the fitted values differ by at most {np.abs(fit(ours) - fit(plain)).max():.1e}")
require_speedup(lambda: fit(plain), lambda: fit(ours), target=20, repeats=5)
