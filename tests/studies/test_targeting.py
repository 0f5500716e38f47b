import csv
import json

import numpy as np
import pytest
from scipy import stats

import cli
from models.targeting.network import random_network
from studies.inputs.parameters import InputError
from studies.questions.targeting import STUDY, answer
from studies.questions.targeting.findings import Caution, Posterior, Ranking, Remark, Verdict
from studies.questions.targeting.plan import runner
from studies.questions.targeting.tally import Tally
from tests.findings import findings_in
from tests.studies.harness import Effects, NeverHurts, another_value

pytestmark = pytest.mark.slow

QUICK = {"population": 600, "trials": 2, "days": 25}
MOST = {"population": 5000, "trials": 4, "initial_infected": 1000, "traced_cases_per_day": 4}
SETTINGS = [{}, {"network": "town", "pathogen": "omicron"}]
TOWN = {"population": 5000, "initial_infected": 20, "tests_per_day": 30, "trials": 10, "days": 90}
BLIND = {"false_negative_rate": 1, "false_positive_rate": 0}
NEARLY_BLIND = BLIND | {"false_negative_rate": 0.99}
CHAIN = [{"person": "Ann", "contact": "Bo", "weight": 2}, {"person": "Bo", "contact": 7}]
EXAMPLES = [{"contacts": CHAIN, "initial_infected": 1}]
EFFECTS = [
    Effects(
        "total_infected_active_1",
        lowered_by={"quarantine_success": 1, "tests_per_day": 200},
        raised_by={"r0": 3.5, "contact_quarantine_days": 0, "symptom_delay_days": 8},
        start={"tests_per_day": 10, "trials": 10},
    )
]
RISING = {"days": 10}
ADVISED_TESTS = []
DAY_COUNTS = []
DAY_COLUMNS = [("strategies", "days_over_1_percent")]
NEVER_HURTS = [
    NeverHurts(
        "total_infected_active_1",
        more_of=("tests_per_day", "quarantine_success"),
        less_of=("false_negative_rate",),
        slack=0.1,  # chance, over ten trials
        start={
            "population": 2000,
            "initial_infected": 50,
            "trials": 10,
            "release_on_negative": False,
        },
        scenarios=2,
    )
]


def quoted(summary):
    active = min(summary["total_infected_active_1"], summary["total_infected_active_2"])
    least = min(count for name, count in summary.items() if name.startswith("total_infected"))
    return {"Headline": least, "Infected with active testing": active}


def column(result, name, table="strategies"):
    return [row[name] for row in result["tables"][table]]


def test_the_table_holds_means_and_students_intervals(ask):
    result, p = ask("targeting", **TOWN), STUDY.parameters.parse(TOWN)
    trials = list(map(runner(p), Tally.empty(p).runs[:10]))
    assert column(result, "strategy") == ["symptoms", "random", "contacts", "active_1", "active_2"]
    for name, by_trial in {
        "total_infected": [trial.total_infected[:, -1] for trial in trials],
        "peak_infected": [trial.infected.max(axis=1) for trial in trials],
        "quarantine_days": [trial.in_quarantine.sum(axis=1) for trial in trials],
        "peak_in_quarantine": [trial.in_quarantine.max(axis=1) for trial in trials],
        "days_over_1_percent": [(trial.in_quarantine > 50).sum(axis=1) for trial in trials],
    }.items():
        interval = stats.ttest_1samp(by_trial, 0).confidence_interval()
        assert column(result, name) == pytest.approx(np.mean(by_trial, axis=0))
        assert column(result, f"{name}_high") == pytest.approx(interval.high)
    assert STUDY.main_result.of(p) == result["summary"][STUDY.main_result.name]
    last_day = [row["total_infected"] for row in result["tables"]["course"] if row["day"] == 90]
    assert last_day == column(result, "total_infected") == list(result["summary"].values())


