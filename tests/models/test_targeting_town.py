"""A real town's parts and the posterior strategy, against plain versions and known answers."""

import subprocess
import sys
from collections import Counter

import numpy as np
import pytest

from models import stopping
from models.screening import pathogens
from models.screening.infections import implied_generation_days, sample
from models.targeting.assumptions import assumptions_of, spread_by_age, visible_by_age
from models.targeting.conditions import Conditions, paper_conditions
from models.targeting.courses import paper_courses, recovery_days_of, viral_load_courses
from models.targeting.evidence import blank_evidence, take_in
from models.targeting.intensity import calibrate
from models.targeting.known_contacts import known_network
from models.targeting.network import network_of_pairs, random_network
from models.targeting.outbreak import _run_days
from models.targeting.posterior import chances_of_finding, choose_by_posterior
from models.targeting.records import NEVER
from models.targeting.strategies import POSTERIOR, Strategy
from models.targeting.town import Town, made_up_town
from models.targeting.trial import run_trial
from models.targeting.truth import Daily
from tests.models import plain_posterior, plain_town
from tests.models.plain_targeting import chance_matrix, contacts_of
from tests.models.test_targeting import BASE, blank_records, news
from tests.servers import ROOT

pytestmark = pytest.mark.slow

PEOPLE = 300
EVERY_PATHOGEN = [v for v in vars(pathogens).values() if isinstance(v, pathogens.Pathogen)]


@pytest.fixture(scope="module")
def hamlet():
    """A town whose weights all differ, so that no two beliefs tie, and without repeated pairs."""
    town = made_up_town(PEOPLE, 3, 10, 1)
    people, contacts = np.nonzero(np.triu(chance_matrix(town.network, 1), 1))
    weights = np.random.default_rng(1).uniform(0.2, 2, len(people))
    return Town(network_of_pairs(people, contacts, weights), town.household)


def pairs_of(network):
    owners = np.repeat(np.arange(len(network.first_share)), np.diff(network.first_contact))
    return list(zip(owners.tolist(), network.contacts.tolist(), strict=True))


@pytest.mark.parametrize(("size", "contacts"), [(2.4, 20), (5, 12), (1, 40)])
def test_a_town_has_the_households_and_contacts_that_were_asked_for(size, contacts):
    network, household = made_up_town(6000, size, contacts, 2)
    pairs = pairs_of(network)
    assert Counter(pairs) == Counter(pair[::-1] for pair in pairs)
    assert len(pairs) / 6000 == pytest.approx(contacts, rel=0.04)
    sizes = np.bincount(household)
    assert sizes.mean() == pytest.approx(size, rel=0.04)
    at_home = np.array([household[a] == household[b] and a != b for a, b in pairs])
    assert len({pair for pair, home in zip(pairs, at_home, strict=True) if home}) == sizes @ (
        sizes - 1
    )
    assert network.shares.sum() / 6000 == pytest.approx(1, rel=1e-3)
    assert network.shares[at_home].sum() / 6000 == pytest.approx((size > 1) / 3, abs=0.01)


def test_a_towns_contacts_know_each_other_and_a_random_networks_do_not():
    def clustering(network):
        meets = np.sign(chance_matrix(network, 1)) * (1 - np.eye(1000))
        two_steps = meets @ meets * (1 - np.eye(1000))
        return (two_steps * meets).sum() / two_steps.sum()

    assert clustering(made_up_town(1000, 2.4, 20, 1).network) > 0.4
    assert clustering(random_network(1000, 0.25, 1, mean_contacts=20)) < 0.08


@pytest.mark.parametrize("mean", [8, 20, 150])
def test_a_random_network_takes_a_number_of_contacts_and_is_built_in_any_steps(mean, monkeypatch):
    whole = random_network(1001, 0.25, 1, mean)
    assert len(whole.contacts) / 1001 == pytest.approx(mean, rel=0.06)
    monkeypatch.setattr("models.targeting.network.ENDS_A_STEP", 100)
    assert random_network(1001, 0.25, 1, mean).contacts.tolist() == whole.contacts.tolist()


def test_known_contacts_are_mutual_hold_all_housemates_and_grow_with_the_share(hamlet):
    everything = chance_matrix(hamlet.network, 1)
    at_home, before = hamlet.household[:, None] == hamlet.household, np.zeros_like(everything)
    for share in (0, 0.3, 0.8, 1):
        known = chance_matrix(known_network(hamlet, share, 4), 1)
        assert np.array_equal(known, everything * (known.T > 0))
        assert np.array_equal(known[at_home], everything[at_home])
        assert np.mean(known[(everything > 0) & ~at_home] > 0) == pytest.approx(share, abs=0.04)
        assert (known >= before).all()
        before = known


