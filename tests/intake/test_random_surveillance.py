"""Random surveillance data, laid out as agencies do: read rightly or asked about, never wrongly."""

import csv
import gzip
import io
import json
from datetime import date, timedelta
from itertools import product

import numpy as np
import pytest
from hypothesis import Phase, given, settings
from hypothesis import strategies as st

from intake import reading
from intake.choices import Choices
from intake.errors import IntakeError
from intake.reading import read_files

pytestmark = pytest.mark.slow

PATHOGENS = {"Influenza": "flu", "RSV": "rsv", "SARS-CoV-2": "sarscov2"}
DISTRICTS = ["Ashby", "Birchley", "Cold Harbour", "Dunmere"]
AREAS = {
    "District": {name: [place] for place, name in enumerate(DISTRICTS)},
    "Region": {"Northmoor": [0, 1], "Eastfen": [2, 3]},
    "Nation": {"Veridia": [0, 1, 2, 3]},
}
AGES = {"0-14": [0], "15-59": [1], "60+": [2]}
PLAIN_TOTALS = {"00+", "All", "all", "both", "total", "Gesamt", "National"}
MEASURE_NAMES = [("tests", "positives"), ("specimens", "detections"), ("Testungen", "positiv")]


def chooser(draw):
    return lambda *options: draw(st.sampled_from(options))


def saved(records, form):
    if form == "json":
        return json.dumps({"count": len(records), "results": records}, default=str).encode()
    text = io.StringIO()
    writer = csv.DictWriter(text, list(records[0]), delimiter=";" if form == "semicolons" else ",")
    writer.writeheader()
    writer.writerows(records)
    return gzip.compress(text.getvalue().encode()) if form == "gzip" else text.getvalue().encode()


def read_or_question(content, **answers):
    """The dataset, or None after a question that has offers to choose from."""
    choices = Choices(answers)
    try:
        return read_files(content, choices=choices)
    except IntakeError as error:
        assert choices.offers[error.parameter].question, error
        return None