def test_batches_through_json_end_at_the_whole_answer(monkeypatch):
    p = STUDY.parameters.parse(TOWN)
    monkeypatch.setattr("studies.questions.targeting.plan.MOST_SWEEP_TRIALS", 1)
    clock = iter(range(10**6))
    monkeypatch.setattr("studies.questions.targeting.batches.monotonic", lambda: next(clock))
    progress = STUDY.advance(p, None)
    assert progress.done > 0
    while progress.done < progress.total:
        done, progress = progress.done, STUDY.advance(p, json.loads(json.dumps(progress.state)))
        assert progress.done > done
    whole = answer(p).as_json({})
    assert progress.report.as_json({}) == whole
    monkeypatch.setattr("studies.questions.targeting.batches.runner", None)
    assert STUDY.advance(p, progress.state).report.as_json({}) == whole


def test_a_million_people_open_without_a_trial():
    progress = STUDY.advance(STUDY.parameters.parse(STUDY.presets[2].values), None)
    assert (progress.done, progress.report.summary) == (0, {})
    assert Verdict.SIMULATING in findings_in(progress.report)


def test_a_damaged_or_foreign_state_is_refused():
    p = STUDY.parameters.parse(QUICK)
    good = STUDY.advance(p, None).state
    foreign = STUDY.advance(STUDY.parameters.parse(QUICK | {"seed": 2}), None).state
    damaged = [
        {"outcomes": [1]},
        {"outcomes": [1] * 35 * 1000},
        {"outcomes": [-1] * 35},
        {"outcomes": [10**30] * 35},
        {"largest": []},
        {"moments": good["moments"][1:]},
        {"moments": [float("nan")] * len(good["moments"])},
    ]
    for state in ["", [], {}, foreign, *(good | change for change in damaged)]:
        with pytest.raises(InputError, match="another scenario"):
            STUDY.advance(p, state)


def test_more_tests_and_more_obedience_mean_fewer_infections(ask):
    tables = ask("targeting", **TOWN | {"trials": 50, "false_positive_rate": 0})["tables"]
    for table in ("by_capacity", "by_success"):
        for strategy in ("random", "contacts", "active_1", "active_2"):
            first, *_, last = [
                r["total_infected"] for r in tables[table] if r["strategy"] == strategy
            ]
            assert last < first, (table, strategy)


@pytest.mark.parametrize(
    ("values", "finding"),
    [
        ({"trials": 40}, Verdict.RANK_PEOPLE),
        ({"tests_per_day": 0}, Verdict.NO_TESTS),
        ({"r0": 0}, Verdict.NO_SPREAD),
        (BLIND, Verdict.USELESS_TEST),
        (BLIND | {"false_positive_rate": 0.05, "tests_per_day": 300}, Remark.BLIND_QUARANTINE),
        (NEARLY_BLIND, Verdict.TOO_CLOSE),
        ({"tests_per_day": 2000, "false_positive_rate": 0.05}, Remark.MORE_QUARANTINE),
        (NEARLY_BLIND | {"tests_per_day": 2000, "release_on_negative": True}, Verdict.TESTS_HARM),
        ({"trials": 1}, Verdict.ONE_OUTBREAK),
        ({"quarantine_success": 0}, Caution.UNCONTROLLED),
    ],
)
def test_the_finding_fits_the_regime(ask, values, finding):
    assert finding in ask("targeting", **TOWN | values).findings


def test_with_a_test_for_everyone_random_testing_wins_an_uneven_contest(ask):
    found = ask("targeting", **TOWN | {"tests_per_day": 5000, "false_positive_rate": 0}).findings
    advice = found[Verdict.SIMPLER_WAY]
    assert (advice["tests"], advice["winner"]) == ("5,000 tests a day", "random testing")
    assert Caution.FEW_SUSPECTS in found


