import subprocess
import sys
from collections import Counter

import numpy as np
import pytest
from scipy import stats

from models.targeting.beliefs import likeliest, no_beliefs, update
from models.targeting.network import _pair_at_random, network_of_pairs, random_network
from models.targeting.outbreak import Fate, days_until_reported
from models.targeting.records import NEVER, News, Records
from models.targeting.strategies import Strategy, blank_notes, choose
from models.targeting.trial import run_trial
from studies.questions.targeting.parameters import TargetingParameters
from tests.models import plain_targeting as plain
from tests.servers import ROOT
from validation import targeting as paper

pytestmark = pytest.mark.slow

PEOPLE = 400
BASE = TargetingParameters(initial_infected=8, tests_per_day=6, days=70).setting


@pytest.fixture(scope="module")
def village():
    """With weights that all differ, so that no two beliefs tie."""
    generator = np.random.default_rng(1)
    people = np.repeat(np.arange(PEOPLE), 4)
    contacts = (people + generator.integers(1, PEOPLE, len(people))) % PEOPLE
    return network_of_pairs(people, contacts, generator.uniform(0.2, 2, len(people)))


def blank_records(network):
    return Records(network, *np.zeros((2, len(network.first_share)), np.int16))


def news(day, cases=(), negatives=()):
    return News(day, np.array(cases, np.int32), np.array(negatives, np.int32))


@pytest.mark.parametrize("population", [100, 1001])
def test_random_contacts_are_mutual_and_everyone_passes_on_r0(population):
    network = random_network(population, 0.25, 3)
    owners = np.repeat(np.arange(population), np.diff(network.first_contact))
    pairs = Counter(zip(owners.tolist(), network.contacts.tolist(), strict=True))
    assert all(pairs[contact, person] == count for (person, contact), count in pairs.items())
    assert plain.chance_matrix(network, 2.3).sum(axis=1) == pytest.approx(2.3)
    assert 10 * network.shares[:10] == pytest.approx([1.75, 0.25] * 5)


def test_every_pairing_is_as_likely():
    pairings, partner = Counter(), np.empty(6, np.int32)
    for key in np.random.default_rng(1).integers(2**63, size=6000).tolist():
        _pair_at_random(partner, 0, key)
        pairings[tuple(partner)] += 1
    assert len(pairings) == 15
    assert stats.chisquare(list(pairings.values())).pvalue > 0.01


def test_given_pairs_hold_both_ways_and_repeats_add_up():
    network = network_of_pairs([0, 1, 0], [1, 0, 2], [1, 2, 1])
    assert plain.chance_matrix(network, 1).tolist() == [[0, 0.75, 0.25], [1, 0, 0], [1, 0, 0]]


def test_incubation_is_the_papers_rayleigh():
    setting = BASE._replace(symptom_delay_days=0, recovery_days=90)
    days = np.array([days_until_reported(setting, Fate(1, 2, 3, 4), n) for n in range(10_000)])
    assert np.mean(days == NEVER) == pytest.approx(0.3, abs=0.015)
    rayleigh = stats.rayleigh(scale=5.1 / np.sqrt(2 * np.log(2)))
    for day in (2, 5, 11):
        share = np.mean(days[days != NEVER] <= day)
        assert share == pytest.approx(rayleigh.cdf(day + 0.5), abs=0.015)


def test_first_cases_infect_r0_people_evenly_over_their_infectious_days():
    network = random_network(100_000, 0.25, 1)
    setting = BASE._replace(initial_infected=1000, days=1, quarantine_success=0.0)
    for days in (1, 13):
        trials = [
            run_trial(network, setting._replace(infectious_days=days), 1, n, [Strategy.SYMPTOMS])
            for n in range(30)
        ]
        on_day_1 = np.mean([trial.total_infected[0, 1] - 1000 for trial in trials])
        assert on_day_1 == pytest.approx(2300 / days, rel=0.05)


