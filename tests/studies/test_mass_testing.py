import pytest

from studies.questions.mass_testing import STUDY
from studies.questions.mass_testing.findings import (
    Caution,
    Deaths,
    FixedGroup,
    Need,
    Timeline,
    WithMeasures,
    WithTests,
)
from studies.shared.cautions import SharedCaution
from tests.findings import findings_in
from tests.studies.harness import Effects, NeverHurts, panels, report_of

QUICK = {"days": 120}
SETTINGS = [
    {"false_positive_rate": 0.01, "group_prevalence_ratio": 3, "interval_days": 30, "end_day": 100},
    {},
]
EXAMPLES = [
    {"currency": "€"},
    {"start_date": "2024-02-01"},
    {"phases": [{"start_day": 30, "end_day": 60, "distancing": 0.5}]},
]
EFFECTS = [
    Effects(
        result,
        lowered_by={"interval_days": 4, "tracing_success": 0.5, "distancing": 0.2},
        raised_by={"result_delay_days": 2, "false_negative_rate": 0.3, "participation": 0.8},
    )
    for result in ("r_eff", "deceased_share")
]
LEVEL = [{"interval_days": 7.9}, {"interval_days": 8.1}]
RISING = {"interval_days": None, "days": 60}
ADVISED_TESTS = []
DAY_COUNTS = ["peak_day"]
NEVER_HURTS = [
    NeverHurts(
        "r_eff",
        more_of=("participation", "tracing_success"),
        less_of=("interval_days", "result_delay_days", "false_negative_rate", "isolation_leak"),
        start={"group_prevalence_ratio": 1},
    ),
    NeverHurts("deceased_share", more_of=("icu_beds_per_100k",), start={"fatality_without_icu": 1}),
]


def floors(p, summary):
    """Tracing can at most remove the spread by people with symptoms."""
    untested = p.r0 * (1 - p.distancing) * (1 - p.tracing_success)
    stopped = p.participation * (1 - p.isolation_leak)
    found = {"r_eff": untested * (1 - stopped)}
    if p.group_prevalence_ratio > 1:
        found["r_eff_fixed_group"] = untested * (
            1 - stopped * p.group_share * p.group_prevalence_ratio
        )
    return found


def quoted(summary):
    return {
        "Headline": summary["tests_per_day"],
        "Reproduction number": summary["r_eff"],
        "To hold it level, test": summary["required_interval_days"],
        "Tests a day": summary["tests_per_day"],
        "Deaths by day 120": summary["deceased_share"] * 8_500_000,
    }


def preset(figure):
    return next(preset.values for preset in STUDY.presets if figure in preset.label)


@pytest.mark.parametrize(("delay", "interval"), [(0.5, 12), (1, 8), (1.5, 5.5)])
def test_the_papers_intervals(ask, delay, interval):
    required = ask("mass-testing", result_delay_days=delay)["summary"]["required_interval_days"]
    assert required == pytest.approx(interval, rel=0.03)
    check = ask("mass-testing", result_delay_days=delay, interval_days=required)
    assert check["summary"]["r_eff"] == pytest.approx(1)


def test_the_papers_figures(ask):
    def summary(figure):
        return ask("mass-testing", **preset(figure))["summary"]

    assert round(summary("3a")["deceased_share"], 3) == 0.046
    assert round(summary("3b")["deceased_share"], 3) == 0.023
    assert summary("8b")["peak_day"] == 458


def test_the_person_by_person_range(ask):
    summary = ask("mass-testing")["summary"]
    assert summary["person_by_person_interval_low"] == pytest.approx(4.8, abs=0.05)
    assert summary["person_by_person_interval_high"] == pytest.approx(16.9, abs=0.05)


def assert_headline(result, expected):
    """The headline says just these findings, in this order, with at least these slots."""
    found = findings_in(result.report.headline)
    assert list(found) == list(expected)
    for finding, slots in expected.items():
        assert slots.items() <= found[finding].items()


EVERY_8 = {"every": "every 8 days"}


@pytest.mark.parametrize(
    ("values", "expected"),
    [
        ({}, {WithTests.LEVEL: EVERY_8 | {"tests": "1.1 million"}}),
        ({"interval_days": 3}, {WithTests.SHRINKING: {}, Need.FEWER_TESTS: EVERY_8}),
        ({"interval_days": 20}, {WithTests.GROWING: {}, Need.MORE_TESTS: EVERY_8}),
        ({"r0": 8}, {WithTests.GROWING: {}, Need.OUT_OF_REACH_BY_THE_PAPER: {}}),
        ({"participation": 0.5}, {WithTests.GROWING: {}, Need.OUT_OF_REACH: {}}),
        ({"distancing": 0.7}, {WithMeasures.SHRINKING: {}, Need.NO_TESTS: {}}),
        ({"interval_days": None, "distancing": 0.7}, {WithMeasures.SHRINKING: {}}),
    ],
)
def test_the_headline_is_true_in_every_regime(ask, values, expected):
    assert_headline(ask("mass-testing", **values), expected)