@pytest.mark.parametrize("pathogen", EVERY_PATHOGEN)
def test_courses_follow_the_load_at_the_observed_generation_time(pathogen):
    infections, courses = sample(pathogen.curve), viral_load_courses(pathogen)
    pace = pathogen.generation_days / implied_generation_days(pathogen.curve)
    ages, moments = np.arange(recovery_days_of(pathogen)), np.arange(0.01, 60, 0.02)
    excess = (infections.load_on(moments[:, None] / pace) - infections.infectious_load).clip(0)
    by_person = excess.sum(axis=0)
    assert courses.infectiousness == pytest.approx(by_person / by_person.mean(), abs=0.01)
    by_day = np.bincount(np.rint(moments).clip(1, ages[-1]).astype(int), excess.sum(axis=1))
    assert spread_by_age(courses, ages) == pytest.approx(by_day / by_day.sum(), abs=0.005)
    assert spread_by_age(courses, ages) @ ages == pytest.approx(pathogen.generation_days, rel=0.03)
    is_visible = infections.load_on(ages[:, None] / pace) > infections.floor
    assert visible_by_age(courses, ages) == pytest.approx(is_visible.mean(axis=1), abs=0.002)


@pytest.mark.parametrize("r0", [1.3, 3.0])
def test_in_a_calibrated_town_each_generation_is_r0_times_the_last(r0):
    town, courses = made_up_town(20_000, 4, 10, 1), viral_load_courses(pathogens.OMICRON)
    intensity, reached = calibrate(town.network, courses.infectiousness, r0, 2)
    assert reached == r0
    generator, sizes = np.random.default_rng(1), np.zeros(4)
    while sizes[2] < 6000:
        cases = infected = {int(generator.integers(20_000))}
        for generation in range(4):
            sizes[generation], sources, cases = sizes[generation] + len(cases), cases, set()
            for source in sources if generation < 3 else ():
                strength = intensity * generator.choice(courses.infectiousness)
                exposed = contacts_of(town.network, source)
                cases |= {c for c, share in exposed if generator.random() < strength * share}
            cases, infected = cases - infected, infected | cases
    assert sizes[3] / sizes[2] == pytest.approx(r0, rel=0.06)


def test_too_few_contacts_for_r0_are_noticed():
    couples = network_of_pairs([0, 2], [1, 3], [1, 1])
    assert calibrate(couples, np.ones(1), 2.0, 0).r0 == 1


@pytest.mark.parametrize(
    ("known_share", "traced", "symptoms_use_tests", "imports"),
    [(1, PEOPLE, False, 0.0), (0.6, 2, True, 0.7), (0.0, 1, True, 0.0)],
)
def test_outbreaks_in_a_town_equal_a_plain_simulation(
    hamlet, known_share, traced, symptoms_use_tests, imports
):
    pathogen = pathogens.SARS_COV_2_2020
    setting = BASE._replace(
        recovery_days=recovery_days_of(pathogen), false_positive_rate=0.05, symptom_delay_days=1
    )
    courses, known = viral_load_courses(pathogen), known_network(hamlet, known_share, 1)
    conditions = Conditions(hamlet, courses, 5.0, traced, symptoms_use_tests, imports)
    trial = run_trial(known, setting, 5, 2, [Strategy.ACTIVE_1], conditions=conditions)
    assert trial.total_infected[0, -1] > 5 * setting.initial_infected
    expected = plain_town.outbreak(known, conditions, setting, 5, 2)
    assert np.array(trial)[:, 0].tolist() == expected.tolist()


def test_imports_arrive_at_their_rate_and_alike_under_every_strategy():
    network = random_network(20_000, 0.25, 1)
    setting = BASE._replace(days=400, tests_per_day=0, asymptomatic_share=1.0)
    conditions = paper_conditions(network, setting)._replace(intensity=0.0, imports_per_day=1.5)
    totals = run_trial(network, setting, 1, 0, conditions=conditions).total_infected
    arrivals = np.diff(totals[0])
    assert (totals == totals[0]).all()
    assert [arrivals.mean(), arrivals.var()] == pytest.approx([1.5, 1.5], rel=0.15)


def test_with_no_contact_known_no_strategy_finds_anyone_to_test():
    network = random_network(2000, 0.25, 1)
    conditions = paper_conditions(network, BASE)
    known, by_contacts = known_network(conditions.town, 0, 1), [2, 3, 4, POSTERIOR]
    assert not run_trial(known, BASE, 1, 0, by_contacts, conditions=conditions).tests.any()


def evidence_for(town, setting):
    assumed = assumptions_of(setting, paper_courses(setting), setting.r0)
    return blank_evidence(assumed, town.household, len(town.network.contacts))