@pytest.mark.parametrize("order", [1, 2])
@pytest.mark.parametrize("kept", [0.75, 0.05, 1.0])
def test_beliefs_follow_the_equations_and_the_likeliest_are_picked(village, order, kept):
    setting, generator = BASE._replace(belief_kept_daily=kept), np.random.default_rng(2)
    beliefs, records = no_beliefs(PEOPLE), blank_records(village)
    chances, expected, picked = plain.chance_matrix(village, setting.r0), np.zeros(PEOPLE), []
    for day in range(220):
        cases = generator.choice(PEOPLE, 2 * (day % 17 < 3), replace=False)
        records.testable_from[cases] = NEVER
        update(beliefs, village, setting, news(day, cases, picked), order == 2)
        expected = plain.next_beliefs(expected, chances, setting, cases, picked, order)
        picked = likeliest(beliefs, records, day, 5)
        highest = np.sort(expected[(records.testable_from == 0) & (expected >= 1e-9)])[-5:]
        assert np.sort(expected[picked]) == pytest.approx(highest, rel=1e-4)
        assert beliefs.scores[picked] / beliefs.unit == pytest.approx(expected[picked], rel=1e-4)


@pytest.mark.parametrize(
    "changes",
    [
        {},
        {"quarantine_success": 0.3, "false_positive_rate": 0.1, "result_delay_days": 3},
        {"release_on_negative": True, "contact_quarantine_days": 30, "symptom_delay_days": 0},
    ],
)
def test_outbreaks_equal_a_plain_simulation_of_everyone_every_day(village, changes):
    setting = BASE._replace(**changes)
    trial = np.array(run_trial(village, setting, 5, 2))
    for order, strategy in enumerate([Strategy.SYMPTOMS, Strategy.ACTIVE_1, Strategy.ACTIVE_2]):
        assert trial[:, strategy].tolist() == plain.outbreak(village, setting, 5, 2, order).tolist()


@pytest.mark.parametrize("strategy", [Strategy.RANDOM, Strategy.CONTACTS])
def test_lots_are_drawn_evenly_among_those_who_qualify(village, strategy):
    records, notes, drawn = blank_records(village), blank_notes(PEOPLE, 7), Counter()
    cases = range(10)
    contacts = set(village.contacts[: village.first_contact[10]].tolist())
    ordered = sorted(contacts - {max(contacts)})
    records.ordered_until[ordered], records.testable_from[cases] = NEVER, NEVER
    for day in range(1500):
        chosen = choose(strategy, notes, BASE, records, news(day, () if day else cases)).tolist()
        assert len(set(chosen)) == BASE.tests_per_day
        drawn.update(chosen)
    assert set(drawn) == set(range(PEOPLE) if strategy == Strategy.RANDOM else ordered) - set(cases)
    assert stats.chisquare(list(drawn.values())).pvalue > 0.01


def test_tests_that_find_nothing_leave_all_strategies_the_same_outbreak(village):
    blind = BASE._replace(false_negative_rate=1.0, false_positive_rate=0.0)
    trial = run_trial(village, blind, 1, 0)
    assert trial.tests[1:].any(axis=1).all()
    assert trial.total_infected[0, -1] > blind.initial_infected
    assert (trial.total_infected == trial.total_infected[0]).all()
    assert (trial.in_quarantine == trial.in_quarantine[0]).all()


def test_a_result_without_a_wait_stops_the_same_days_infections(village):
    perfect = BASE._replace(
        tests_per_day=PEOPLE, false_negative_rate=0.0, quarantine_success=1.0, infectious_days=1
    )
    at_once, next_day = (
        run_trial(village, perfect._replace(result_delay_days=wait), 1, 0) for wait in (0, 1)
    )
    assert at_once.total_infected[Strategy.RANDOM, -1] == perfect.initial_infected
    assert next_day.total_infected[Strategy.RANDOM, -1] > perfect.initial_infected


def test_no_strategy_can_import_the_truth():
    script = "import sys, models.targeting.strategies; print(*sys.modules)"
    imported = subprocess.check_output([sys.executable, "-c", script], cwd=ROOT, text=True).split()
    assert "models.targeting.records" in imported
    assert "models.targeting.truth" not in imported


def test_the_papers_tables():
    ours = paper.our_tables()
    for name, largest in paper.LARGEST_MEDIAN_FACTOR.items():
        assert np.median(paper.factors(name, ours[name])) <= largest, name
    infected = ours["total_infected"]
    for _, random, tracing, *active in infected[:2]:
        assert max(active) < tracing < random
    assert max(infected[0, Strategy.ACTIVE_1 :]) <= 0.6 * infected[0, Strategy.CONTACTS]
    assert (np.diff(infected, axis=0) < 0).all()
