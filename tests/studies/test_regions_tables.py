"""The regional study on a user's populations, commuters and counts."""

import csv
from datetime import date, timedelta
from itertools import combinations

import numpy as np
import pytest

from studies.questions.regions.answer import Caution
from studies.questions.regions.evidence import Doubt
from tests.studies.test_regions import QUICK, column

pytestmark = pytest.mark.slow

GROWTH = {"A": 0.08, "B": 0.0, "C": -0.02, "D": 0.01, "E": -0.01}
MONDAY = date(2020, 10, 5)
POPULATIONS = [{"region": name, "population": 1e5 * (n + 1)} for n, name in enumerate(GROWTH)]
RING = ("AB", "BC", "CD", "DE", "EA")
COMMUTERS = [{"origin": home, "destination": work, "people": 500} for home, work in RING]


def cases(name, day):
    return 200 * np.exp(GROWTH[name] * day) * (0.5 if day % 7 > 4 else 1.2)


def series(count=cases, days=range(28), names=GROWTH):
    return [
        {"region": name, "date": str(MONDAY + timedelta(day)), "cases": count(name, day)}
        for name in names
        for day in days
    ]


def check_growth(result):
    """These regions never mix, while the fit assumes a little mixing unless it is ruled out."""
    misses = np.abs(column(result, "estimates", "growth_rate") - [*GROWTH.values()])
    assert misses[0] < 0.01
    assert misses.max() < 0.02
    assert np.all(misses < 2 * column(result, "estimates", "standard_error"))


TABLES = {"populations": POPULATIONS, "commuters": COMMUTERS, "regional_series": series()}


@pytest.mark.parametrize("given", [c for n in (1, 2, 3) for c in combinations(TABLES, n)], ids=str)
def test_each_table_works_alone_or_with_the_others(ask, given):
    result = ask("regions", **{name: TABLES[name] for name in given}, **QUICK)
    assert column(result, "regions", "region").tolist() == list(GROWTH)
    if "regional_series" in given:
        check_growth(result)
        assert result["tables"]["estimates"][0]["hot_spot_probability"] > 0.95


def test_repeated_pairs_add_up_and_loops_and_strangers_count_for_nothing(ask):
    extra = [("A", "B"), ("A", "A"), ("A", "Abroad")]
    rows = COMMUTERS + [{"origin": a, "destination": b, "people": 500} for a, b in extra]
    result = ask("regions", **TABLES | {"commuters": rows}, **QUICK, coupling=0.01)
    assert column(result, "links", "destination").tolist() == ["B", "E"]
    assert column(result, "links", "rate") == pytest.approx([0.025, 0.0125])
    assert "Commuters to or from other places are left out: Abroad." in result["warnings"]


def test_weekends_that_are_reported_on_monday(ask):
    def count(name, day):
        return sum(cases(name, d) for d in range(day - 2 * (day % 7 == 0), day + 1))

    rows = series(count, [day for day in range(-3, 29) if day % 7 < 5])
    result = ask("regions", regional_series=rows, data_to="2020-11-01", **QUICK)
    check_growth(result)
    assert "holds the missed days" in result["warnings"][0]


def test_lost_days_are_not_zeros(ask):
    rows = series(names="A", days=[*range(15), *range(18, 28)]) + series(names="BCDE")
    result = ask("regions", regional_series=rows, **QUICK)
    check_growth(result)
    assert "not counted as zero" in result["warnings"][0]


@pytest.mark.parametrize("corrected_on", [10, 14])
def test_a_negative_correction_breaks_nothing(ask, corrected_on):
    def count(name, day):
        return cases(name, day) + 2000 * (name == "C") * ((day == 9) - (day == corrected_on))

    estimates = ask("regions", regional_series=series(count), **QUICK)["tables"]["estimates"]
    assert estimates[0]["hot_spot_probability"] > 0.9
    assert abs(estimates[2]["growth_rate"] - GROWTH["C"]) < 3 * estimates[2]["standard_error"]


def test_more_tests_are_not_mistaken_for_growth_in_weekly_rows(ask):
    rows = series(days=range(0, 28, 7))
    for week, row in enumerate(rows):
        effort = 2 ** (week % 4) if row["region"] == "C" else 1
        row |= {"tests": 1e5 * effort, "positives": 7 * row.pop("cases") * effort}
    check_growth(ask("regions", regional_series=rows, **QUICK))


