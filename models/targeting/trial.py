"""One trial: every strategy on the same network, first cases and courses of disease."""

from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from models.targeting.assumptions import Assumptions, assumptions_of
from models.targeting.chance import keys
from models.targeting.conditions import Conditions, paper_conditions
from models.targeting.evidence import blank_evidence
from models.targeting.network import Counts, Network
from models.targeting.outbreak import Daily, Fate, Truth, simulate
from models.targeting.records import NEVER, Records
from models.targeting.setting import TrialSetting
from models.targeting.strategies import POSTERIOR, Strategy, blank_notes

LONG_AGO = np.int16(-1000)  # the day on which the immune count as infected


class Trial(NamedTuple):
    """Counts of people and tests, with a row for each strategy and a column for each day from 0."""

    infected: Counts
    total_infected: Counts
    in_quarantine: Counts
    tests: Counts


def run_trial(
    network: Network,
    setting: TrialSetting,
    seed: int,
    number: int,
    strategies: Iterable[int] = Strategy,
    *,
    conditions: Conditions | None = None,
    assumed: Assumptions | None = None,
) -> Trial:
    """Simulate one outbreak under each of the strategies.

    `network` is what the authority knows: all contacts, unless `conditions` hold more. POSTERIOR
    assumes the true averages of the disease, unless others are `assumed`.

    Its random numbers depend on (seed, number) alone, and more days only add to the end of it.
    """
    population = len(network.first_share)
    generator = np.random.default_rng(np.random.SeedSequence(seed, spawn_key=[number]))
    lottery, *fate = keys(generator, 1 + len(Fate._fields))
    first_cases = generator.choice(population, setting.initial_infected, replace=False)
    last_release = setting.days + max(setting.recovery_days, setting.contact_quarantine_days)

    world = conditions or paper_conditions(network, setting)

    is_immune = generator.random(population) < world.immune_share if world.immune_share else False
    infected_at_first = np.where(is_immune, LONG_AGO, np.full(population, NEVER, np.int16))

    def run(strategy: int) -> Counts:
        evidence = None
        if strategy == POSTERIOR:
            intensity = world.intensity * (1 - world.immune_share)
            assumptions = assumed or assumptions_of(setting, world.courses, intensity)
            evidence = blank_evidence(assumptions, world.town.household, len(network.contacts))
        ordered_until, testable_from, home_until = np.zeros((3, population), np.int16)
        infected_on, is_found = infected_at_first.copy(), np.zeros(population, bool)
        daily = np.zeros((len(Daily._fields), last_release + 1), np.int64)
        simulate(
            strategy,
            blank_notes(population, lottery),
            setting,
            Records(network, ordered_until, testable_from),
            Truth(Fate(*fate), infected_on, home_until, np.zeros(population, np.int32), is_found),
            Daily(*daily),
            first_cases.astype(np.int32),
            world,
            evidence,
        )
        return daily[:, : setting.days + 1]

    infections, quarantine_change, tests = np.stack(list(map(run, strategies)), axis=1)
    total = infections.cumsum(axis=1)
    recovered = np.pad(total, [(0, 0), (setting.recovery_days, 0)])[:, : setting.days + 1]
    return Trial(total - recovered, total, quarantine_change.cumsum(axis=1), tests)
