"""The options' model against published values, a plain simulation, and its own rules."""

import numpy as np
import pandas as pd
import pytest
from scipy import stats

from models.options import healthy_years, renewal
from models.options.appraisal import chances_of_being_best, frontier
from models.options.assumptions import Policy, Uncertainty
from models.options.effects import effects_of
from models.options.outcomes import course_of, outcome_of, r_with_tests
from models.options.policies import CARE_HOMES, SCHOOLS, VULNERABLE
from models.options.population import leading_mode, mixing
from models.options.terrain import risks_of, terrain_of
from models.screening.closed_form import ScreeningProtocol
from models.screening.transmission import Infected, transmission_averted
from studies.questions.options.parameters import OptionsParameters
from studies.questions.options.setting import OptionsSetting
from tests.models import plain_options

WITHOUT_END = {"vaccine_day": None, "programme_days": 1400, "imports_per_100k": 0}


def sure(runs=8, **values):
    """An epidemic whose runs differ by luck alone."""
    epidemic = OptionsSetting(OptionsParameters.parse(values)).epidemic
    return epidemic._replace(uncertainty=Uncertainty(0, 0, 0, runs, 1))


def test_the_final_sizes_and_r_that_finalsize_publishes():
    people, contacts = np.zeros(7), np.zeros((7, 7))
    people[:3] = 14_799_290, 16_526_302, 28_961_159
    contacts[:3, :3] = np.array([[1e-8], [0.5e-8], [0.5e-8]]) * [
        [4.51457468, 1.60007063, 0.89657699],
        [1.60007063, 2.48959539, 1.34605069],
        [0.89657699, 1.34605069, 1.46476293],
    ]
    r_eff, mode = leading_mode(1.5 * people[:, None] * contacts)
    assert r_eff == pytest.approx(1.17176, abs=1e-5)

    epidemic = sure(64, r0=1.5, **WITHOUT_END)
    terrain = terrain_of(epidemic)
    terrain = terrain._replace(
        susceptible=people,
        past=np.ones_like(terrain.past) * 20 * mode,
        contacts=np.ones_like(terrain.contacts) * contacts,
    )
    _, infected, _ = renewal.simulate(terrain, effects_of(epidemic, Policy()).steering)
    shares = infected.sum(axis=1).mean(axis=0)[:3] / people[:3]
    assert shares == pytest.approx([0.32850, 0.10532, 0.06995], abs=1e-4)


@pytest.mark.parametrize(
    ("smr", "qcm", "discount_rate", "published"),
    [
        (1, None, 0, [76.65, 37.69, 12.50, 6.57]),
        (1, 1, 0.035, [25.33, 16.73, 7.14, 4.15]),
        (2, 0.8, 0.035, [19.84, 12.19, 4.34, 2.25]),
    ],
)
def test_the_years_lost_by_a_death_that_briggs_publishes(
    smr, qcm, discount_rate, published, data_folder
):
    table = pd.read_csv(data_folder / "uk_life_table.csv")
    men, women = (
        healthy_years.survivors(-smr * np.log(1 - table[sex].to_numpy()))
        for sex in ("q_male", "q_female")
    )
    quality = qcm * healthy_years.QUALITY if qcm else np.ones(len(table))
    lost = healthy_years.lost_by_death((men**2 + women**2) / (men + women), quality, discount_rate)
    assert lost[[5, 45, 75, 85]] == pytest.approx(published, abs=0.006)


def test_contacts_are_mutual_and_nobody_is_lost_between_the_groups():
    people = risks_of(sure(country="JP", population=650_000)).people
    assert people.sum() == 650_000
    for layer in mixing(people):
        assert layer == pytest.approx(layer.T, abs=0.07 * layer[:5, :5].max() / 5)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("values", "policy"),
    [
        ({}, Policy()),
        ({}, Policy(1, interval_days=7)),
        ({"r0": 3}, Policy(0.5, interval_days=3.5, kit="laboratory")),
        ({"disease": "influenza-1918"}, Policy(1)),
        ({"disease": "new", "immune_share": 0.1}, Policy(1, interval_days=2, screened=SCHOOLS)),
        ({"care_home_share": 0.1}, Policy(1, VULNERABLE, 1, CARE_HOMES)),
    ],
)
def test_a_simulation_person_by_person_infects_as_many_of_each_group(values, policy):
    epidemic = sure(64, population=20_000, prevalence=0.002, **WITHOUT_END | values)
    people, plain = risks_of(epidemic).people, np.zeros(7)
    for seed in range(3):
        groups, days = plain_options.simulate(epidemic, policy, 60, seed)
        plain += np.bincount(groups[days < np.inf], minlength=7) / 3
    terrain = terrain_of(epidemic)
    to_the_end = effects_of(epidemic, policy).steering._replace(passed_at=0.0)
    _, infected, _ = renewal.simulate(terrain, to_the_end)
    ours = infected.sum(axis=1).mean(axis=0) + terrain.past.sum(axis=0)
    assert ours.sum() / people.sum() == pytest.approx(plain.sum() / people.sum(), abs=0.012)
    chance = 3 * np.sqrt(0.25 / people / 3)
    assert (abs(ours - plain) / people < 0.025 + chance).all()


