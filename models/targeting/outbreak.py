"""What really happens under one strategy, day by day: the paper's supplement.

Programs import `Fate`, `Truth`, `Daily`, `Exposures` and `days_until_reported` from here.
"""

from collections.abc import Callable

import numpy as np

from models.numerics import kernel
from models.stopping import (
    StopSignal,
    at_each_check,
    pause_in_kernel,
    present_signal,
    stop_if_asked,
)
from models.targeting.conditions import Conditions, paper_conditions
from models.targeting.evidence import Evidence, no_evidence
from models.targeting.infection import Exposures as Exposures
from models.targeting.infection import days_until_reported as days_until_reported
from models.targeting.infection import newly_infected, schedule
from models.targeting.network import People
from models.targeting.posterior import choose_by_posterior
from models.targeting.records import News, Records
from models.targeting.response import confirm, order_home, read_results, to_be_traced
from models.targeting.setting import TrialSetting
from models.targeting.strategies import POSTERIOR, Notes, choose
from models.targeting.truth import Daily as Daily
from models.targeting.truth import Fate as Fate
from models.targeting.truth import Truth as Truth

PERSON_DAYS_UNPAUSED = 2_000_000  # a few milliseconds of work


def simulate(
    strategy: int,
    notes: Notes,
    setting: TrialSetting,
    records: Records,
    truth: Truth,
    daily: Daily,
    first_cases: People,
    conditions: Conditions | None = None,
    evidence: Evidence | None = None,
) -> None:
    """Run one outbreak under a strategy, and write its counts into `daily`.

    The conditions are the paper's unless given. Only POSTERIOR needs `evidence`.
    """
    conditions = conditions or paper_conditions(records.network, setting)
    state = setting, conditions, records, truth, daily, first_cases
    may_pause = at_each_check.get(None) is not None
    pause_days = max(1, PERSON_DAYS_UNPAUSED // len(truth.infected_on)) * may_pause
    checks = present_signal(), pause_in_kernel, pause_days
    _run_days(int(strategy), notes, evidence or no_evidence(), *state, *checks)
    stop_if_asked()


@kernel
def _run_days(
    strategy: int,
    notes: Notes,
    evidence: Evidence,
    setting: TrialSetting,
    conditions: Conditions,
    records: Records,
    truth: Truth,
    daily: Daily,
    first_cases: People,
    stop: StopSignal,
    pause: Callable[[], None],
    pause_days: int,
) -> None:
    """Each day brings news and orders, then new tests, then infections.

    It calls `pause` every so many days, or never if they are 0.
    """
    days = range(setting.days + 1)
    nobody = np.empty(0, np.int32)
    # Empty lists, written so that numba can tell what they will hold.
    exposures = [[(person, person) for person in nobody] for _ in days]
    reports, traced = [list(nobody) for _ in days], list(nobody)
    swabbed, negatives = [nobody for _ in days], nobody
    delay, over_on = setting.result_delay_days, setting.recovery_days

    def results_of(swab_day: int, day: int) -> People:
        people, swabbed[swab_day] = swabbed[swab_day], nobody
        return read_results(setting, conditions, records, truth, daily, people, reports[day], day)

    def act_on_reports(day: int, tracers_capacity: int) -> int:
        """Returns the capacity that is left."""
        cases = confirm(setting, records, truth, reports[day], day)
        followed = to_be_traced(truth, cases, tracers_capacity, day)
        order_home(setting, conditions, records, truth, daily, cases, followed, day)
        traced.extend(followed)
        return tracers_capacity - len(followed)

    for day in days:
        if pause_days and day % pause_days == 0:
            pause()
        if stop[0]:
            return
        if conditions.symptoms_use_tests:
            ill = [person for person in reports[day] if not truth.is_found[person]]
            daily.tests[day] = min(len(ill), setting.tests_per_day)
        if 0 < delay <= day:
            negatives = results_of(day - delay, day)
        tracers_capacity = act_on_reports(day, conditions.traced_cases_per_day)
        if day < over_on or conditions.imports_per_day > 0:  # testing ends with the last infection
            news, used = News(day, np.array(traced, np.int32), negatives), daily.tests[day]
            traced.clear()
            if strategy == POSTERIOR:
                swabbed[day] = choose_by_posterior(evidence, setting, records, news, used)
            else:
                swabbed[day] = choose(strategy, notes, setting, records, news, used)
            daily.tests[day] += len(swabbed[day])
            for tested in swabbed[day]:
                records.testable_from[tested] = day + delay
        if delay == 0:
            negatives = results_of(day, day)
            act_on_reports(day, tracers_capacity)

        infected = newly_infected(conditions, truth, exposures[day], day) if day else first_cases
        for person in infected:
            truth.infected_on[person], over_on = day, day + setting.recovery_days
        daily.infections[day] += len(infected)
        schedule(setting, conditions, truth.fate, exposures, reports, infected, day)
        exposures[day].clear()
