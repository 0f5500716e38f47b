import numpy as np
import pytest

from studies.outputs.charts import Band
from studies.outputs.origins import ILLUSTRATIVE, Origin
from studies.questions.screening import STUDY
from studies.questions.screening.findings import Caution, Need, Outcome
from studies.shared.pathogens import PATHOGENS, PathogenCaution
from tests.studies.harness import Effects, NeverHurts, charts, panels, report_of

SETTINGS = [{}, {"test": "pooled", "tracing_success": 0.5, "lab_capacity_per_100k": 500}]
EXAMPLES = [{"currency": "€", "start_date": "2027-01-04"}]
EFFECTS = [
    Effects(
        "r_eff",
        lowered_by={
            "interval_days": 3.5,
            "result_delay_days": 0,
            "immune_share": 0.2,
            "tracing_success": 0.5,
            "distancing": 0.2,
            "fall_days": 12,
        },
        raised_by={
            "detection_limit": 5,
            "participation": 0.8,
            "attendance": 0.8,
            "pool_size": 5,
            "isolation_days": 3,
            "isolation_leak": 0.2,
            "self_isolating_share": 0.5,
            "field_conditions": True,
            "confirms_positives": True,
        },
    ),
    Effects(
        "infections",
        lowered_by={"interval_days": 3.5, "immune_share": 0.3},
        raised_by={"imports_per_100k": 50},
    ),
]
NEVER_HURTS = [
    NeverHurts(
        "r_eff",
        more_of=("participation", "isolation_days", "distancing", "tracing_success"),
        less_of=("isolation_leak",),
        scenarios=8,
    ),
    # With a short isolation, an earlier find may end before the load peaks.
    NeverHurts(
        "r_eff",
        more_of=("attendance",),
        less_of=("interval_days", "result_delay_days", "detection_limit", "failure_rate"),
        slack=1e-4,
        start={"isolation_days": 60},
        scenarios=8,
    ),
]
LEVEL = [{"interval_days": 4.7}]
RISING = {"days": 30}
ADVISED_TESTS = ["tests_per_day"]
DAY_COUNTS = []
AS_THE_AUTHORS = {"isolation_days": 50}


def floors(p, summary):
    reach = p.participation * (1 - p.isolation_leak)
    return {"r_eff": summary["r_eff_without_tests"] * (1 - reach)}


def quoted(summary):
    return {
        "Headline": summary["transmission_averted"],
        "Reproduction number": summary["r_eff"],
        "Cost a day": summary["daily_cost"],
    }


def test_field_conditions_need_more_frequent_tests(ask):
    for test, days in [("laboratory", 3.8), ("rapid", 3.3)]:
        result = ask("screening", test=test, field_conditions=True, **AS_THE_AUTHORS)
        assert result["summary"]["required_interval_days"] == pytest.approx(days, abs=0.05)
    found = ask("screening", test="rapid", interval_days=4).findings
    assert found[Caution.GROWS_IN_THE_FIELD] == {"r": "1.16"}


def test_pools_lose_by_dilution_and_more_by_the_retest(ask):
    pools = {"interval_days": 3, "pool_size": 10, **AS_THE_AUTHORS}
    diluted, retested = ask("screening", **pools), ask("screening", **pools, test="pooled")
    assert diluted["summary"]["transmission_averted"] == pytest.approx(0.652, abs=0.002)
    assert retested["summary"]["transmission_averted"] == pytest.approx(0.480, abs=0.002)
    assert diluted.findings[Caution.INSTANT_RETEST] == {"r": "1.25"}


@pytest.mark.parametrize("prevalence", [0.001, 0.02])
def test_no_pool_size_does_more_for_the_money_than_the_one_found(ask, prevalence):
    def price(**pool):
        summary = report_of(STUDY, {"test": "pooled", "prevalence": prevalence, **pool}).summary
        return summary["daily_cost"] / summary["transmission_averted"]

    assert price() == pytest.approx(min(price(pool_size=size) for size in range(2, 33)))


