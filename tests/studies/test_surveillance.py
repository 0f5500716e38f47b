import numpy as np
import pytest

from models.surveillance import ensemble
from models.surveillance.draws import draw
from studies.questions.surveillance import STUDY
from studies.questions.surveillance.comparisons import against_symptoms
from studies.questions.surveillance.findings import Advice, Caution, FewerLookSafe
from studies.shared.cautions import SharedCaution
from tests.findings import findings_in
from tests.studies.harness import Effects, NeverHurts

QUICK = {"runs": 40, "days": 30}
MOST = {"runs": 2000}
EXAMPLES = [{"currency": "€"}]
EFFECTS = [
    Effects(
        "overload_probability",
        lowered_by={"tests_per_day": 1e5, "policy_precision": 0.9, "icu_beds_per_100k": 20},
        raised_by={"upper_threshold": 0.05, "measured_levels": True, "initial_growth": 0.2},
        start={"runs": 2000, "days": 180},
    )
]
RISING = {"tests_per_day": 100, "days": 10}
NEVER_HURTS = [
    # The search climbs in steps of a tenth, and chance moves it by a step or two.
    NeverHurts(
        "recommended_tests_per_day",
        more_of=("icu_beds_per_100k", "sensitivity"),
        slack=0.25,
        start={"population": 1e9},
        scenarios=3,
    )
]
# Not minimum_tests_per_day: it is the paper's Eq. 21, which the page marks if it is too many.
ADVISED_TESTS = ["recommended_tests_per_day", "required_tests_per_day", "suppression_tests_per_day"]
# Not the days of the paper's formulas, Eq. 18a and Eq. 26, which have no horizon.
DAY_COUNTS = ["first_intervention_day", "settling_day"]


def quoted(summary):
    return {
        "Headline": summary["first_intervention_day"],
        "Chance of ICU overload": summary["overload_probability"],
        "Infections peak at": summary["health_cost"],
        "Policy changes": summary["political_cost"],
        "False alarms": summary["false_alarm_rate"],
    }


def headline_part(**values):
    return STUDY.answer(STUDY.parameters.parse(values))


def risk(**values):
    return headline_part(**values).summary["overload_probability"]


@pytest.mark.parametrize(("confidence", "rate"), [(1, 0.75), (2, 0.20), (3, 0.014)])
def test_false_alarm_rates(confidence, rate):
    runs = 5000
    measured = headline_part(confidence=confidence, runs=runs).summary["false_alarm_rate"]
    rounding = 0.005 if rate > 0.1 else 0.0005
    assert measured == pytest.approx(rate, abs=rounding + 3 * np.sqrt(rate * (1 - rate) / runs))


def test_more_runs_only_extend_the_draws():
    assert np.array_equal(draw(1, 50, 20).sampling[:10], draw(1, 10, 20).sampling)


def test_the_papers_closed_forms():
    summary = headline_part().summary
    assert summary["icu_limit"] == pytest.approx(0.0028)
    assert summary["formula_first_intervention_day"] == pytest.approx(
        12 ** (2 / 3) / 0.105 ** (1 / 3)
    )
    assert summary["suppression_tests_per_day"] == pytest.approx(1.4e6, rel=0.02)
    at_minimum = headline_part(tests_per_day=summary["minimum_tests_per_day"]).summary
    assert at_minimum["formula_growth_until_intervention"] == pytest.approx(4)
    left = np.abs(1 - np.linspace(0.5, 2, 1_000_000))
    assert summary["formula_interventions_to_settle"] == pytest.approx(
        np.log(0.005 / 0.1) / np.log(left[left > 0]).mean(), rel=1e-3
    )


def test_false_positives_that_drown_the_signal_are_warned_of():
    assert headline_part(false_positive_rate=0.00005).warnings == []
    found = findings_in(headline_part(false_positive_rate=0.005).warnings[0])
    assert found[Caution.FALSE_POSITIVES]["share"] == "88%"


def test_a_late_signal_is_riskier():
    late, later = (
        against_symptoms(STUDY.parameters(symptomatic_delay_days=days)).summary for days in (9, 14)
    )
    assert late["symptomatic_overload_probability"] < later["symptomatic_overload_probability"] == 1


@pytest.mark.parametrize(
    "values", [{}, {"measured_levels": True, "overload_tolerance": 0.1}, {"initial_growth": 0.15}]
)
def test_the_fewest_tests_hold_on_fresh_seeds_and_half_as_many_do_not(ask, values):
    summary = ask("surveillance", runs=40, **values)["summary"]
    tolerance = values.get("overload_tolerance", 0.05)
    tests, confidence = summary["required_tests_per_day"], summary["required_confidence"]
    assert summary["required_daily_cost"] == 50 * tests
    fresh = values | {"seed": 99, "runs": 8000}
    assert risk(tests_per_day=tests, confidence=confidence, **fresh) <= tolerance
    for alpha in (2, 3, 4, 5, 6):
        assert risk(tests_per_day=tests / 2, confidence=alpha, **fresh) > tolerance