def test_a_national_total_is_not_a_region(ask):
    total = series(lambda _, day: sum(cases(name, day) for name in GROWTH), names=["All"])
    everyone = {"region": "All", "population": 1.5e6}
    for table in ({"regional_series": series() + total}, {"populations": [everyone, *POPULATIONS]}):
        result = ask("regions", **table, **QUICK)
        assert column(result, "regions", "region").tolist() == list(GROWTH)


def test_regions_that_move_together_cannot_identify_the_coupling(ask):
    result = ask("regions", regional_series=series(lambda _, day: cases("A", day)), **QUICK)
    assert result["summary"]["estimated_coupling"] is None
    assert Doubt.COUPLING in result.findings


def test_a_slider_overrides_the_estimate_and_keeps_its_pattern(ask):
    fitted, moved = (ask("regions", **TABLES, **QUICK, mean_growth=k) for k in (None, 0.1))
    shift = column(moved, "regions", "growth_rate") - column(fitted, "regions", "growth_rate")
    assert shift == pytest.approx(0.1 - fitted["parameters"]["mean_growth"])


@pytest.mark.parametrize(
    ("name", "value", "cause"),
    [
        ("populations", POPULATIONS * 2, "A has 2 rows"),
        ("populations", [{"region": "A", "population": 0}], "row 1, population"),
        ("commuters", [{"origin": "X", "destination": "A", "people": 5}], "No row joins"),
        ("regional_series", series() * 2, "two rows for 2020-10-05"),
        ("regional_series", series(days=range(13)), "2 whole weeks"),
        ("regional_series", series(days=range(0, 90, 30)), "30 days apart"),
        ("regional_series", series(lambda *_: 0), "needs 10 cases"),
        ("regional_series", series(lambda *_: None), "No row has"),
        ("regional_series", series(lambda *_: 5, names="XY"), "The rows name X and Y"),
        ("data_from", "2021-01-01", "5 October to 1 November 2020"),
        ("growth_matrix", [[0.1]], "5 in all"),
    ],
    ids=lambda part: part if isinstance(part, str) else "",
)
def test_bad_tables_are_refused_with_the_cause(refusal, name, value, cause):
    assert cause in refusal("regions", **TABLES | {name: value})[name]


def test_a_single_region_is_not_spoken_of_in_the_plural(ask, refusal):
    values = {"populations": POPULATIONS[:1], "growth_matrix": [[0.1, 0], [0, 0.1]]}
    assert "1 regions" not in refusal("regions", **values)["growth_matrix"]
    assert Caution.ALREADY_FULL in ask("regions", regions=1, prevalence=0.05, **QUICK).findings


def test_more_than_a_hundred_regions_are_refused(refusal):
    rows = [{"region": str(n), "population": 1000} for n in range(101)]
    assert "Give up to 100" in refusal("regions", populations=rows)["populations"]


def test_the_swiss_cantons_in_october_2020(ask, data_folder):
    def read(name):
        if not (data_folder / name).exists():
            pytest.skip(f"SWABWISE_DATA has no {name}")
        return list(csv.DictReader((data_folder / name).read_text("utf-8-sig").splitlines()))

    people = {
        row["Canton"]: int(row["Population"]) for row in read("swiss_canton_demographics.csv")
    }
    table, counts = read("swiss_cantons_wide_2021-03.csv"), []
    for canton in people:
        totals = {row["Date"]: float(row[canton]) for row in table if row[canton]}
        new = np.diff([0, *totals.values()])
        counts += [
            {"region": canton, "date": d, "cases": n} for d, n in zip(totals, new, strict=True)
        ]
    result = ask(
        "regions",
        populations=[{"region": name, "population": n} for name, n in people.items()],
        regional_series=counts,
        data_from="2020-10-01",
        data_to="2020-10-31",
        **QUICK,
    )
    national = {row["Date"]: float(row["CH"]) for row in table if row["CH"]}
    weeks = np.diff([national[f"2020-10-{day:02}"] for day in (3, 10, 17, 24, 31)])
    slope = np.polyfit([0, 7, 14, 21], np.log(weeks), 1)[0]
    assert len(result["tables"]["regions"]) == 26
    assert result["parameters"]["mean_growth"] == pytest.approx(slope, abs=0.005)
