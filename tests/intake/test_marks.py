"""What the rows keep beside their amounts, and the history of reports."""

import csv
import io
from collections import Counter
from datetime import timedelta

import pytest

from tests.intake.test_cases import FOLDER
from tests.intake.test_doubts import COUNTS, DAYS, column, file, rows_of
from tests.intake.test_misreads import series


@pytest.mark.parametrize(
    ("heading", "no", "yes", "mark"),
    [
        ("in_reporting_delay_period", "False", "True", "incomplete"),
        ("dataComplete", "TRUE", "FALSE", "incomplete"),
        ("INCOMPLETE", "0", "7000", "incomplete"),
        ("status", "final", "provisional", "incomplete"),
        ("qualityFlag", "", "inhibited", "doubtful"),
        ("data quality", "good", "poor", "doubtful"),
    ],
)
def test_a_publishers_flag_marks_its_rows(read, heading, no, yes, mark):
    content = series(f"date,cases,{heading}", [f"9,{no}", f"7,{no}", f"3,{yes}"])
    assert column(read(content), mark) == [None, None, True]


def test_a_flag_on_one_region_marks_the_sum(read):
    content = file("date,region,cases,provisional", "{d},North,{n},no", "{d},South,{m},yes")
    assert set(column(read(content), "incomplete")) == {True}
    assert set(column(read(content, region="North"), "incomplete")) == {None}


def test_a_sum_that_lacks_a_spoiled_cell_is_doubtful(read):
    content = file("date,sex,cases", "{d},F,{n}", "{d},M,{m}").replace(",45", ",#DIV/0!")
    assert column(read(content), "doubtful") == [None, None, True, *[None] * 7]


def test_a_sample_with_nothing_detected_is_a_marked_zero(read):
    result = read(series("date,concentration", [80.5, 0, "<LOD", "ND", "not detected", "NA", 12]))
    assert column(result, "value") == [80.5, 0, 0, 0, 0, 12]
    assert column(result, "not_detected") == [None, True, True, True, True, None]
    flagged = read(series("date,viruslast,unter_bg", ["80,nein", "20,ja", ",ja"]))
    assert column(flagged, "value") == [80, 20, 0]
    assert column(flagged, "not_detected") == [None, True, True]


def test_replicate_samples_are_offered_as_their_mean_first(read, refused):
    content = file("date,concentration", "{d},{n}", "{d},{m}")
    assert "Choose from “mean”, “last”, “add”" in refused(content)
    assert set(column(read(content, repeats="mean"), "value")) == {30}


def test_a_late_region_marks_the_sum_with_its_usual_share(read):
    content = file("date,region,cases", "{d},North,{n}", "{d},South,90").rsplit("\n", 1)[0]
    *complete, last = read(content)["rows"]
    assert {len(row) for row in complete} == {2}
    assert last["missing_regions"] == 1
    assert last["missing_share"] == pytest.approx(90 / (90 + sum(COUNTS) / 10), abs=0.001)


@pytest.mark.parametrize("name", ["cases", "cumulative cases"])
def test_a_change_from_days_to_weeks_is_marked(read, name):
    days = [*DAYS[:8], DAYS[7] + timedelta(7), DAYS[7] + timedelta(14)]
    counts = COUNTS if name == "cases" else [sum(COUNTS[: n + 1]) for n in range(10)]
    lines = (f"{day},{count}" for day, count in zip(days, counts, strict=True))
    assert column(read("\n".join([f"date,{name}", *lines])), "period_days") == [None] * 8 + [7, 7]


@pytest.mark.parametrize(
    ("name", "marks"),
    [
        ("cases_rateRollingMean", {"rate", "rolling"}),
        ("Inzidenz", {"rate"}),
        ("cases per 100,000", {"rate"}),
        ("new_cases_smoothed", {"rolling"}),
        ("cases", {"rate"}),  # by its fractions
    ],
)
def test_rates_and_rolling_means_say_so(read, name, marks):
    rows = read(file(f'date,"{name}"', "{d},{n}.5"))["rows"]
    assert {frozenset(row) for row in rows} == {frozenset({"date", "cases", *marks})}