@pytest.mark.parametrize("end_day", [200, 364, 500])
def test_a_wave_beyond_the_horizon_is_postponed_and_not_averted(ask, end_day):
    result = ask("mass-testing", interval_days=2, end_day=end_day, days=300)
    assert result.findings.keys() & {Timeline.POSTPONES, Timeline.MAY_DIE_OUT}
    assert result.findings.keys() & {Deaths.POSTPONED, Deaths.UNTIL_A_NEW_CASE}
    assert result["summary"]["cost_per_death_averted"] is None
    assert result["summary"]["cost_per_death_postponed"] > 0


def test_lasting_measures_avert_deaths(ask):
    summary = ask("mass-testing", interval_days=4)["summary"]
    assert summary["cost_per_death_averted"] == pytest.approx(
        summary["total_cost"] / summary["fewer_deaths_within_horizon"]
    )


def test_measures_that_end_on_the_last_day_give_the_course_of_a_longer_horizon(ask):
    short, long = (ask("mass-testing", days=n, end_day=180)["tables"]["course"] for n in (180, 365))
    assert long[:181] == short


def test_a_phase_equals_the_one_phase_form_and_overlaps_take_the_strongest(ask):
    measures = {"start_day": 30, "end_day": 90, "interval_days": 5, "distancing": 0.2}
    weaker = {"start_day": 40, "end_day": 60, "interval_days": 9, "distancing": 0.1}
    one = ask("mass-testing", **measures)["tables"]["course"]
    assert (
        ask("mass-testing", interval_days=None, phases=[measures, weaker])["tables"]["course"]
        == one
    )


def test_no_interval_makes_up_for_too_many_who_never_test(ask):
    result = ask("mass-testing", participation=0.6)
    assert result["summary"]["r_eff"] == pytest.approx(0.6 * 1.0007 + 0.4 * 2.4, abs=1e-3)
    assert result["summary"]["required_interval_days"] is None
    assert "40%" in result.findings[Caution.DAILY_TESTS_FAIL]["gaps"]


def test_a_group_saves_tests_unless_it_is_too_small(ask, refusal):
    result = ask("mass-testing", group_prevalence_ratio=5, group_share=0.1)
    assert result["summary"]["tests_per_day"] == pytest.approx(8_500_000 / 8 / 5)
    tested = result.findings[WithTests.GROWING]
    assert (tested["people"], tested["every"]) == ("the most exposed 10%", "every 4 days")
    message = refusal("mass-testing", group_prevalence_ratio=5, group_share=0.02)["group_share"]
    assert "too small" in message
    assert "2.5% to 20%" in message


def test_tests_and_false_positives_without_an_epidemic(ask):
    quiet = {"initial_exposed": 0, "start_day": 0, "days": 80, "false_positive_rate": 0.01}
    summary = ask("mass-testing", **quiet)["summary"]
    assert summary["total_tests"] == pytest.approx(85e6)
    assert summary["isolated_in_error"] == pytest.approx(850_000)
    assert summary["isolation_days"] == pytest.approx(8.5e6)


def test_serology_saves_tests_after_a_wave(ask):
    everyone, susceptible = (
        ask("mass-testing", start_day=300, skips_recovered=skip)["summary"]
        for skip in (False, True)
    )
    still_susceptible = (1 - everyone["ever_infected_share"]) / (1 - everyone["deceased_share"])
    assert susceptible["total_tests"] / everyone["total_tests"] == pytest.approx(
        still_susceptible, rel=1e-3
    )


def test_a_bad_phase_is_named(refusal):
    assert "row 2, distancing" in refusal("mass-testing", phases=[{}, {"distancing": 2}])["phases"]
    assert "Phase 1" in refusal("mass-testing", phases=[{"start_day": 9, "end_day": 3}])["phases"]


@pytest.mark.parametrize(
    ("values", "expected"),
    [
        (
            {"interval_days": None, "phases": [{"distancing": 0.8}]},
            {Timeline.INFECTED: {"share": "0.023%"}},
        ),
        (
            {"start_day": 150},
            {WithTests.LEVEL: {}, Timeline.TOO_LATE: {"start_day": "day 150", "share": "87%"}},
        ),
        (
            {"start_day": 500, "days": 30},
            {Timeline.NOT_BEGUN: {"start_day": "day 500", "share": "88%"}},
        ),
        ({"start_day": 30, "days": 30}, {Timeline.NOT_BEGUN: {"start_day": "day 30"}}),
        ({"start_day": 5, "end_day": 5}, {Timeline.EMPTY: {}}),
    ],
)
def test_the_headline_allows_for_the_timeline(ask, values, expected):
    assert_headline(ask("mass-testing", **values), expected)