@pytest.mark.slow
def test_a_simulation_person_by_person_has_a_wave_as_sharp():
    epidemic, random = sure(64, population=20_000, **WITHOUT_END), np.random.default_rng(0)
    shape = (5.2 / epidemic.disease.generation_sd_days) ** 2
    _, days = plain_options.simulate(
        epidemic, Policy(), 40, 0, lambda count: random.gamma(shape, 5.2 / shape, count)
    )
    plain = np.diff(np.quantile(days[days < np.inf], [0.1, 0.5, 0.9]))
    so_far = course_of(epidemic, Policy()).infections.cumsum()
    ours = np.diff(np.interp([0.1, 0.5, 0.9], so_far / so_far[-1], range(len(so_far))))
    assert ours == pytest.approx(plain, rel=0.1)


def test_infections_grow_as_the_monitor_converts_r():
    infections = course_of(sure(population=1e9, prevalence=1e-5), Policy()).infections
    shape = 1 / 0.45**2
    growth = (2.4 ** (1 / shape) - 1) * shape / 5.2
    assert np.log(infections[20] / infections[0]) / 20 == pytest.approx(growth, rel=0.02)


def test_screening_prevents_what_the_viral_load_model_says():
    epidemic = sure(staying_home=0, isolation_days=50)
    curve = epidemic.disease.pathogen.curve
    averted = transmission_averted(Infected(curve), ScreeningProtocol(7, 1, 3, 0.2), 0.7)
    ours = r_with_tests(epidemic, Policy(interval_days=7, kit="laboratory"))
    assert ours == pytest.approx(2.4 * (1 - averted), rel=0.005)


@pytest.mark.parametrize(("people", "force"), [(5, 0.5), (1000, 0.003), (1e6, 2e-7), (200, 0.4)])
def test_a_count_is_the_binomial_quantile(people, force):
    shares = (np.arange(2000) + 0.5) / 2000
    counts = np.array([renewal._infected(float(people), force, share) for share in shares])
    exact = stats.binom.ppf(shares, people, -np.expm1(-force))
    assert abs(counts - exact)[10:-10].max() <= 1
    assert counts.mean() == pytest.approx(exact.mean(), rel=0.005)


def test_chance_decides_whether_a_few_cases_start_a_wave():
    few = sure(256, r0=1.3, population=1e6, prevalence=4e-6, **WITHOUT_END)
    starts = (outcome_of(few, Policy()).infections > 10_000).mean()
    cases_to_come = (terrain_of(few).past[::-1][:14].sum(axis=1) @ _still_to_spread(few)) * 1.3
    dies_out = 0.577  # q = exp(−1.3 (1 − q)), for one case
    assert starts == pytest.approx(1 - np.exp(-cases_to_come * (1 - dies_out)), abs=0.12)
    assert 0.2 < starts < 0.8


def _still_to_spread(epidemic):
    by_lag = effects_of(epidemic, Policy()).steering.spread[0, 0, :, 0]
    return by_lag[::-1].cumsum()[::-1]


def test_policies_share_their_luck():
    epidemic = sure(disease="influenza-2009", population=1e6, prevalence=1e-5)
    idle_brake = outcome_of(epidemic, Policy(brake=1e6))
    assert np.ptp(idle_brake.infections) > 0
    assert (idle_brake.infections == outcome_of(epidemic, Policy()).infections).all()


def test_the_brake_keeps_intensive_care_within_its_beds():
    epidemic = sure()
    assert outcome_of(epidemic, Policy()).peak_icu.min() > 10 * epidemic.society.icu_beds
    assert outcome_of(epidemic, Policy(brake=1)).peak_icu.max() < epidemic.society.icu_beds


def test_random_tests_start_screening_sooner_and_a_low_alpha_starts_it_in_error():
    def first_day(epidemic, **trigger):
        return outcome_of(epidemic, Policy(interval_days=7, **trigger)).first_screening_day

    rising = sure(64, disease="influenza-2009", population=1e6, prevalence=1e-5)
    with_tests = np.median(first_day(rising, confidence=3, tests_per_day=20_000))
    assert with_tests < np.median(first_day(rising, confidence=3)) - 7
    level = sure(64, r0=1, prevalence=0.0003, programme_days=30, imports_per_100k=0)
    errors = [
        (first_day(level, confidence=alpha, tests_per_day=20_000) < np.inf).mean()
        for alpha in (1, 3)
    ]
    assert errors[0] > 0.7 > 0.15 > errors[1]


def test_tracing_contains_a_few_cases_and_is_overrun_by_many():
    tracing = Policy(1, kit="laboratory", tracing_effort=5)
    for prevalence, is_contained in [(1e-6, True), (0.01, False)]:
        epidemic = sure(disease="new", r0=1.6, prevalence=prevalence)
        left = outcome_of(epidemic, tracing).infections / outcome_of(epidemic, Policy()).infections
        assert (left < 0.02).all() if is_contained else (left > 0.7).all()


def test_the_frontier_leaves_out_what_is_beaten_outright_or_by_a_mix():
    qalys_lost, cost = np.array([100, 90, 80, 50, 60.0]), np.array([0, 50, 60, 300, 400.0])
    assert frontier(qalys_lost, cost) == {0: None, 2: 3.0, 3: 8.0}


def test_a_tie_for_the_best_goes_to_the_plainer_option():
    assert chances_of_being_best(np.array([[1, 5, 2, 9], [1, 3, 4, 8.0]])).tolist() == [0.5, 0.5]
