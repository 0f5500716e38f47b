import numpy as np
import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from models.mass_testing import person_by_person
from models.mass_testing.disease import (
    LATENCY_SPREAD,
    Disease,
    Hospital,
    infection_rate,
    median_latency,
)
from models.mass_testing.epidemic import simulate
from models.mass_testing.reproduction import MeasuresInForce, detection_rates, reproduction_number
from studies.questions.mass_testing.parameters import MassTestingParameters
from tests.models import plain_mass_testing


def allowed(kind, **others):
    """Any values that the page allows."""
    declarations = MassTestingParameters.declarations()
    names = [name for name in kind._fields if name not in others]
    ranges = {name: st.floats(declarations[name].low, declarations[name].high) for name in names}
    return st.builds(kind, **ranges, **others)


diseases, programmes = allowed(Disease), allowed(MeasuresInForce)
hospitals = allowed(Hospital, capacity=st.floats(1e-6, 0.5))


@pytest.mark.parametrize("interval", [np.inf, 20.0, 1.0])
def test_the_kernel_agrees_with_the_printed_equations(interval):
    disease, programme = Disease(asymptomatic_days=1 / 0.087), MeasuresInForce(interval)
    ours = simulate(disease, Hospital(), [programme] * 366, 1e-4)
    infected, deceased = plain_mass_testing.infected_and_deceased(
        infection_rate(disease), detection_rates(disease, programme), 1e-4, 365, 1e-9
    )
    assert ours.infected == pytest.approx(infected, abs=1e-4 * infected.max())
    assert ours.deceased == pytest.approx(deceased, abs=1e-4 * deceased.max())


@settings(max_examples=300)
@given(diseases, hospitals, programmes, programmes, st.floats(0, 1), st.floats(0, 1e-3))
def test_people_are_conserved_and_no_share_is_negative(
    disease, hospital, first, second, seeded, imports
):
    second = second._replace(participation=first.participation)
    states = simulate(disease, hospital, [first] * 40 + [second] * 200, seeded, imports).states
    assert states.sum(axis=(1, 2)) == pytest.approx(1, abs=1e-10)
    assert states.min() >= 0


@settings(max_examples=300)
@given(diseases, programmes)
def test_the_epidemic_grows_exactly_when_r_eff_exceeds_one(disease, programme):
    r_eff = reproduction_number(disease, programme)
    assume(abs(r_eff - 1) > 0.002)
    # So few are seeded that nobody's immunity matters before the growth rate has settled.
    epidemic = simulate(disease, Hospital(), [programme] * 1500, 1e-200)
    undetected = epidemic.undetected
    grows = undetected.max() > 1e-100 or undetected[-1] > undetected[-100]
    assert grows == (r_eff > 1)


@given(diseases, st.floats(0.2, 0.95))
def test_r_eff_without_tests_is_r0_less_the_distancing(disease, distancing):
    r_eff = reproduction_number(disease, MeasuresInForce(distancing=distancing))
    assert r_eff == pytest.approx(disease.r0 * (1 - distancing))


@pytest.mark.parametrize("found_while_latent", [True, False])
def test_the_cross_check_agrees_with_simulated_people(found_while_latent):
    disease, random, people, interval = Disease(), np.random.default_rng(3), 400_000, 6.0
    latency = median_latency(disease) * np.exp(LATENCY_SPREAD * random.standard_normal(people))
    silent, early, home = (random.exponential(days, people) for days in (11.494, 1.5, 10))
    wait = interval * (random.random(people) + random.geometric(0.95, people) - 1) + 1
    free = np.maximum(wait - latency * found_while_latent, 0)
    ill = np.minimum(free, early) + 0.1 * np.clip(free - early, 0, home)
    simulated = infection_rate(disease) * np.mean(np.minimum(free, silent) / 6 + 2 / 3 * ill)
    computed = person_by_person.reproduction_number(
        disease, MeasuresInForce(interval), found_while_latent
    )
    assert computed == pytest.approx(simulated, rel=0.01)
