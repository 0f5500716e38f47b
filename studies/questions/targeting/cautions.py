"""What the reader must know of a real town's options, and what they do to the other controls."""

import numpy as np

from language import _, sentences
from models.screening.pathogens import Pathogen
from models.targeting.courses import pace_of, viral_load_courses
from studies.outputs import wording as say
from studies.outputs.origins import ILLUSTRATIVE
from studies.outputs.report import Hint
from studies.questions.targeting.contest import Contest
from studies.questions.targeting.findings import Caution
from studies.questions.targeting.parameters import TargetingParameters
from studies.questions.targeting.tally import Tally
from studies.questions.targeting.world import calibration_of
from studies.shared.pathogens import PATHOGENS, SLOWER_THAN_OBSERVED, curve_origin, shape_hints

SHORT_OF_R0 = 0.97  # beyond the error of the calibration
BUSY = 0.5  # of a capacity: with so many cases on average, a good many days exceed it
LITTLE_EARLY_SPREAD = 0.05


def town_cautions(tally: Tally) -> list[str]:
    p, found = tally.p, []
    if (reached := calibration_of(p).r0) < SHORT_OF_R0 * p.r0:
        r0s = {"reached": say.number(reached), "r0": say.number(p.r0, 3)}
        found.append(Caution.R0_OUT_OF_REACH.say(**r0s))
    if p.pathogen and p.r0 == p.defaults()["r0"]:
        usual = say.number(PATHOGENS[p.pathogen].model.r0, 3)
        found.append(Caution.PAPERS_R0.say(r0=say.number(p.r0), usual=usual))
    if p.pathogen and curve_origin(p) is ILLUSTRATIVE:
        found.append(Caution.ILLUSTRATIVE_LOAD.say())
    return found + _overwhelmed(tally) + (_viral_load(p.viral_load) if p.viral_load else [])


def _viral_load(pathogen: Pathogen) -> list[str]:
    doubts, courses, pace = [], viral_load_courses(pathogen), pace_of(pathogen)
    if not 1 / SLOWER_THAN_OBSERVED <= pace <= SLOWER_THAN_OBSERVED:
        doubts.append(Caution.STRETCHED_LOAD.say(share=say.percent(pace)))
    before_symptoms = (courses.spreading_days < courses.onset_day[:, None]).mean(axis=1)
    if np.average(before_symptoms, weights=courses.infectiousness) < LITTLE_EARLY_SPREAD:
        doubts.append(Caution.LITTLE_EARLY_SPREAD.say())
    return [sentences(*doubts)] if doubts else []


def _overwhelmed(tally: Tally) -> list[str]:
    """Warnings where the cases of an outbreak's peak are too many for the tracers, or the tests."""
    p, rival = tally.p, Contest.of(tally).rival
    infections = tally.mean("peak_infected")[rival] / p.setting.recovery_days
    ill, found = (1 - p.asymptomatic_share) * infections, []
    reported = ill + p.false_positive_rate * p.setting.tests_per_day
    if p.traced_cases_per_day and reported > BUSY * p.traced_cases_per_day:
        found.append(Caution.TOO_FEW_TRACERS.say(cases=p.traced_cases_per_day))
    if p.symptoms_use_tests and 0 < BUSY * p.tests_per_day < ill:
        found.append(Caution.SYMPTOMS_USE_ALL_TESTS.say())
    return found


def hints(p: TargetingParameters) -> dict[str, Hint]:
    tested = say.percent(p.setting.tests_per_day / p.people)
    return {
        "tests_per_day": Hint(_("{share} of everyone.", share=tested)),
        "trials": Hint(chosen=None if p.trials else p.trial_count),
        **{name: Hint(reason) for name, reason in p.unused.items()},
        **(shape_hints(p) if p.pathogen else {}),
    }