def test_rates_are_never_added_up(read, refused):
    assert read(file("date,region,incidence", "{d},North,{n}.5", "{d},South,{m}.5"))["rows"] == []
    assert "differ in “age”" in refused(file("date,age,incidence", "{d},0-9,1.5", "{d},10+,2.5"))


def test_an_outbreaks_absent_days_are_zeros_up_to_the_files_end(read):
    listed = [("A", 1, 2), ("A", 2, 1), ("A", 5, 1), ("B", 1, 1), ("B", 4, 3), ("B", 8, 1)]
    content = "\n".join(["county,date,cases", *(f"{c},2026-01-0{d},{n}" for c, d, n in listed)])
    result = read(content, region="A")
    assert column(result) == [2, 1, 0, 0, 1, 0, 0, 0]
    assert "counted as zero" in result["notes"]
    assert column(read(content, region="A", gaps="missing")) == [2, 1, 1]
    assert column(read(content.replace(",2\n", ",0\n"), region="A")) == [0, 1, 1]
    assert column(read(content + "\nC,2026-01-01,900", region="C")) == [900]


def test_marked_rows_go_into_a_study_unchanged(client, read, ask):
    lines = ["{d},North,{n},no", "{d},South,{m},yes"]
    content = file("date,region,new_cases_smoothed,provisional", *lines).rsplit("\n", 1)[0]
    rows = read(content)["rows"]
    assert {"incomplete", "missing_share", "rolling"} < {name for row in rows for name in row}
    assert ask("monitor", series=rows)["parameters"]["series"] == rows
    assert client.post("/api/v1/monitor?format=xlsx", json={"series": rows}).status_code == 200
    assert all(row["rolling"] for row in rows_of("regional-series", content))


def test_restated_totals_give_the_last_known_and_what_each_report_added(read):
    content = (FOLDER / "revised_issues.csv").read_bytes()
    result = read(content)
    assert column(result, "positives") == [204, 244, 284, 324, 304]
    assert result["reports"][:2] == [
        {"date": "2026-01-05", "reported": "2026-01-16", "tests": 3000, "positives": 140},
        {"date": "2026-01-05", "reported": "2026-01-23", "tests": 1, "positives": 61},
    ]
    assert column(read(content, repeats="issue=2026-01-23"), "positives") == [201, 181]


def test_reports_that_could_be_either_are_asked_about(read, refused):
    lines = (
        f"{d},{d + timedelta(k)},{n + 9 * k}"
        for d, n in zip(DAYS, COUNTS, strict=True)
        for k in (0, 1)
    )
    content = "\n".join(["date,report_date,cases", *lines])
    assert "Choose from “last”, “add”" in refused(content)
    assert column(read(content, repeats="add")) == [2 * n + 9 for n in COUNTS]
    assert column(read(content.replace("report_date", "run"), repeats="last"))[0] == COUNTS[0] + 9
    assert "reports" not in read(file("date,report_date,cases", "{d},{d},{n}"))


@pytest.mark.parametrize("name", ["hospital_reports_daily", "influenza_reports_weekly"])
def test_german_reports_as_additions_and_restated(read, real, name):
    content = real(f"germany_{name}.csv")
    known, restated, added = Counter(), ["issue,date,cases"], {}
    for day, reported, cases in sorted(csv.reader(io.StringIO(content.decode())))[:-1]:
        known[day] += int(cases)
        added[day, reported] = int(cases)
        restated.append(f"{reported},{day},{known[day]}")
    for result in (read(content), read("\n".join(restated))):
        assert {row["date"]: row["cases"] for row in result["rows"]} == known
        assert {(r["date"], r["reported"]): r["cases"] for r in result["reports"]} == added
