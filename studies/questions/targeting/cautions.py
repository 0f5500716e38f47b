"""What the reader must know of a real town's options, and what they do to the other controls."""

import numpy as np

from language import _
from models.screening.pathogens import Pathogen
from models.targeting.courses import pace_of, viral_load_courses
from studies.outputs import wording as say
from studies.outputs.report import Hint
from studies.questions.targeting.contest import Contest
from studies.questions.targeting.parameters import TargetingParameters
from studies.questions.targeting.tally import Tally
from studies.questions.targeting.world import calibration_of
from studies.shared.pathogens import (
    PATHOGENS,
    SLOWER_THAN_OBSERVED,
    is_reshaped,
    shape_hints,
)

SHORT_OF_R0 = 0.97  # beyond the error of the calibration
BUSY = 0.5  # of a capacity: with so many cases on average, a good many days exceed it
LITTLE_EARLY_SPREAD = 0.05


def town_cautions(tally: Tally) -> list[str]:
    p, found = tally.p, []
    if (reached := calibration_of(p).r0) < SHORT_OF_R0 * p.r0:
        found.append(
            f"With so few contacts R₀ can only reach {say.number(reached)}, not "
            f"{say.number(p.r0, 3)}, so these outbreaks are too small."
        )
    if p.pathogen and p.r0 == p.defaults()["r0"]:
        found.append(
            f"R₀ = {say.number(p.r0)} is the paper's, and does not follow the pathogen. Enter "
            f"yours: {say.number(PATHOGENS[p.pathogen].model.r0, 3)} is usual for this one."
        )
    if p.pathogen and (p.pathogen == "new" or is_reshaped(p)):
        found.append(_("This viral load is illustrative, and not measured."))
    return found + _overwhelmed(tally) + (_viral_load(p.viral_load) if p.viral_load else [])


def _viral_load(pathogen: Pathogen) -> list[str]:
    doubts, courses, pace = [], viral_load_courses(pathogen), pace_of(pathogen)
    if not 1 / SLOWER_THAN_OBSERVED <= pace <= SLOWER_THAN_OBSERVED:
        doubts.append(
            f"To fit the generation time, the viral load lasts {say.percent(pace)} of what its "
            "curve says, and so does the time in which a test can see it."
        )
    before_symptoms = (courses.spreading_days < courses.onset_day[:, None]).mean(axis=1)
    if np.average(before_symptoms, weights=courses.infectiousness) < LITTLE_EARLY_SPREAD:
        doubts.append(
            _("Here hardly any spread comes before symptoms; if more does, tests matter more.")
        )
    return [" ".join(doubts)] if doubts else []


def _overwhelmed(tally: Tally) -> list[str]:
    """Warnings where the cases of an outbreak's peak are too many for the tracers, or the tests."""
    p, rival = tally.p, Contest.of(tally).rival
    infections = tally.mean("peak_infected")[rival] / p.setting.recovery_days
    ill, found = (1 - p.asymptomatic_share) * infections, []
    reported = ill + p.false_positive_rate * p.setting.tests_per_day
    if p.traced_cases_per_day and reported > BUSY * p.traced_cases_per_day:
        found.append(
            f"On some days there are more cases than the {p.traced_cases_per_day:,} that tracers "
            "can follow. More tracers may matter more than who is tested."
        )
    if p.symptoms_use_tests and 0 < BUSY * p.tests_per_day < ill:
        found.append(_("On some days, cases with symptoms use up all the tests."))
    return found


def hints(p: TargetingParameters) -> dict[str, Hint]:
    found = {
        "tests_per_day": Hint(f"{say.percent(p.setting.tests_per_day / p.people)} of everyone."),
        "trials": Hint(chosen=None if p.trials else p.trial_count),
    }
    found |= {name: Hint(f"Not used: {reason}.") for name, reason in p.unused.items()}
    return found | (shape_hints(p) if p.pathogen else {})
