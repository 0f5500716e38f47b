import math

import pytest

from studies.outputs import wording as say
from studies.questions.isolation import STUDY
from studies.questions.isolation.findings import Course, Need, Refusers
from tests.studies.harness import Effects, NeverHurts, charts, report_of

SETTINGS = [{"lift_day": 40, "lift_steps": 3}]
ITALY = STUDY.presets[0].values
EXAMPLES = [{"currency": "€"}, {"start_date": "2020-06-01"}]
EFFECTS = [
    Effects(
        result,
        lowered_by={"kappa": 0.8, "kappa_latent": 0.3, "quarantined_share": 0.2},
        raised_by={"r0": 3, "sensitivity": 0.8, "compliance": 0.8},
    )
    for result in ("r_eff", "newly_infected_share")
]
LEVEL = [{"kappa": kappa, "kappa_latent": 0} for kappa in (0.598, 0.602)]
RISING = {"kappa": 0.2, "kappa_latent": 0, "infected_share": 1e-6, "days": 30}
NEVER_HURTS = [
    NeverHurts(result, more_of=("kappa", "kappa_latent", "sensitivity", "compliance"))
    for result in ("r_eff", "r_eff_same_refusers")
]
ADVISED_TESTS = ["required_tests_per_day", "required_tests_per_day_both"]
DAY_COUNTS = ["peak_day"]  # not slow_release_day, which has a horizon of its own, 30 years


def floors(p, summary):
    """Someone who refuses only now and then is isolated in the end, so `r_eff` has no floor."""
    return {"r_eff_same_refusers": p.r0 * p.circulating * (1 - p.compliance)}


def quoted(summary):
    return {
        "Headline": math.log(2) / abs(summary["growth_rate"]),
        "Reproduction number": summary["r_eff"],
        "Needed with tests alone": 1 / summary["required_kappa"],
        "Needed with tracing too": 1 / summary["required_kappa_both"],
        "Tests a day": summary["tests_per_day"],
    }


def infections(result):
    return [row["new_infections"] for row in result["tables"]["course"]]


@pytest.mark.parametrize("quality", [{}, {"sensitivity": 0.8, "compliance": 0.7}])
def test_the_required_rates_give_r_of_one(ask, quality):
    summary = ask("isolation", **quality)["summary"]
    alone, both = summary["required_kappa"], summary["required_kappa_both"]
    for rates in ({"kappa": alone, "kappa_latent": 0}, {"kappa": both, "kappa_latent": both}):
        result = ask("isolation", **quality, **rates)
        assert result["summary"]["r_eff"] == pytest.approx(1)
        assert Course.LEVEL in result.findings


def test_a_second_wave_comes_on_one_side_of_the_threshold_only(ask):
    slow, fast = (ask("isolation", **ITALY, kappa=kappa, kappa_latent=0) for kappa in (0.4, 0.6))
    assert max(infections(slow)) > 3 * infections(slow)[10]
    assert infections(fast)[10:] == sorted(infections(fast)[10:], reverse=True)
    assert fast["summary"]["daily_cost"] == pytest.approx(0.6 * 60.46e6 * 20)


def test_distancing_is_lifted_in_equal_steps(ask):
    steps = {"lift_day": 10, "lift_steps": 3, "days_between_steps": 5, "quarantined_share": 0.1}
    course = ask("isolation", **steps)["tables"]["course"]
    shares = [course[day]["quarantined_share"] for day in (9, 10, 14, 15, 20, 300)]
    assert shares == pytest.approx([0.7, 0.5, 0.5, 0.3, 0.1, 0.1])


def test_italys_slow_release_still_needs_about_55_percent_at_the_end_of_2021(ask):
    months = ask("isolation", **ITALY)["tables"]["slow_release"]
    assert 0.5 < [m for m in months if m["date"] <= "2021-12-31"][-1]["quarantined_share"] < 0.6


def test_nothing_is_required_where_it_does_not_grow(ask):
    result = ask("isolation", r0=0.8)
    assert result["summary"]["required_kappa"] == 0
    assert Need.NOTHING in result.findings


def test_both_readings_of_compliance_are_given(ask):
    result = ask("isolation", compliance=0.5, kappa=1, kappa_latent=1)
    complying = 2.5 * (0.4 / 1.4) ** 2
    assert result["summary"]["r_eff_same_refusers"] == pytest.approx((complying + 2.5) / 2)
    assert result.findings[Course.HALVES]["every"] == say.every(2.6)
    assert result.findings[Refusers.GROWS]["r"] == "1.35"
    assert result["summary"]["required_kappa_same_refusers"] is None


def test_the_rates_required_beside_refusers_give_r_of_one(ask):
    quality = {"compliance": 0.85, "sensitivity": 0.9, "quarantined_share": 0.1}
    summary = ask("isolation", **quality)["summary"]
    alone, both = (summary[f"required_kappa{way}_same_refusers"] for way in ("", "_both"))
    for rates in ({"kappa": alone, "kappa_latent": 0}, {"kappa": both, "kappa_latent": both}):
        checked = ask("isolation", **quality, **rates)["summary"]
        assert checked["r_eff_same_refusers"] == pytest.approx(1)


def test_the_course_with_refusers_ends_at_the_final_size_of_its_r():
    values = {"compliance": 0.5, "kappa": 1, "kappa_latent": 1, "infected_share": 1e-5, "days": 700}
    report = report_of(STUDY, values)
    (line,) = [mark for mark in charts(report)[0].marks if "same people" in mark.name]
    ever = line.y.sum() / 8_500_000
    assert ever == pytest.approx(
        -math.expm1(-report.summary["r_eff_same_refusers"] * ever), abs=1e-3
    )
    assert ever > 0.4


def test_more_than_daily_tests_are_never_advised(ask):
    result = ask("isolation", r0=6)
    assert result["summary"]["required_kappa"] == pytest.approx(2)
    assert result["summary"]["required_tests_per_day"] is None
    assert Need.OUT_OF_REACH in ask("isolation", r0=14).findings


def test_a_wave_from_a_fraction_of_a_person_is_said_to_be_one(ask):
    lifted = {"lift_day": 90, "kappa": 0.1, "kappa_latent": 0}
    assert "fewer than one person" in ask("isolation", **lifted, population=20_000)["warnings"][0]
    assert ask("isolation", **lifted, population=1e9)["warnings"] == []
