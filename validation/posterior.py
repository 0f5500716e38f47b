"""What the posterior strategy gains over the better of the paper's two rankings, as Markdown.

python -m validation.posterior [--seed N] [--trials N]

It was tuned on seed 101 alone. Fails if it misses its aim at the paper's defaults.
"""

import argparse
import sys
from typing import Any

import numpy as np

from models.numerics import Floats
from models.targeting.assumptions import Assumptions, assumptions_of
from models.targeting.strategies import POSTERIOR, Strategy
from models.targeting.trial import run_trial
from studies.compute.workers import threads
from studies.questions.targeting import DISEASE, TOWN
from studies.questions.targeting.parameters import TargetingParameters
from studies.questions.targeting.tally import estimate
from studies.questions.targeting.world import world_of
from validation import print_table

Values = dict[str, Any]

AIM = 0.15  # fewer infected, with no more days in quarantine
PAPER: Values = {"quarantine_success": 0.7}
IN_TOWN = TOWN | DISEASE | PAPER
WRONG_RATES = {"r0": 1.2, "asymptomatic_share": 0.6, "false_negative_rate": 0.3}
WRONG_RATES |= {"quarantine_success": 0.95, "initial_infected": 1}
WRONG_TIMING = {"infectious_days": 7, "incubation_days": 3, "recovery_days": 12}
# The truth, and what the strategy takes to be otherwise.
CASES: dict[str, tuple[Values, Values]] = {
    "The paper's city, 1% false positives": (PAPER, {}),
    "The same, with wrong rates": (PAPER, WRONG_RATES),
    "The same, with wrong timing": (PAPER, WRONG_TIMING),
    "The paper's city, no false positives": (PAPER | {"false_positive_rate": 0}, {}),
    "The town": (IN_TOWN, {}),
    "The town, with wrong rates": (IN_TOWN, WRONG_RATES),
    "The town, with the paper's slow disease": (IN_TOWN, {"pathogen": None}),
    "The town, half of contacts known": (IN_TOWN | {"known_contact_share": 0.5}, {}),
}


def assumed_by(p: TargetingParameters) -> Assumptions:
    world = world_of(p)
    return assumptions_of(p.setting, world.courses, world.intensity)


def outcomes(p: TargetingParameters, assumed: Assumptions, trials: int) -> tuple[Floats, Floats]:
    """The better ranking's and the posterior's infected, days in quarantine and tests, by trial."""
    known, conditions = world_of(p).built(p.known_contact_share, p.seed)

    def one(number: int) -> Floats:
        rivals = [Strategy.ACTIVE_1, Strategy.ACTIVE_2, POSTERIOR]
        trial = run_trial(
            known, p.setting, p.seed, number, rivals, conditions=conditions, assumed=assumed
        )
        return np.stack(
            [trial.total_infected[:, -1], trial.in_quarantine.sum(1), trial.tests.sum(1)], 1
        )

    with threads() as pool:
        *papers, posterior = np.stack(list(pool.map(one, range(trials))), axis=1)
    return min(papers, key=lambda runs: runs[:, 0].sum()), posterior


def savings(before: Floats, after: Floats) -> tuple[Floats, Floats]:
    """1 − the ratio of the means, and its 95% margin by the delta method for paired trials."""
    ratio = after.mean(axis=0) / before.mean(axis=0)
    return 1 - ratio, estimate(after - ratio * before).margin / before.mean(axis=0)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seed", type=int, default=2001)
    parser.add_argument("--trials", type=int, default=150)
    arguments, rows, gains = parser.parse_args(), [], []
    for name, (truth, mistakes) in CASES.items():
        p = TargetingParameters.parse(truth | {"seed": arguments.seed})
        assumed = assumed_by(p.model_copy(update=mistakes))
        papers, posterior = outcomes(p, assumed, arguments.trials)
        saved, margin = savings(papers, posterior)
        infected = [f"{runs[:, 0].mean():,.0f}" for runs in (papers, posterior)]
        rows.append([name, *infected, *map("{:.1%} ± {:.1%}".format, saved, margin)])
        gains.append(saved)
    header = [
        "",
        "Paper's ranking",
        "Posterior",
        "Fewer infected",
        "Less quarantine",
        "Fewer tests",
    ]
    print_table(header, rows)
    fewer_infected, less_quarantine, _ = gains[0]
    return 0 if fewer_infected >= AIM and less_quarantine >= 0 else 1


if __name__ == "__main__":
    sys.exit(main())