@st.composite
def surveillance(draw):
    """A file, the pathogen to ask for, and the rows that an area and the whole should give."""
    one_of, random = chooser(draw), np.random.default_rng(draw(st.integers(0, 999)))
    days = [date(2024, 1, 8) + timedelta(7 * week) for week in range(draw(st.integers(6, 9)))]
    shape = (len(PATHOGENS), len(DISTRICTS), len(AGES), len(days))
    positives = random.integers(5, 200, shape)
    tests = positives + random.integers(100, 900, shape)

    levels = one_of(["District"], ["District", "Nation"], ["District", "Region", "Nation"])
    all_ages = one_of(None, "00+", "total", "All ages", "0-99")
    ages = one_of(AGES, {}) | ({all_ages: [0, 1, 2]} if all_ages else {}) or {"all": [0, 1, 2]}
    level_name, names = one_of(None, "area type", "geo_level"), one_of(*MEASURE_NAMES)
    layout, revised = one_of("rows", "columns", "indicators"), one_of(None, "restated", "added")
    reports = {
        None: lambda n: [n],
        "restated": lambda n: [n // 2, n - 1, n, n],
        "added": lambda n: [n - n // 4 - 1, n // 4, 1],
    }[revised]

    records = {}
    areas = [(level, *area) for level in levels for area in AREAS[level].items()]
    for (p, pathogen), (level, area, parts), (age, bands), (d, day) in product(
        enumerate(PATHOGENS), areas, ages.items(), enumerate(days)
    ):
        for name, cube in zip(names, (tests, positives), strict=True):
            for delay, count in enumerate(reports(int(cube[p][parts][:, bands, d].sum()))):
                labels = {"date": day, "area": area, "age group": age}
                labels |= {level_name: level} if level_name else {}
                labels |= {"issue": day + timedelta(10 + 7 * delay)} if revised else {}
                labels |= {} if layout == "columns" else {"virus": pathogen}
                labels |= {"indicator": name} if layout == "indicators" else {}
                heading = {"rows": name, "columns": f"{PATHOGENS[pathogen]}_{name}"}
                record = records.setdefault(tuple(labels.values()), labels)
                record[heading.get(layout, "value")] = count
    records = list(records.values())
    random.shuffle(records)

    p, district = draw(st.integers(0, len(PATHOGENS) - 1)), draw(st.integers(0, 3))
    expected = {
        name: [
            {"date": day, "tests": tests[p, parts, :, d].sum()}
            | {"positives": positives[p, parts, :, d].sum()}
            for d, day in enumerate(days)
        ]
        for name, parts in ((DISTRICTS[district], district), ("", slice(None)))
    }
    return saved(records, one_of("commas", "semicolons", "json", "gzip")), p, expected


@settings(max_examples=30)
@given(surveillance())
def test_the_pathogen_is_the_one_question(file):
    content, pathogen, expected = file
    assert read_or_question(content) is None
    dataset = read_files(content, choices=Choices({"pathogen": list(PATHOGENS)[pathogen]}))
    assert {name: dataset.rows(name) for name in expected} == expected
    if reports := dataset.reports():
        assert sum(r.get("tests", 0) for r in reports) == sum(row["tests"] for row in expected[""])


@settings(max_examples=60)
@given(st.data())
def test_a_total_under_any_name_is_never_added_to_its_parts(data):
    """Few dates, small counts and cases that no part accounts for make a total hard to see."""
    one_of, random = chooser(data.draw), np.random.default_rng(data.draw(st.integers(0, 999)))
    heading, parts, total = one_of(
        ("age", ["0-17", "18-64", "65+"], one_of("00+", "0", "", "everyone", "All")),
        ("sex", ["F", "M"], one_of("T", "", "persons", "both")),
        ("subtype", ["A(H1)", "A(H3)", "B"], one_of("any", "total", "Influenza")),
        ("source", ["labs", "doctors"], one_of("combined", "all")),
        ("region", ["Bayern", "Bremen", "Hessen"], one_of("Deutschland", "Gesamt", "National")),
    )
    counts = random.integers(0, one_of(9, 500), (one_of(2, 5, 12), len(parts))) + 2
    totals = np.round(counts.sum(axis=1) * one_of(1, 1.02, 1.15)).astype(int)
    records = [
        {"date": date(2024, 3, 1) + timedelta(day), heading: label, "cases": int(count)}
        for day, row in enumerate(np.column_stack([counts, totals]))
        for label, count in zip([*parts, total], row, strict=True)
    ]
    content = saved(records, "commas")
    dataset = read_or_question(content, cumulative="none")
    if dataset is None:
        assert total not in PLAIN_TOTALS, "a needless question"
        answer = {"total": total} if heading == "region" else {"repeats": f"{heading}={total}"}
        dataset = read_files(content, choices=Choices({"cumulative": "none", **answer}))
    assert [row["cases"] for row in dataset.rows()] == list(totals)


@settings(max_examples=30)
@given(st.data())
def test_a_line_list_gives_its_counts(data):
    one_of, random = chooser(data.draw), np.random.default_rng(data.draw(st.integers(0, 999)))
    counts = random.poisson(one_of(0.7, 4), (15, 2))
    counts[0], counts[1], counts[-1] = 2, 1, 1
    identifier, result = one_of("ID", "case_id", "Patient", "Name", None), one_of(None, "Result")
    records = []
    for (day, place), count in np.ndenumerate(counts):
        for outcome in ["Positive"] * count + ["Negative"] * bool(result):
            person = f"P{len(records)}x" if identifier == "Name" else 1000 + len(records)
            record = {identifier: person, "Age": int(random.integers(90)), result: outcome}
            record |= {"Onset date": date(2024, 3, 1) + timedelta(day), "County": DISTRICTS[place]}
            records.append({name: cell for name, cell in record.items() if name})
    content = saved(records, one_of("commas", "json"))
    dataset = read_or_question(content)
    if dataset is None:
        assert identifier is None, "a needless question"
        dataset = read_files(content, choices=Choices({"cases": "each row"}))
    found = [row["positives" if result else "cases"] for row in dataset.rows(DISTRICTS[1])]
    assert found == list(counts[:, 1])


@pytest.mark.parametrize(
    "check",
    [test_a_total_under_any_name_is_never_added_to_its_parts, test_a_line_list_gives_its_counts],
)
def test_a_reader_that_asks_about_everything_fails_these(monkeypatch, check):
    """Even one that reads rightly once it has been given any answer at all."""

    def asks_first(content, choices):
        if not choices.given.keys() - {"cumulative"}:
            choices.pick("date", "Dates", {"date": "date"}, None, "Which column holds the dates?")
        return reading.read_files(content, choices=choices)

    monkeypatch.setitem(globals(), "read_files", asks_first)
    once = settings(phases=[Phase.generate], report_multiple_bugs=False)
    with pytest.raises(AssertionError, match="a needless question"):
        once(given(data=st.data())(check.hypothesis.inner_test))()
