"""One building, against a simulation person by person and against plain arithmetic."""

import numpy as np
import pytest

from models.options.building.assumptions import PEOPLE, STAFF, SitePlan
from models.options.building.choice import enough_of_all
from models.options.building.outcomes import outcome_at
from models.screening.infections import detectable_days
from studies.questions.protocol.parameters import ProtocolParameters
from studies.questions.protocol.setting import ProtocolSetting
from tests.models import plain_building

ORDERED = ("rapid_tests", "confirmations", "most_isolated", "most_staff_absent")
NO_TESTS, AFTER_A_CASE = SitePlan(tests_the_ill=False), SitePlan(rounds_after_a_case=2)
OF_STAFF, OF_ALL = SitePlan((0, 2), 2), SitePlan((3, 3), 3)


def building_of(**values):
    return ProtocolSetting(ProtocolParameters.parse(values)).building


@pytest.mark.slow
@pytest.mark.parametrize(
    ("values", "plan"),
    [
        *(({}, plan) for plan in (NO_TESTS, SitePlan(), AFTER_A_CASE, OF_STAFF, OF_ALL)),
        ({"disease": "influenza-seasonal"}, OF_STAFF),
        ({"place": "school", "people": 250}, AFTER_A_CASE),
    ],
)
def test_a_simulation_person_by_person_agrees_and_the_order_suffices_in_it(values, plan):
    building = plain_building.setting_for(values | {"prevalence": 0.005, "runs": 2000}).building
    ours, plain = outcome_at(building, plan), plain_building.simulate(building, plan, 600)
    assert ours.infections.sum(axis=1).mean() == pytest.approx(plain["infections"].mean(), 0.15)
    assert ours.from_outside.mean() == pytest.approx(plain["from_outside"].mean(), 0.08)
    assert ours.has_outbreak.mean() == pytest.approx(plain["has_outbreak"].mean(), abs=0.06)
    assert ours.rapid_tests.mean() == pytest.approx(plain["rapid_tests"].mean(), 0.1)
    for name in ORDERED[1:]:
        assert getattr(ours, name).mean() == pytest.approx(plain[name].mean(), 0.2, 0.5), name
    order = enough_of_all(np.array([getattr(ours, name) for name in ORDERED]))
    assert (np.transpose([plain[name] for name in ORDERED]) <= order).all(axis=1).mean() > 0.83


def test_with_no_spread_inside_all_infections_come_from_outside_whatever_the_tests():
    building = building_of(r_inside=0, exposure=0, staff=1000, runs=2000, disease="new")
    a_day = 0.7 * 0.002 / detectable_days(building.epidemic.disease.pathogen.curve)
    for plan in (NO_TESTS, OF_ALL):
        outcome = outcome_at(building, plan)
        assert outcome.infections[:, PEOPLE].sum() == outcome.has_outbreak.sum() == 0
        assert outcome.from_outside == pytest.approx(outcome.infections[:, STAFF])
        assert outcome.from_outside.mean() == pytest.approx(1000 * 84 * a_day, 0.04)


def test_with_no_disease_the_tests_are_the_rotas():
    building = building_of(prevalence=1e-10, other_illnesses=0, people=80, staff=50, weeks=10)
    assert set(outcome_at(building, SitePlan((0, 2), 3)).rapid_tests) == {50 * 2 * 10}
    outcome = outcome_at(building, OF_ALL)
    assert set(outcome.rapid_tests) == {130 * 3 * 10}
    assert outcome.confirmations.mean() == pytest.approx(0.002 * 0.9 * 3900, 0.08)


def test_a_case_starts_two_weeks_of_tests_for_everyone():
    building = building_of(
        prevalence=1e-10, other_illnesses=0, r_inside=0, infected_now=1, people=50, staff=50
    )
    rounds = outcome_at(building, AFTER_A_CASE).rapid_tests / 100
    assert 4 <= rounds.min() <= 5
    assert rounds.max() < 8  # the case itself may be found only a week later


def test_an_infection_may_spread_for_longer_than_the_past_that_is_kept():
    building = building_of(generation_days=30, prevalence=1e-10, r_inside=10)
    assert outcome_at(building, OF_ALL).infections.sum() == 0


def test_people_are_whole_and_nobody_is_infected_twice():
    random = np.random.default_rng(0)
    for seed in range(12):
        building = building_of(
            place=str(random.choice(["care-home", "school", "campus"])),
            disease=str(random.choice(["covid-2020", "omicron", "influenza-1918", "rsv"])),
            people=int(random.integers(1, 300)),
            staff=int(random.integers(1, 60)),
            prevalence=float(10 ** random.uniform(-3, -1)),
            community=str(random.choice(["steady", "wave"])),
            weeks=int(random.integers(1, 53)),
            runs=40,
            seed=seed,
        )
        outcome = outcome_at(building, OF_STAFF)
        assert (outcome.infections == outcome.infections.round()).all()
        assert (outcome.infections <= building.sizes).all()
        assert (outcome.from_outside <= outcome.infections.sum(axis=1) + 1e-3).all()
        assert (outcome.deaths <= outcome.infections.sum(axis=1)).all()


def test_an_order_lets_no_item_run_out_in_nine_runs_in_ten():
    needs = np.random.default_rng(0).gamma(2, 500, (3, 1000))
    assert (enough_of_all(needs) >= needs.T).all(axis=1).mean() == pytest.approx(0.9, abs=0.004)