@pytest.mark.parametrize(("delay", "quarantine_days"), [(1, 14), (3, 4)])
def test_the_posterior_follows_its_equations(hamlet, delay, quarantine_days):
    setting = BASE._replace(result_delay_days=delay, tests_per_day=12)
    evidence, records = evidence_for(hamlet, setting), blank_records(hamlet.network)
    history, swabs = plain_posterior.History({}, [], {}), {}
    generator = np.random.default_rng(3)
    for day in range(50):
        results = [p for p in swabs.pop(day - delay, []) if p not in history.reports]
        positives, negatives = results[: day % 2], results[day % 2 :]
        ill = {int(generator.integers(PEOPLE))} - {*history.reports, *results} if day > 4 else []
        history.reports.update(dict.fromkeys(positives, (day, day - delay)))
        history.reports.update(dict.fromkeys(ill, (day, None)))
        history.negatives.extend((person, day - delay) for person in negatives)
        for case in (cases := [*positives, *ill]):
            records.testable_from[case] = NEVER
            for person in [case, *dict(contacts_of(hamlet.network, case))]:
                first, free = history.spells.get(person, (day, day))
                history.spells[person] = first if free >= day else day, day + quarantine_days
                records.ordered_until[person] = day + quarantine_days
        swabs[day] = choose_by_posterior(evidence, setting, records, news(day, cases, negatives), 2)
        recent = take_in(evidence, records, news(day), delay)
        people, chances = chances_of_finding(evidence, records, recent, day)
        expected = plain_posterior.chances_of_finding(*hamlet, evidence.assumed, history, day)
        assert dict(zip(people, chances, strict=True)) == pytest.approx(expected, 2e-3, 1e-6)
        testable = [v for p, v in expected.items() if records.testable_from[p] <= day and v > 0]
        picked = sorted(expected[person] for person in swabs[day])
        assert picked == pytest.approx(sorted(testable)[-10:], 2e-3, 1e-6)
        records.testable_from[swabs[day]] = day + delay


def test_the_posterior_suspects_a_shared_contact_as_the_source_until_they_test_negative():
    """Two cases, each with ten contacts, have one in common. Nobody else explains them."""
    people, contacts = [0] * 10 + [1] * 10, [*range(2, 12), 2, *range(12, 21)]
    people, contacts = people + list(range(2, 21)) * 9, contacts + list(range(21, 192))
    network = network_of_pairs([*people, 9998], [*contacts, 9999], np.ones(len(people) + 1))
    town = Town(network, np.arange(10_000, dtype=np.int32))
    setting = BASE._replace(tests_per_day=1)
    evidence, records = evidence_for(town, setting), blank_records(network)
    assert choose_by_posterior(evidence, setting, records, news(50, [0, 1]), 0).tolist() == [2]

    def chances(day):
        return dict(zip(*chances_of_finding(evidence, records, np.int32([0, 1]), day), strict=True))

    before = chances(50)
    assert before[2] > 2.2 * before[3]  # adding up exposures, as the paper does, gives twice
    choose_by_posterior(evidence, setting, records, news(51, [], [2]), 0)
    assert chances(51)[2] < 0.5 * before[2]
    assert chances(51)[3] > before[3]


def test_the_posterior_leaves_fewer_infected_than_the_papers_rankings_in_a_town():
    town, pathogen = made_up_town(4000, 2.4, 20, 7), pathogens.SARS_COV_2_2020
    setting = BASE._replace(
        initial_infected=20, tests_per_day=40, recovery_days=recovery_days_of(pathogen),
        symptom_delay_days=1, false_positive_rate=0.0,
    )  # fmt: skip
    conditions = Conditions(town, viral_load_courses(pathogen), 2.3, 4000, False, 0.0)
    infected = sum(
        run_trial(
            town.network, setting, 7, n, [3, 4, POSTERIOR], conditions=conditions
        ).total_infected[:, -1]
        for n in range(40)
    )
    assert infected[2] < 0.95 * infected[:2].min()


def test_the_posterior_cannot_import_the_truth():
    script = "import sys, models.targeting.posterior; print(*sys.modules)"
    imported = subprocess.check_output([sys.executable, "-c", script], cwd=ROOT, text=True).split()
    assert "models.targeting.records" in imported
    assert not {"models.targeting.truth", "models.targeting.conditions"} & set(imported)


def test_a_trial_stops_inside_its_kernel_and_gives_no_result(monkeypatch):
    network, signal, counts = random_network(1000, 0.25, 1), stopping.new_signal(), []

    def asked_to_stop_on_entering(*arguments):
        signal[0] = True
        _run_days(*arguments)
        counts.extend(one.infections.sum() for one in arguments if isinstance(one, Daily))

    monkeypatch.setattr("models.targeting.outbreak._run_days", asked_to_stop_on_entering)
    with stopping.stopped_by(signal), pytest.raises(stopping.StoppedError):
        run_trial(network, BASE, 1, 0)
    assert counts == [0]