def test_the_neighbourhoods_beliefs_are_those_of_the_equations():
    table = answer(STUDY.parameters.parse(QUICK)).sections[-2].panels[1].exhibits
    close, faded = 2.3 * 1.75 / 24, 0.75**3
    expected = {
        "A": close * (1 + faded),
        "B": close,
        "D": close * faded,
        "E": close**2 * (2 + faded),
        "C": 2.3 * 0.25 / 24,
        "F": close * faded * 0.25,
    }
    shown = {row[0][0]: float(row[2].rstrip("%")) / 100 for row in table.rows}
    assert list(shown) == list(expected)
    assert shown == pytest.approx(expected, rel=0.03)


def test_too_much_work_is_refused_with_what_would_do(refusal):
    STUDY.parameters.parse({"trials": 60, "days": 1095})
    STUDY.parameters.parse({"population": 10**6})
    for values, name, most in [
        ({"population": 10**6, "trials": 20}, "trials", 19),
        ({"population": 10**6, "tests_per_day": 10**6}, "tests_per_day", 520_547),
    ]:
        assert f"Enter at most {most:,}" in refusal("targeting", **values)[name]
        STUDY.parameters.parse(values | {name: most})


def test_values_that_do_not_fit_together_are_refused(refusal):
    assert list(refusal("targeting", population=100, initial_infected=101)) == ["initial_infected"]
    assert list(refusal("targeting", infectious_days=21)) == ["infectious_days"]
    assert "only 3 people" in refusal("targeting", contacts=CHAIN)["initial_infected"]


def test_given_contacts_replace_the_random_network(ask):
    certain = {"initial_infected": 1, "r0": 10, "quarantine_success": 0, "trials": 3}
    result = ask("targeting", contacts=CHAIN, **certain)
    assert column(result, "total_infected") == [3] * 5
    assert ask("targeting", **result["parameters"]) == result
    never_meet = [row | {"weight": 0} for row in CHAIN]
    assert Verdict.NO_SPREAD in ask("targeting", contacts=never_meet, **certain).findings


def test_a_real_workplace_in_any_order_of_rows(ask, data_folder):
    with (data_folder / "sociopatterns_workplace_edges.csv").open() as file:
        _, *pairs = csv.reader(file)
    rows = [{"person": a, "contact": b, "weight": float(count)} for a, b, count in pairs]
    values = {"initial_infected": 2, "tests_per_day": 3, "trials": 40, "days": 100}
    result = ask("targeting", contacts=rows, **values)
    assert (
        2 < result["summary"]["total_infected_active_1"] < column(result, "total_infected")[0] < 92
    )
    assert ask("targeting", contacts=rows[::-1], **values)["tables"] == result["tables"]


@pytest.mark.parametrize(
    ("rows", "words"),
    [
        ([], "1 to 50,000 rows"),
        (CHAIN[:1] * 50_001, "1 to 50,000 rows"),
        ([*CHAIN, {"person": 7, "contact": "7"}], "In row 3: Nobody is their own contact"),
        ([{"person": "A", "contact": "B", "weight": -1}], "In row 1, weight"),
        ([{"person": True, "contact": "B"}], "In row 1, person"),
        ([{"person": "A"}], "In row 1, contact"),
    ],
)
def test_bad_contacts_are_refused_by_row(refusal, rows, words):
    assert words in refusal("targeting", contacts=rows)["contacts"]


def test_the_command_shows_progress_and_takes_more_people_than_the_api(capsys, refusal):
    flags = ["--days", "2", "--trials", "1", "--tests-per-day", "0", "--population"]
    assert cli.main(["run", "targeting", *flags, "1000001"]) == 0
    printed = capsys.readouterr()
    assert json.loads(printed.out)["parameters"]["population"] == 1_000_001
    assert printed.err.endswith("Simulated 8 of 8\n")
    assert "1,000,000" in refusal("targeting", population=1_000_001)["population"]
    assert cli.main(["run", "targeting", *flags, "10000001"]) == cli.BAD_INPUT
    assert "to 10,000,000" in capsys.readouterr().err