@pytest.mark.parametrize("pathogen", PATHOGENS)
@pytest.mark.parametrize("start", [{}, {"test": "rapid", "result_delay_days": 2, "pool_size": 4}])
def test_every_button_holds_the_epidemic_level(pathogen, start):
    values = {"pathogen": pathogen, "participation": 0.8, "distancing": 0.1, **start}
    (section,) = (part for part in report_of(STUDY, values).sections if part.actions)
    assert len(section.actions) == 3
    for action in section.actions:
        assert report_of(STUDY, values | action.values).summary["r_eff"] <= 1, action.label


def test_where_no_schedule_is_enough_it_names_the_distancing_that_is(ask):
    values = {"pathogen": "influenza-a", "r0": 4, "participation": 0.8}
    result = ask("screening", **values)
    assert result["summary"]["required_interval_days"] is None
    assert result.findings[Need.DISTANCING]["distancing"] == "39%"
    r_eff = [
        ask("screening", **values, interval_days=1, distancing=share)["summary"]["r_eff"]
        for share in (0.38, 0.39)
    ]
    assert r_eff[0] > 1 >= r_eff[1]


def test_where_it_does_not_grow_no_tests_are_asked_for(ask):
    result = ask("screening", immune_share=0.7)
    assert Need.NO_TESTS in result.findings
    assert result["summary"]["r_eff_without_tests"] == pytest.approx(0.72)
    assert result["summary"]["schedule_interval_days"] is None


@pytest.mark.parametrize("pathogen", PATHOGENS)
@pytest.mark.parametrize("test", ["rapid", "laboratory", "pooled"])
def test_the_values_that_it_fills_in_give_the_same_result(ask, pathogen, test):
    first = ask("screening", pathogen=pathogen, test=test, field_conditions=test == "rapid")
    again = ask("screening", **first["parameters"])
    assert again["summary"] == first["summary"]


@pytest.mark.parametrize("pathogen", PATHOGENS)
@pytest.mark.parametrize("interval", [1, 3.5, 7])
def test_the_picture_of_one_infection_shows_about_the_share_that_is_prevented(pathogen, interval):
    report = report_of(STUDY, {"pathogen": pathogen, "interval_days": interval})
    bands = [mark for mark in charts(report)[0].marks if isinstance(mark, Band)]
    areas = {band.name: np.trapezoid(np.log10(band.high / band.low), band.x) for band in bands}
    within = 0.1 if interval == 1 else 0.04  # daily tests catch a typical curve on any timing
    drawn = areas.get("Spread prevented", 0) / sum(areas.values())
    assert drawn == pytest.approx(report.summary["transmission_averted"], abs=within)


def test_the_surfaces_pass_through_the_users_setting():
    report = report_of(STUDY, {"interval_days": 30, "test": "rapid", "participation": 0.9})
    for panel in (panel for panel in panels(report) if panel.key in ("wait", "limit")):
        surface = panel.exhibits
        row = list(surface.ys).index(surface.marker.y)
        assert surface.values[row, -1] == pytest.approx(report.summary["r_eff"])


def test_a_curve_twice_as_slow_takes_tests_half_as_often(ask):
    instant = {"pathogen": "rsv", "result_delay_days": 0, "isolation_days": 60}
    usual = ask("screening", **instant)
    slow = ask("screening", **instant, eclipse_days=6, rise_days=6, fall_days=9)
    required = [result["summary"]["required_interval_days"] for result in (usual, slow)]
    assert required[1] == pytest.approx(2 * required[0], rel=1e-3)
    assert slow["parameters"]["generation_days"] == 15
    assert PathogenCaution.RESHAPED in slow.findings
    origins = [result.report.hints["generation_days"].origin for result in (usual, slow)]
    assert origins == [Origin.SOURCE, ILLUSTRATIVE]


