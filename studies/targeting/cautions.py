"""What the reader must know of a real town's options, and what they do to the other controls."""

import numpy as np

from studies.outputs import wording as say
from studies.outputs.report import Hint
from studies.shared.pathogens import PATHOGENS, SHAPE_NAMES, is_reshaped, shape_hints
from studies.targeting.contest import Contest
from studies.targeting.parameters import TargetingParameters
from studies.targeting.tally import Tally
from studies.targeting.world import calibration_of

SHORT_OF_R0 = 0.97  # beyond the error of the calibration


def town_cautions(tally: Tally) -> list[str]:
    p, found = tally.p, []
    if (reached := calibration_of(p).r0) < SHORT_OF_R0 * p.r0:
        found.append(
            f"With so few contacts a case can infect only {say.number(reached)} others, not "
            f"{say.number(p.r0, 3)}, so these outbreaks are too small."
        )
    if p.pathogen and p.r0 == p.defaults()["r0"]:
        found.append(
            f"R₀ = {say.number(p.r0)} is the paper's, and does not follow the pathogen. Enter "
            f"yours: {say.number(PATHOGENS[p.pathogen].model.r0, 3)} is usual for this one."
        )
    if p.pathogen and (p.pathogen == "new" or is_reshaped(p)):
        found.append("This viral load is illustrative, and not measured.")
    return found + _overwhelmed(tally)


def _overwhelmed(tally: Tally) -> list[str]:
    """Warnings where even the cases with symptoms outnumber the tracers, or the tests."""
    p, contest = tally.p, Contest(tally.outcome("total_infected"))
    infected = tally.curve("total_infected").mean[contest.best_of(p.strategies)]
    cases = (1 - p.asymptomatic_share) * np.diff(infected).max()
    peak = f"Even under the best strategy, about {say.people(cases)} a day fall ill at the peak"
    found = []
    if p.traced_cases_per_day and cases > p.traced_cases_per_day:
        found.append(
            f"{peak}, and the tracers can follow {p.traced_cases_per_day:,}. The others' contacts "
            "are never reached, so more tracers may matter more than who is tested."
        )
    if p.symptoms_use_tests and 0 < p.tests_per_day < cases:
        found.append(f"{peak}. They then use up all the tests, and none are left to hand out.")
    return found


def hints(p: TargetingParameters) -> dict[str, Hint]:
    found = {
        "tests_per_day": Hint(f"{say.percent(p.setting.tests_per_day / p.people)} of everyone."),
        "trials": Hint(chosen=None if p.trials else p.trial_count),
    }
    if p.is_town:
        found["passing_contact_weight"] = Hint("Not used in a town.")
    else:
        found["household_size"] = Hint("Used only in a town.")
    if p.contacts:
        unused = Hint(f"Not used: your contacts, of {p.people:,} people, take its place.")
        names = "population", "passing_contact_weight", "network", "household_size", "mean_contacts"
        found |= dict.fromkeys(names, unused)
    if p.pathogen is None:
        return found | dict.fromkeys(SHAPE_NAMES, Hint("Used only with a pathogen."))
    unused = Hint("Not used: the viral load takes its place.")
    found |= {"incubation_days": unused, "infectious_days": unused}
    found["recovery_days"] = Hint(f"Not used: by the viral load it is {p.setting.recovery_days}.")
    return found | shape_hints(p)