def test_the_upper_curves_are_each_days_90th_percentile(ask):
    values = TOWN | {"trials": 23, "days": 40}
    p = STUDY.parameters.parse(values)
    totals = [trial.total_infected for trial in map(runner(p), Tally.empty(p).runs[:23])]
    expected = np.quantile(totals, 0.9, axis=0, method="inverted_cdf")
    assert column(ask("targeting", **values), "total_infected_p90", "course") == list(expected.flat)


def test_the_models_inputs_are_folded_away_and_are_those_that_it_uses():
    section = answer(STUDY.parameters.parse(QUICK)).sections[-1]
    assert section.folded
    tail, onsets = (panel.exhibits.marks[0] for panel in section.panels)
    each = np.diff(random_network(10_000, 0.25, 1).first_contact)
    assert tail.y == pytest.approx([np.mean(each > count) for count in tail.x])
    rayleigh = stats.rayleigh(scale=5.1 / np.sqrt(2 * np.log(2)))
    assert onsets.y == pytest.approx(rayleigh.pdf(onsets.x))


REAL = STUDY.presets[-1].values | {"population": 3000, "tests_per_day": 30, "days": 120}


def test_the_posterior_adds_a_row_and_changes_no_other(ask):
    without, result = ask("targeting", **QUICK), ask("targeting", **QUICK, with_posterior=True)
    assert column(result, "strategy")[-1] == "posterior"
    for name, rows in result["tables"].items():
        assert [row for row in rows if row["strategy"] != "posterior"] == without["tables"][name]
    assert result["summary"]["total_infected_posterior"] == column(result, "total_infected")[-1]
    assert findings_in(result.report.warnings).keys() & set(Posterior)


def test_missed_contacts_and_too_few_tracers_let_more_be_infected(ask):
    def infected(**changes):
        p = STUDY.parameters.parse(TOWN | {"network": "town", "trials": 30} | changes)
        return STUDY.main_result.of(p)

    assert infected() < infected(known_contact_share=0.7) < infected(known_contact_share=0.2)
    assert infected() < infected(traced_cases_per_day=2) < infected(traced_cases_per_day=1)


def test_the_share_from_which_ranking_pays_is_that_of_paired_t_tests(ask):
    values = REAL | {"traced_cases_per_day": None, "trials": 25}
    result, pays = ask("targeting", **values), {}
    for share in (0, 0.25, 0.5, 0.75, 1):
        p = STUDY.parameters.parse(values | {"known_contact_share": share})
        runs = map(runner(p), Tally.empty(p).runs[:25])
        infected = np.transpose([trial.total_infected[:, -1] for trial in runs])
        rows = [r for r in result["tables"]["by_known_share"] if r["known_contact_share"] == share]
        assert [row["total_infected"] for row in rows] == pytest.approx(infected.mean(axis=1))
        simpler, ranked = min(infected[:3], key=sum), min(infected[3:], key=sum)
        is_clear = stats.ttest_rel(simpler, ranked, alternative="greater").pvalue < 0.025
        pays[share] = is_clear and ranked.sum() <= 0.95 * simpler.sum()
    lowest = min(filter(pays.get, pays))
    assert result["summary"]["ranking_pays_from_known_share"] == lowest > 0
    assert findings_in(result.report.warnings[0])[Ranking.PAYS_FROM] == {"share": f"{lowest:.0%}"}


