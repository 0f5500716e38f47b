"""The agent model beside Covasim on equal outbreaks, and how its time and memory grow.

    python -m venv ../covasim && ../covasim/bin/pip install -r benchmarks/requirements.txt
    ../covasim/bin/python -m benchmarks.targeting

Times are processor seconds on one thread, after compilation. Fails if a target is missed.
"""

import multiprocessing
import os
import resource
import sys
import time
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from typing import Any, NamedTuple

import numpy as np
from scipy.optimize import brentq

from models.screening.pathogens import SARS_COV_2_2020
from models.targeting.conditions import Conditions
from models.targeting.courses import recovery_days_of, viral_load_courses
from models.targeting.known_contacts import known_network
from models.targeting.network import Network, random_network
from models.targeting.setting import TrialSetting
from models.targeting.strategies import POSTERIOR, Strategy
from models.targeting.town import made_up_town
from models.targeting.trial import run_trial

LEAST_SPEED_UP, MOST_MEGABYTES_FOR_A_MILLION = 60, 1000
MOST_GROWTH = 15  # of time and memory, at ten times the people: about tenfold
PEOPLE, TRIALS = 100_000, 3

CITY = TrialSetting(
    days=180, initial_infected=50, r0=2.3, infectious_days=13, recovery_days=21,
    asymptomatic_share=0.3, incubation_days=5.1, symptom_delay_days=3, tests_per_day=300,
    result_delay_days=1, false_negative_rate=0.1, false_positive_rate=0.01, quarantine_success=0.7,
    contact_quarantine_days=14, release_on_negative=False, belief_kept_daily=0.75,
    belief_kept_after_negative=0.25,
)  # fmt: skip


class Cost(NamedTuple):
    build_seconds: float
    run_seconds: float  # of one strategy
    infected: float
    megabytes: float  # the peak
    added_megabytes: float  # over that of a process that has run a tiny outbreak


def covasim() -> Cost:
    os.environ["COVASIM_VERBOSE"] = "0"
    import covasim as cv

    def simulation(people: int, days: int) -> Any:
        testing = cv.test_num(
            daily_tests=CITY.tests_per_day,
            sensitivity=1 - CITY.false_negative_rate,
            test_delay=CITY.result_delay_days,
        )
        return cv.Sim(
            pop_size=people,
            pop_type="random",
            pop_infected=CITY.initial_infected,
            n_days=days,
            interventions=[testing, cv.contact_tracing(trace_probs=CITY.quarantine_success)],
            verbose=0,
        )

    simulation(2000, 30).run()
    idle, sim = _peak_megabytes(), simulation(PEOPLE, CITY.days)
    (_, building), (_, running) = _timed(sim.init), _timed(sim.run)
    peak = _peak_megabytes()
    return Cost(building, running, sim.summary["cum_infections"], peak, peak - idle)


def success_that_infects(infected: float) -> float:
    """The quarantine success at which our five strategies infect so many on average."""
    network = random_network(PEOPLE, 0.25, 1)

    def excess(success: float) -> float:
        trial = run_trial(network, CITY._replace(quarantine_success=success), 1, 0)
        return float(trial.total_infected[:, -1].mean() - infected)

    return float(brentq(excess, 0.0, 0.7, xtol=0.003))


def ours(build: Callable[..., Any], people: int, success: float, strategies: list[int]) -> Cost:
    """First cases and tests are in proportion to the people, so the outbreak is too."""
    setting = CITY._replace(
        quarantine_success=success,
        initial_infected=CITY.initial_infected * people // PEOPLE,
        tests_per_day=CITY.tests_per_day * people // PEOPLE,
    )
    network, tiny, conditions = build(1000, CITY)
    run_trial(network, tiny, 1, 0, strategies, conditions=conditions)
    idle, trials = _peak_megabytes(), range(TRIALS if people == PEOPLE else 1)
    (network, setting, conditions), building = _timed(lambda: build(people, setting))
    runs, running = _timed(
        lambda: [
            run_trial(network, setting, 1, n, strategies, conditions=conditions) for n in trials
        ]
    )
    infected, peak = np.array([run.total_infected[:, -1] for run in runs]), _peak_megabytes()
    return Cost(building, running / infected.size, infected.mean(), peak, peak - idle)


def at_random(people: int, setting: TrialSetting) -> tuple[Network, TrialSetting, None]:
    return random_network(people, 0.25, 1), setting, None


def in_town(people: int, setting: TrialSetting) -> tuple[Network, TrialSetting, Conditions]:
    town, courses = made_up_town(people, 2.4, 20, 1), viral_load_courses(SARS_COV_2_2020)
    conditions = Conditions(town, courses, setting.r0, people // 1000, True, people / 200_000)
    setting = setting._replace(recovery_days=recovery_days_of(SARS_COV_2_2020))
    return known_network(town, 0.5, 1), setting, conditions


def main() -> int:
    print("| Model | People | Infected | Building, s | One run, s | Peak MB | Added MB |")
    print("| --- | ---: | ---: | ---: | ---: | ---: | ---: |")
    theirs, five = _measured("Covasim", PEOPLE, covasim), list(Strategy)
    success = _in_own_process(success_that_infects, theirs.infected)
    cases = {
        "Ours, as large an outbreak": (at_random, success, five),
        "Ours, held by quarantine": (at_random, CITY.quarantine_success, five),
        "Ours, a town": (in_town, CITY.quarantine_success, five),
        "Ours, a town, `posterior`": (in_town, CITY.quarantine_success, [POSTERIOR]),
    }
    costs = {
        name: [_measured(name, n, ours, build, n, *rest) for n in (PEOPLE, 10 * PEOPLE)]
        for name, (build, *rest) in cases.items()
    }
    speed_up = theirs.run_seconds / costs["Ours, as large an outbreak"][0].run_seconds
    print(
        f"\nEqual outbreaks, at a quarantine success of {success:.0%}: {speed_up:.0f} times as "
        "fast."
    )
    is_met = speed_up >= LEAST_SPEED_UP
    for name, (small, large) in costs.items():
        time_grows = large.run_seconds / small.run_seconds
        memory_grows = large.added_megabytes / small.added_megabytes
        print(f"{name}: time grows {time_grows:.1f} times, and memory {memory_grows:.1f}.")
        is_met &= max(time_grows, memory_grows) <= MOST_GROWTH
        is_met &= large.megabytes < MOST_MEGABYTES_FOR_A_MILLION
    return 0 if is_met else 1


def _measured(name: str, people: int, model: Callable[..., Cost], *arguments: Any) -> Cost:
    cost: Cost = _in_own_process(model, *arguments)
    print(
        f"| {name} | {people:,} | {cost.infected:,.0f} | {cost.build_seconds:.2g} "
        f"| {cost.run_seconds:.3g} | {cost.megabytes:,.0f} | {cost.added_megabytes:,.0f} |",
        flush=True,
    )
    return cost


def _in_own_process(work: Callable[..., Any], *arguments: Any) -> Any:
    """In a fresh process, so that the peak memory is its own."""
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as process:
        return process.submit(work, *arguments).result()


def _timed(work: Callable[[], Any]) -> tuple[Any, float]:
    start = time.process_time()
    return work(), time.process_time() - start


def _peak_megabytes() -> float:
    unit = 1 if sys.platform == "darwin" else 1024
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * unit / 1e6


if __name__ == "__main__":
    sys.exit(main())
