"""The monitor with dates of report: simulated delays, and the backtests on real ones."""

import json

import numpy as np
import pytest

import cli
from studies.questions.monitor.cautions import Caution, ChangedTesting
from tests.studies.harness import day
from validation import monitor_backtests as real

pytestmark = pytest.mark.slow

WEEKDAY_DELAYS, WEEKEND_DELAYS = (0.3, 0.3, 0.2, 0.1, 0.1), (0.1, 0.1, 0.4, 0.2, 0.2)


def final(days=70, growth=0.03):
    return 1000 * np.exp(growth * np.arange(days))


def reports(days=70, growth=0.03):
    """As known on the last of the days, which is a Sunday."""
    return [
        {"date": day(n), "reported": day(n + delay), "cases": round(share * cases)}
        for n, cases in enumerate(final(days, growth))
        for delay, share in enumerate(WEEKEND_DELAYS if n % 7 > 4 else WEEKDAY_DELAYS)
        if n + delay < days
    ]


def as_csv(rows):
    lines = [",".join(map(str, row.values())) for row in rows]
    return "\n".join(["date,report_date,cases", *lines])


def test_the_latest_counts_are_completed_by_their_weekdays_delays(client, ask):
    read = client.post("/api/v1/series", data=as_csv(reports())).json
    result = ask("monitor", series=read["rows"], reports=read["reports"])
    completed = [row["completed"] for row in result["tables"]["history"]]
    assert completed == pytest.approx(final(), rel=0.01)
    assert result["summary"]["growth_rate"] == pytest.approx(0.03, abs=1e-3)
    assert result["summary"]["verdict"] == 1
    flagged = {row["date"]: row["treatment"] for row in result["tables"]["flagged"]}
    assert flagged == {day(n): "completed" for n in range(66, 70)}


def test_an_earlier_day_knows_nothing_of_later_reports(ask):
    then, looking_back = (
        ask("monitor", reports=reports(60)),
        ask("monitor", reports=reports(), data_to=day(59)),
    )
    assert looking_back["summary"] == pytest.approx(then["summary"])


def test_only_the_latest_reports_need_be_given(client, ask):
    rows = client.post("/api/v1/series", data=as_csv(reports())).json["rows"]
    latest = [row for row in reports() if row["reported"] >= day(40)]
    summary = ask("monitor", series=rows, reports=latest)["summary"]
    assert summary["growth_rate"] == pytest.approx(0.03, abs=1e-3)


def test_too_short_a_history_completes_nothing_and_never_says_relax(ask):
    result = ask("monitor", reports=reports(12, growth=0))
    assert result["summary"]["verdict"] == 0
    assert Caution.DELAYS_UNKNOWN in result.findings


def test_regions_borrow_the_delays_of_their_sum(client, ask):
    rows = client.post("/api/v1/series", data=as_csv(reports())).json["rows"]
    halves = [row | {"region": name, "cases": row["cases"] / 2} for name in "AB" for row in rows]
    table = ask("monitor", series=rows, reports=reports(), regional_series=halves)["tables"][
        "regions"
    ]
    assert [row["growth_rate"] for row in table] == pytest.approx([0.03, 0.03], abs=1e-3)


def test_the_track_record_is_what_was_said_then(ask):
    result = ask("monitor", reports=reports())
    week = result["tables"]["track_record"][-1]
    then = ask("monitor", reports=[row for row in reports() if row["reported"] <= week["date"]])
    assert week["growth_rate"] == pytest.approx(then["summary"]["growth_rate"])
    assert week["turned_out"] == pytest.approx(0.03, abs=1e-3)
    assert (result["summary"]["track_right"], result["summary"]["track_wrong"]) == (1, 0)


def test_the_command_takes_the_reports_from_the_file_of_the_series(tmp_path, capsys):
    (tmp_path / "cases.csv").write_text(as_csv(reports()))
    assert cli.main(["run", "monitor", "--series", str(tmp_path / "cases.csv")]) == 0
    flagged = json.loads(capsys.readouterr().out)["tables"]["flagged"]
    assert flagged[-1]["treatment"] == "completed"


def test_a_bad_report_is_refused_with_its_row(refusal):
    rows = [*reports(3), {"date": day(3), "reported": "soon", "cases": 1}]
    assert "row 7, reported" in refusal("monitor", reports=rows)["reports"]


@pytest.mark.parametrize(
    ("days", "right", "error"),
    [
        (real.admissions, 0.5, 0.013),
        (real.influenza, 0.55, 0.016),
        (real.countries, 0.5, 0.03),
        (lambda: real.american("influenza"), 0.55, 0.019),
    ],
)
def test_the_backtests_meet_their_targets(data_folder, monkeypatch, days, right, error):
    monkeypatch.setenv("SWABWISE_DATA", str(data_folder))
    found = real.Backtest(days()).ours()
    assert found.right >= right
    assert found.wrong <= 0.02
    assert found.error <= error
    assert found.coverage >= 0.85


def test_negatives_that_come_later_than_positives_are_no_change_in_testing(ask):
    rows = [
        {
            "date": day(n),
            "reported": day(n + delay),
            "positives": early * found,
            "tests": late * 3000,
        }
        for n, found in enumerate(final(60) / 20)
        for delay, (early, late) in enumerate([(0.6, 0.2), (0.3, 0.3), (0.1, 0.5)])
        if n + delay < 60
    ]
    result = ask("monitor", reports=rows)
    assert result["summary"]["growth_rate"] == pytest.approx(0.03, abs=1e-3)
    assert result["summary"]["verdict"] == 1
    assert not set(ChangedTesting) & set(result.findings)