@pytest.mark.parametrize(
    ("values", "finding", "slots"),
    [
        ({"traced_cases_per_day": 1}, Caution.TOO_FEW_TRACERS, {"cases": 1}),
        ({"tests_per_day": 1}, Caution.SYMPTOMS_USE_ALL_TESTS, {}),
        ({"r0": 2.3, "pathogen": "influenza-a"}, Caution.PAPERS_R0, {"usual": "1.28"}),
        ({"r0": 10, "mean_contacts": 4}, Caution.R0_OUT_OF_REACH, {}),
        (NEARLY_BLIND, Ranking.TOO_EARLY, {}),
        (NEARLY_BLIND | {"trials": 30, "days": 10}, Ranking.NEVER_PAYS, {}),
        ({"pathogen": "new"}, Caution.ILLUSTRATIVE_LOAD, {}),
        ({"pathogen": "omicron"}, Caution.STRETCHED_LOAD, {"share": "41%"}),
        ({"pathogen": "omicron"}, Caution.LITTLE_EARLY_SPREAD, {}),
        ({"imports_per_day": 20, "known_contact_share": 0.25}, Caution.UNCONTROLLED, {}),
    ],
)
def test_the_warnings_fit_a_real_town(ask, values, finding, slots):
    found = findings_in(ask("targeting", **REAL | {"trials": 3} | values).report.warnings)
    assert slots.items() <= found[finding].items()


def test_a_towns_result_is_the_same_from_the_parameters_that_it_reports(ask):
    result = ask("targeting", **REAL | QUICK)
    again = ask("targeting", **result["parameters"])
    assert (again["tables"], again["warnings"]) == (result["tables"], result["warnings"])


def test_the_immune_are_never_infected_and_lower_r_in_proportion(ask):
    unchecked = {"population": 5000, "initial_infected": 20, "trials": 3, "tests_per_day": 0}
    unchecked |= {"quarantine_success": 0, "mean_contacts": 150, "r0": 5, "immune_share": 0.6}
    attack_rate = 0.797  # of the susceptible, by the final-size equation for R = 2
    infected = ask("targeting", **unchecked)["summary"]["total_infected_symptoms"]
    assert 0.6 * attack_rate * 2000 < infected < attack_rate * 2000  # uneven contacts lower it


def test_a_case_whose_result_comes_after_a_short_infection_is_still_traced(ask):
    late = {"pathogen": "influenza-a", "symptom_delay_days": 12, "tests_per_day": 0}
    assert column(ask("targeting", **QUICK | late), "quarantine_days")[0] > 1000


def test_a_town_that_cannot_be_built_is_refused(refusal):
    crowded = refusal("targeting", network="town", household_size=8, mean_contacts=6)
    assert "at least 10" in crowded["mean_contacts"]
    assert "at most 50" in refusal("targeting", population=10**6, mean_contacts=60)["mean_contacts"]


@pytest.mark.parametrize("values", [{}, {"network": "town", "pathogen": "rsv"}, EXAMPLES[0]])
def test_a_setting_that_is_called_unused_changes_no_number(values):
    def tables(changes):
        return STUDY.run(QUICK | values | changes)["tables"]

    p = STUDY.parameters.parse(QUICK | values)
    assert tables(
        {name: another_value(STUDY, name, getattr(p, name)) for name in p.unused}
    ) == tables({})


@pytest.mark.parametrize("remark", [Remark.BLIND_QUARANTINE, Remark.MORE_QUARANTINE])
def test_a_peak_of_nearly_everyone_is_not_given_two_bounds(remark):
    said = remark.say(share="over 99%", other_share="2%", other="random testing")
    assert "over 99%" in said
    assert "up to over" not in said


def test_advice_from_an_unfinished_run_says_so(monkeypatch):
    monkeypatch.setattr("studies.questions.targeting.batches.BATCH_SECONDS", 0)
    p = STUDY.parameters.parse({"population": 5000, "tests_per_day": 100, "trials": 12})
    progress, headlines = STUDY.advance(p, None, False), []
    while progress.done < 12:
        progress = STUDY.advance(p, progress.state)
        headlines.append(findings_in(progress.report.headline))
    *earlier, last = [found for found in headlines if Remark.STANDINGS not in found]
    assert earlier[-1][Remark.UNFINISHED]["planned"] == 12
    assert Remark.UNFINISHED not in last