def advice(**values):
    return STUDY.advice(STUDY.parameters.parse(values))


@pytest.mark.parametrize(("values", "most"), [({}, 12_000), ({"prevalence": 0.001}, 20_000)])
def test_the_advice_holds_on_fresh_seeds_with_triggers_that_an_authority_can_read(values, most):
    advised = advice(**values)
    applied = advised.actions[0].values
    assert applied["measured_levels"]
    assert 7721 < applied["tests_per_day"] == advised.summary["recommended_tests_per_day"] <= most
    assert findings_in(advised)[Advice.SAMPLE]["tests"] == f"{applied['tests_per_day']:,.0f}"
    fresh = headline_part(**values | applied | {"seed": 99, "runs": 8000})
    assert fresh.summary["overload_probability"] <= 0.05
    assert fresh.summary["political_cost"] < 16
    assert fresh.warnings == []


def test_the_headline_answers_the_question_and_the_papers_number_stays(ask):
    result = ask("surveillance", runs=40)
    assert result["headline"].startswith("About 11,000 random tests a day keep the chance")
    assert result["summary"]["required_tests_per_day"] == 3800


@pytest.mark.parametrize(
    ("values", "finding"),
    [
        ({"prevalence": 0.0027}, Advice.NO_NUMBER),
        ({"false_positive_rate": 0.005}, Advice.CONFIRM),
        ({"prevalence": 0.003}, Advice.ALREADY_FULL),
        ({"initial_growth": 0.005}, Advice.NEVER_FILLS),
        ({"population": 2000}, Advice.MORE_THAN_PEOPLE),
    ],
)
def test_it_says_when_it_has_no_number_to_advise(values, finding):
    advised = advice(**values)
    assert finding in findings_in(advised.headline)
    assert advised.summary["recommended_tests_per_day"] is None


def test_a_campus_is_pointed_to_testing_everyone(ask):
    advised = advice(population=20_000)
    assert findings_in(advised.headline)[Advice.TEST_EVERYONE]["people"] == "20,000"
    assert ask("mass-testing", **advised.actions[0].values)["parameters"]["population"] == 20_000


def test_a_trigger_above_the_limit_is_warned_of():
    found = findings_in(headline_part(prevalence=0.001, **QUICK).warnings[0])
    assert found[Caution.LATE_TRIGGER]["full"] == "2.8"


def test_the_safe_level_without_testing_is_the_papers_twentieth_at_13_days():
    late = against_symptoms(STUDY.parameters(symptomatic_delay_days=13, **QUICK)).summary
    assert late["safe_prevalence_without_testing"] == pytest.approx(0.0028 / 20, rel=0.01)


def test_moving_r_reruns_only_the_sweep_over_alpha(monkeypatch):
    STUDY.details(STUDY.parameters.parse(QUICK))
    rates, kernel = [], ensemble._simulate
    monkeypatch.setattr(
        ensemble, "_simulate", lambda s, *rest: rates.append(s.tests_per_day) or kernel(s, *rest)
    )
    STUDY.details(STUDY.parameters.parse(QUICK | {"tests_per_day": 12_345}))
    assert set(rates) == {12_345}


def test_too_much_work_is_refused(refusal):
    assert "5,479 runs" in refusal("surveillance", runs=20_000, days=730)["runs"]


def test_growth_beyond_the_papers_rules_is_warned_of():
    found = findings_in(headline_part(initial_growth=0.45, **QUICK).warnings[0])
    assert found[SharedCaution.FASTER_THAN_THE_RULES]["growth"] == "45%"


def test_the_advice_does_not_hang_on_a_short_horizon_and_explains_a_cheaper_setting():
    cheap = {"tests_per_day": 3000, "confidence": 4, "restrict_level": 2, "measured_levels": True}
    short = advice(days=30, **cheap)
    assert short.headline == advice().headline
    assert findings_in(short.warnings[0])[FewerLookSafe.SHORT_RUNS]["days"] == "30 days"
    assert FewerLookSafe.TRUE_LEVELS in findings_in(advice(tests_per_day=3800, confidence=4.5))


def test_more_precise_measures_never_raise_the_advice():
    advised = [
        advice(policy_precision=b).summary["recommended_tests_per_day"] for b in (0.5, 0.8, 1)
    ]
    assert advised[0] > max(advised[1:])
