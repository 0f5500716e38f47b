"""A course of the options' model, against the same model in plain NumPy, a day at a time.

Both follow screening with tracing and the brake, from the same inputs and for the same days.
The plain one draws its own binomial counts, so the two agree within chance.
"""

import numpy as np

from benchmarks.timing import require_speedup
from models.options import renewal
from models.options.assumptions import Policy
from models.options.effects import effects_of
from models.options.terrain import terrain_of
from studies.questions.options.parameters import OptionsParameters
from studies.questions.options.setting import OptionsSetting

RUNS = 8
epidemic = OptionsSetting(OptionsParameters.parse({"runs": RUNS})).epidemic
policy = Policy(1, interval_days=3.5, tracing_effort=1, brake=1)
terrain, steering = terrain_of(epidemic), effects_of(epidemic, policy).steering


def ours():
    return renewal.simulate(terrain, steering)


records, infected, _ = ours()
last_days = [np.flatnonzero(run[renewal.INFECTIONS]).max() for run in records]


def plain_run(run, random):
    new = np.zeros((last_days[run] + 1, renewal.GROUP_COUNT))
    tomorrow, lags = len(terrain.past), steering.spread.shape[2]
    new[:tomorrow], susceptible = terrain.past, terrain.susceptible.astype(int)
    is_late = np.arange(lags)[:, None] >= steering.tracing_days
    locked_since, cut, worst_week, has_passed = 0, 0.0, 0.0, False
    for day in range(tomorrow, len(new)):
        is_in_force = day <= steering.last_day and not has_passed
        phase = renewal.SCREENING if is_in_force else renewal.NO_MEASURES
        spread = steering.spread[run, phase] * (1 - is_in_force * cut * is_late)
        contacts = terrain.contacts[run, int(is_in_force and locked_since > 0)]
        r_today = terrain.r_now[run] * terrain.season[day]
        force = r_today * contacts @ (spread * new[day - lags : day][::-1]).sum(axis=0)
        force += terrain.outside * (day <= terrain.last_import_day)
        new[day] = random.binomial(susceptible, 1 - np.exp(-force))
        susceptible -= new[day].astype(int)
        susceptible -= (susceptible * terrain.vaccinated[day] + random.random()).astype(int)

        admitted, in_icu, _ = steering.burden[run, phase] @ new[day]
        known = max(new[day].sum() * steering.known[run, phase], 1e-9)
        cut = steering.quarantined[run, phase] * min(steering.tracing_capacity / known, 1)
        if (day - tomorrow) % 7 == 6:
            week = new[day - 6 : day + 1].sum()
            worst_week = max(worst_week, week)
            left = np.linalg.eigvals(susceptible[:, None] * terrain.contacts[run, 0]).real.max()
            is_low = week < max(steering.passed_at * worst_week, 7e-5 * terrain.population)
            has_passed = is_low and r_today * left < 1
        pressure = max(admitted / terrain.admissions_borne, in_icu / terrain.icu_admissions_borne)
        if not locked_since and pressure >= steering.brake:
            locked_since = day
        elif day - locked_since >= 21 and pressure < steering.brake / 4:
            locked_since = 0
    return new[tomorrow:].sum()


def plain():
    return [plain_run(run, np.random.default_rng(run)) for run in range(RUNS)]


print(f"Infections: ours {infected.sum() / RUNS:,.0f}, plain {np.mean(plain()):,.0f}.")
require_speedup(plain, ours, target=50)
