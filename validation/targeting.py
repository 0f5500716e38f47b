"""Cohen and Leshem's Tables 3 to 5 against ours, as Markdown. Fails if they are too far apart.

python -m validation.targeting [--seed N]
"""

import argparse
import sys

import numpy as np

from models.numerics import Floats
from models.targeting.strategies import Strategy
from studies.compute.workers import threads
from studies.questions.targeting.labels import LABELS, OUTCOME_TITLES
from studies.questions.targeting.parameters import TargetingParameters
from studies.questions.targeting.plan import runner
from studies.questions.targeting.tally import Tally
from validation import print_table

SUCCESSES = (0.7, 0.8, 0.9, 1.0)
# A row for each success, and a column for each strategy.
PUBLISHED = {
    "total_infected": [
        [8256, 7516, 1962, 909, 911],
        [2042, 1658, 620, 445, 432],
        [756, 612, 385, 318, 334],
        [434, 423, 314, 266, 274],
    ],
    "peak_infected": [
        [701, 648, 507, 431, 442],
        [509, 488, 408, 349, 344],
        [407, 374, 331, 293, 308],
        [340, 335, 295, 261, 270],
    ],
    "quarantine_days": [
        [4_118_872, 3_816_708, 1_046_777, 509_401, 508_265],
        [1_298_703, 1_055_431, 395_188, 286_326, 278_950],
        [549_878, 446_522, 279_297, 230_953, 242_417],
        [352_256, 342_529, 255_518, 217_295, 223_400],
    ],
}
LARGEST_MEDIAN_FACTOR = {"total_infected": 1.25, "peak_infected": 1.5, "quarantine_days": 1.25}


def our_tables(seed: int = 1) -> dict[str, Floats]:
    """The study's defaults, but without false positives."""
    tallies = []
    for success in SUCCESSES:
        p = TargetingParameters(
            quarantine_success=success, false_positive_rate=0, trials=60, seed=seed
        )
        tallies.append(tally := Tally.empty(p))
        with threads() as pool:
            for trial in pool.map(runner(p), tally.runs[: p.trial_count]):
                tally.add(trial)
    return {name: np.array([t.outcome(name).mean(axis=0) for t in tallies]) for name in PUBLISHED}


def factors(name: str, ours: Floats) -> Floats:
    """How many times too high or too low each cell is."""
    return np.maximum(ours / PUBLISHED[name], PUBLISHED[name] / ours)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seed", type=int, default=1)
    is_met = True
    for number, (name, ours) in enumerate(our_tables(parser.parse_args().seed).items(), start=3):
        off = factors(name, ours)
        print(
            f"**{OUTCOME_TITLES[name]} (Table {number}).** The median cell is off by a factor of "
            f"{np.median(off):.2f}, and the worst by {off.max():.2f}.\n"
        )
        rows = [
            [f"{success:.0%}", *map("{:,.0f} ({:,})".format, row, published)]
            for success, row, published in zip(SUCCESSES, ours, PUBLISHED[name], strict=True)
        ]
        print_table(["Success", *(LABELS[s].name for s in Strategy)], rows)
        is_met &= bool(np.median(off) <= LARGEST_MEDIAN_FACTOR[name])
    return 0 if is_met else 1


if __name__ == "__main__":
    sys.exit(main())
