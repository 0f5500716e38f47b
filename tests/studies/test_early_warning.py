import pytest

from studies.questions.early_warning.findings import Caution, FewerAlarms, HeadStart, WayAhead
from studies.questions.surveillance import STUDY as SURVEILLANCE
from tests.studies.harness import Effects, NeverHurts

SETTINGS = [{}, {"population": 1000}, {"tests_per_day": 1_000_000}]
EXAMPLES = [{"currency": "€"}]
EFFECTS = [
    Effects("reaction_days", {"tests_per_day": 1e5, "prevalence": 0.002}, {"confidence": 2}),
    Effects("lives_saved_per_week", {"symptomatic_delay_days": 9}, {"tests_per_day": 1e5}),
]
LEVEL = [{"r_eff": 0.998}, {"r_eff": 1.002}]
ADVISED_TESTS = ["break_even_tests_per_day", "cohort_tests_per_day"]
NEVER_HURTS = [
    NeverHurts("warning_days", more_of=("tests_per_day",), less_of=("confidence",)),
]


def quoted(summary):
    return {
        "Headline": summary["reaction_days"],
        "Growth shows after": summary["reaction_days"],
        "False alarms": summary["false_alarm_rate"],
        "Lives saved": summary["lives_saved_per_week"],
        "Lockdown avoided": summary["lockdown_cost_avoided"],
    }


def test_at_break_even_tests_and_symptoms_warn_together(ask):
    break_even = ask("early-warning")["summary"]["break_even_tests_per_day"]
    result = ask("early-warning", tests_per_day=break_even)
    assert result["summary"]["reaction_days"] == pytest.approx(12)
    assert HeadStart.EVEN in result.findings
    assert HeadStart.BEHIND in ask("early-warning", tests_per_day=break_even / 2).findings


def test_95_percent_certainty_takes_the_papers_2_6_times_the_tests(ask):
    usual, sure = (ask("early-warning", confidence=alpha)["summary"] for alpha in (1, 1.6))
    ratio = sure["break_even_tests_per_day"] / usual["break_even_tests_per_day"]
    assert ratio == pytest.approx(2.6, abs=0.05)


def test_a_cohort_gives_the_same_warning(ask):
    assert ask("early-warning", cohort_prevalence_ratio=1)["summary"]["cohort_size"] == 105_000
    sample = ask("early-warning", cohort_prevalence_ratio=4)["summary"]
    cohort = ask("early-warning", tests_per_day=sample["cohort_size"] / 7, prevalence=0.0028)
    assert cohort["summary"]["reaction_days"] == pytest.approx(sample["reaction_days"])


def test_without_growth_there_is_nothing_to_warn_of(ask):
    result = ask("early-warning", r_eff=1)
    assert HeadStart.NO_GROWTH in result.findings
    assert result["summary"].keys() == ask("early-warning")["summary"].keys()
    assert result["summary"]["reaction_days"] is None


def test_the_days_gained_come_with_their_false_alarms(ask):
    result = ask("early-warning")
    simulated = SURVEILLANCE.answer(SURVEILLANCE.parameters.parse({"confidence": 1})).summary
    assert result["summary"]["false_alarm_rate"] == simulated["false_alarm_rate"]
    ahead = result.findings[HeadStart.AHEAD_BUT_FALSE_ALARMS]
    assert (ahead["gained"], ahead["share"]) == ("6.7 days", "74%")
    assert result.findings[FewerAlarms.GAIN] == {"alpha": 3, "share": "1.7%", "gained": "1 day"}
    assert Caution.LATENCY in ask("early-warning", confidence=3).findings


def test_no_warning_comes_before_the_latent_period_is_over(ask):
    result = ask("early-warning", tests_per_day=1e7)
    assert result["summary"]["reaction_days"] < 1
    assert result["summary"]["warning_days"] == 2
    (ahead,) = (slots for found, slots in result.findings.items() if isinstance(found, HeadStart))
    assert (ahead["days"], ahead["gained"]) == ("2 days", "10 days")


def test_the_rise_with_tests_and_without_are_those_of_equation_6(ask):
    for row in ask("early-warning")["tables"]["gains_by_r_eff"]:
        days = min(row["reaction_days"], 12)
        assert row["rise_with_tests"] == pytest.approx(row["r_eff"] ** (days / 4) - 1)
        assert row["rise_without_tests"] == pytest.approx(row["r_eff"] ** 3 - 1)


def test_a_small_place_is_not_told_switzerlands_savings_without_a_word(ask):
    assert Caution.SWISS_FIGURES in ask("early-warning", population=200_000).findings
    town = ask("early-warning", population=1000, tests_per_day=200)
    assert WayAhead.OUT_OF_REACH in town.findings