def test_those_who_are_found_go_on_infecting_at_the_leaks_rate(ask):
    daily = {"interval_days": 1, "result_delay_days": 0.5}
    tight, leaky = (ask("mass-testing", **daily, isolation_leak=leak) for leak in (0, 0.5))
    assert leaky["summary"]["r_eff"] == pytest.approx(1.2 + tight["summary"]["r_eff"] / 2)
    assert leaky["summary"]["required_interval_days"] is None
    assert leaky["summary"]["ever_infected_share"] > 0.3
    gap = leaky.findings[Caution.GAP_TOO_WIDE]
    assert gap == {"gaps": "a leak from isolation of 50%", "r": "1.20"}


def test_the_papers_shortcut_for_a_leak_is_drawn_only_under_its_own_name():
    report = report_of(STUDY, {"result_delay_days": 0.5})
    (panel,) = [panel for panel in panels(report) if panel.key == "tests"]
    ours, papers = (panel.shown({"tests": view})[0] for view in ("leaky-isolation", "papers-leak"))
    lowest = [min(m.y.min() for m in chart.marks if m.name == "30%") for chart in (ours, papers)]
    assert lowest[1] < 0.3 * 2.4 < lowest[0]
    assert "shortcut" in papers.title


def test_testing_a_group_with_a_fifth_of_the_infections_does_not_hold_the_epidemic(ask):
    result = ask("mass-testing", group_prevalence_ratio=2)
    assert_headline(result, {WithTests.GROWING: {}, FixedGroup.TOO_SMALL: {"share": "20%"}})
    assert result["summary"]["lowest_possible_r_eff"] == pytest.approx(0.8 * 2.4)
    assert result["summary"]["r_eff"] == pytest.approx(1, abs=0.001)
    same_people = ask("mass-testing", participation=0.2, interval_days=1.6)["summary"]["r_eff"]
    assert result["summary"]["r_eff_fixed_group"] == pytest.approx(same_people)


def test_a_wave_from_a_fraction_of_a_person_is_not_said_to_return(ask):
    lockdown = {"distancing": 0.71, "end_day": 300}
    result = ask("mass-testing", **lockdown)
    assert Timeline.MAY_DIE_OUT in result.findings
    assert SharedCaution.FRACTION_OF_A_PERSON in result.findings
    for lasting in ({"imports_per_100k": 0.1}, {"end_day": 60}):
        assert Timeline.POSTPONES in ask("mass-testing", **lockdown | lasting).findings


def test_false_positives_and_the_latent_days_are_remarked_on(ask):
    result = ask("mass-testing", false_positive_rate=0.02)
    latency, errors = map(findings_in, result.report.warnings)
    assert latency[SharedCaution.REAL_TESTS] == {"after_latency": "1.20", "by_viral_load": "1.43"}
    assert Caution.GROWS_WITH_REAL_TESTS in latency
    assert errors[Caution.FALSE_POSITIVES]["times"] == "7.3 million"
    assert ask("mass-testing", interval_days=3)["warnings"] == []


def test_the_interval_by_viral_load_stands_beside_the_papers_and_is_the_screening_pages(ask):
    assert ask("mass-testing")["summary"]["viral_load_interval_days"] == pytest.approx(4.79, 0.01)
    both = {"r0": 3, "participation": 0.9, "result_delay_days": 0.5, "distancing": 0.2}
    by_load = ask("screening", **both, failure_rate=0.1, isolation_days=50)["summary"]
    ours = ask("mass-testing", **both, false_negative_rate=0.1)["summary"]
    assert ours["viral_load_interval_days"] == pytest.approx(by_load["required_interval_days"])


def test_only_the_deaths_that_the_tests_prevent_are_set_against_their_cost(ask):
    distancing = {"interval_days": None, "distancing": 0.71, "end_day": 180}
    result = ask("mass-testing", **distancing)
    assert result["summary"]["cost_per_death_postponed"] is None
    assert Caution.UNPRICED in result.findings

    alone, both = (
        ask("mass-testing", distancing=0.3, interval_days=days)["summary"] for days in (None, 10)
    )
    per_death = both["total_cost"] / (alone["deaths"] - both["deaths"])
    assert (both["cost_per_death_averted"] or both["cost_per_death_postponed"]) == pytest.approx(
        per_death
    )
