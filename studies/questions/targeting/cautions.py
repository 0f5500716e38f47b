"""What would change the reader's decision, and what each option does to the other controls."""

import numpy as np

from language import _, sentences
from models.screening.pathogens import Pathogen
from models.targeting.courses import pace_of, viral_load_courses
from models.targeting.strategies import POSTERIOR, Strategy
from studies.outputs import wording as say
from studies.outputs.origins import ILLUSTRATIVE
from studies.outputs.report import Hint
from studies.questions.targeting.contest import Contest
from studies.questions.targeting.findings import Caution, Posterior
from studies.questions.targeting.labels import LABELS, quoted_names
from studies.questions.targeting.parameters import TargetingParameters
from studies.questions.targeting.tally import Tally
from studies.questions.targeting.verdict import MANY_AT_HOME
from studies.questions.targeting.world import calibration_of
from studies.shared.cautions import more_tests_than_people
from studies.shared.pathogens import PATHOGENS, SLOWER_THAN_OBSERVED, curve_origin, shape_hints

UNCONTROLLED_SHARE = 0.2  # an outbreak is uncontrolled if it infects this share after day 0
MOSTLY_USED = 0.8  # warn if a loser uses under this part of the winner's share of tests on offer
SHORT_OF_R0 = 0.97  # beyond the error of the calibration
BUSY = 0.5  # of a capacity: with so many cases on average, a good many days exceed it
LITTLE_EARLY_SPREAD = 0.05


def cautions(tally: Tally) -> list[str]:
    p = tally.p
    found = _of_the_town(tally) + (_viral_load(p.viral_load) if p.viral_load else [])
    found += more_tests_than_people(p.tests_per_day, p.people, _("The spare ones go unused."))
    found += _posterior(tally) + _many_at_home(tally) + _unused_tests(tally)
    fewest = tally.mean("total_infected").min()
    imported = p.imports_per_day * p.days * (1 - p.immune_share - fewest / p.people)  # at least
    susceptible = (1 - p.immune_share) * p.people
    if fewest - p.initial_infected - imported > UNCONTROLLED_SHARE * susceptible:
        found.append(Caution.UNCONTROLLED.say(share=say.percent(fewest / p.people)))
    infected = tally.curve("infected").mean
    rising = [s for s in p.strategies if infected[s, 0] < infected[s, -1] >= infected[s].max()]
    if rising:
        which = _("every strategy") if rising == p.strategies else quoted_names(rising)
        found.append(Caution.STILL_RISING.say(day=p.days, strategies=which))
    return found


def _posterior(tally: Tally) -> list[str]:
    if not (tally.p.with_posterior and tally.p.tests_can_matter):
        return []
    contest, means = Contest.of(tally), tally.mean("total_infected")
    papers = contest.best_of([Strategy.ACTIVE_1, Strategy.ACTIVE_2])
    found = Posterior.WORSE if contest.beats(papers, POSTERIOR) else Posterior.TOO_CLOSE
    found = Posterior.BETTER if contest.beats(POSTERIOR, papers) else found
    gap = say.percent(abs(1 - means[POSTERIOR] / means[papers]))
    return [found.say(gap=gap, strategy=LABELS[papers].name)]


def _many_at_home(tally: Tally) -> list[str]:
    p, winner = tally.p, Contest.of(tally).finalists[0]
    if (peak := tally.peak_at_home(winner)) < MANY_AT_HOME:
        return []
    traces_all = p.tests_per_day > 0 and not p.traced_cases_per_day
    caution = Caution.MANY_TO_TRACE if traces_all else Caution.MANY_AT_HOME
    name, untested = LABELS[winner].name, say.percent(tally.peak_at_home(Strategy.SYMPTOMS))
    return [caution.say(strategy=name, share=say.percent(peak), untested_share=untested)]


def _unused_tests(tally: Tally) -> list[str]:
    """A warning that names the losing strategies that found too few people to test."""
    contest = Contest.of(tally)
    winner, loser = contest.finalists
    used = tally.mean("tests") / np.maximum(tally.mean("tests_on_offer"), 1)
    idle = [
        Caution.FEW_SUSPECTS.say(strategy=LABELS[s].name, share=say.percent(used[s]))
        for s in dict.fromkeys([loser, Strategy.CONTACTS])
        if contest.beats(winner, s) and used[s] < MOSTLY_USED * used[winner]
    ]
    name, share = LABELS[winner].name, say.percent(used[winner])
    uneven = Caution.UNEVEN_CONTEST.say(strategy=name, share=share)
    limit = _("Giving spare tests out at random is not simulated, and could change the order.")
    return [sentences(uneven, *idle, limit)] if idle else []


def _of_the_town(tally: Tally) -> list[str]:
    """Warnings on R₀, and where the peak's cases are too many for the tracers or the tests."""
    p, reached, tracers = tally.p, calibration_of(tally.p).r0, tally.p.traced_cases_per_day
    infections = tally.mean("peak_infected")[Contest.of(tally).rival] / p.setting.recovery_days
    ill = (1 - p.asymptomatic_share) * infections
    reported = ill + p.false_positive_rate * p.setting.tests_per_day
    applies = {
        Caution.R0_OUT_OF_REACH: reached < SHORT_OF_R0 * p.r0,
        Caution.PAPERS_R0: p.pathogen and p.r0 == p.defaults()["r0"],
        Caution.ILLUSTRATIVE_LOAD: p.pathogen and curve_origin(p) is ILLUSTRATIVE,
        Caution.TOO_FEW_TRACERS: tracers and reported > BUSY * tracers,
        Caution.SYMPTOMS_USE_ALL_TESTS: p.symptoms_use_tests and 0 < BUSY * p.tests_per_day < ill,
    }
    usual = p.pathogen and say.number(PATHOGENS[p.pathogen].model.r0, 3)
    r0s = {"reached": say.number(reached), "r0": say.number(p.r0, 3), "usual": usual}
    return [caution.say(**r0s, cases=tracers) for caution, is_found in applies.items() if is_found]


def _viral_load(pathogen: Pathogen) -> list[str]:
    doubts, courses, pace = [], viral_load_courses(pathogen), pace_of(pathogen)
    if not 1 / SLOWER_THAN_OBSERVED <= pace <= SLOWER_THAN_OBSERVED:
        doubts.append(Caution.STRETCHED_LOAD.say(share=say.percent(pace)))
    before_symptoms = (courses.spreading_days < courses.onset_day[:, None]).mean(axis=1)
    if np.average(before_symptoms, weights=courses.infectiousness) < LITTLE_EARLY_SPREAD:
        doubts.append(Caution.LITTLE_EARLY_SPREAD.say())
    return [sentences(*doubts)] if doubts else []


def hints(p: TargetingParameters) -> dict[str, Hint]:
    tested = say.percent(p.setting.tests_per_day / p.people)
    return {
        "tests_per_day": Hint(_("{share} of everyone.", share=tested)),
        "trials": Hint(chosen=None if p.trials else p.trial_count),
        **{name: Hint(reason) for name, reason in p.unused.items()},
        **(shape_hints(p) if p.pathogen else {}),
    }