def test_a_curve_that_nobody_spreads_by_is_refused(refusal):
    assert "hardly anyone spreads" in refusal("screening", peak_load=5)["peak_load"]


def test_a_care_home_gets_whole_people_a_range_and_its_infections_from_outside(ask):
    home = {"population": 120, "test": "rapid", "interval_days": 1, "prevalence": 0.000001}
    alone, visited = ask("screening", **home), ask("screening", **home, imports_per_100k=20)
    assert alone["summary"]["infections_without_tests"] < 1
    assert Outcome.OUTBREAKS_DIE_OUT in visited.findings
    outside, r_eff = 120 * 180 * 20 / 100_000, visited["summary"]["r_eff"]
    assert visited["summary"]["infections"] == pytest.approx(outside / (1 - r_eff), rel=0.1)
    assert 80 < visited["summary"]["infections_without_tests"] <= 120
    assert PathogenCaution.R0_OF_A_SOCIETY in visited.findings


@pytest.mark.parametrize(
    ("values", "caution", "slots"),
    [
        (
            {"participation": 0.5},
            Caution.OUT_OF_REACH,
            {"gaps": "the 50% who are not tested", "r": "1.20"},
        ),
        ({"isolation_days": 3}, Caution.SHORT_ISOLATION, {}),
        ({"test": "rapid"}, Caution.CONFIRMING_FREES, {"r": "1.41"}),
        ({"interval_days": 3.5}, Caution.GROWS_AT_OBSERVED_PACE, {"r": "1.19"}),
        ({"lab_capacity_per_100k": 2000}, Caution.BEYOND_CAPACITY, {"capacity": "170,000"}),
        (
            {"test": "rapid", "detection_limit": 3},
            Caution.UNUSUAL_LIMIT,
            {"usual": "5", "tests": "rapid tests"},
        ),
        ({"pathogen": "omicron", "self_isolating_share": 0.3}, Caution.EARLY_SYMPTOMS, {}),
        ({"pathogen": "omicron"}, PathogenCaution.SLOW_CURVE, {}),
        ({"pathogen": "rsv"}, PathogenCaution.IMMUNITY_LEFT_OUT, {"pathogen": "RSV"}),
        ({"pathogen": "influenza-a", "immune_share": 0.1}, PathogenCaution.IMMUNITY_TWICE, {}),
        ({"pathogen": "new"}, PathogenCaution.ILLUSTRATIVE, {}),
    ],
)
def test_what_would_change_the_decision_is_warned_of(ask, values, caution, slots):
    assert ask("screening", **values).findings[caution].items() >= slots.items()
    assert ask("screening")["warnings"] == []


def test_with_a_short_isolation_the_headline_gives_a_range_in_place_of_a_verdict(ask):
    found = ask("screening", isolation_days=3, interval_days=1).findings
    assert found[Need.LONGER_ISOLATION].items() >= {"r": "1.23", "lowest_r": "0.23"}.items()
    assert Outcome.PREVENTED not in found


def test_field_conditions_hold_even_where_a_link_names_the_failure_rate(ask):
    plain = ask("screening", test="rapid", failure_rate=0.05)["summary"]
    field = ask("screening", test="rapid", failure_rate=0.05, field_conditions=True)["summary"]
    assert field["r_eff"] == field["r_eff_in_the_field"] == plain["r_eff_in_the_field"]


def test_a_new_pathogens_curve_follows_its_generation_time(ask):
    fast, slow = (ask("screening", pathogen="new", generation_days=days) for days in (3, 10))
    assert fast["summary"]["required_interval_days"] < slow["summary"]["required_interval_days"] / 3
    assert ask("screening", **fast["parameters"])["summary"] == fast["summary"]


def test_the_cheapest_test_is_confirmed_where_that_saves_money():
    figure = report_of(STUDY, {}).key_figures[-1]
    assert (figure.value, figure.note) == (
        "confirmed rapid",
        "twice a week, for CHF 22 million a day",
    )
