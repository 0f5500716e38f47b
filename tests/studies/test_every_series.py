"""Awkward files of counts, from the upload to the fit, in every study that takes a series."""

from datetime import date

import numpy as np
import pytest

from studies.catalogue import CATALOGUE
from studies.inputs.series import RegionalSeries, Series
from tests.studies.harness import day, declared, of_kind, own_tests, quick, report_of

GROWTH = 0.05

SERIES_PARAMETERS = {
    f"{study.name}-{name}": (study, name)
    for study in CATALOGUE.values()
    for name in of_kind(study, Series | RegionalSeries)
}
every_series = pytest.mark.parametrize(
    ("study", "name"), SERIES_PARAMETERS.values(), ids=SERIES_PARAMETERS
)


def cases(days):
    return np.round(500 * np.exp(GROWTH * np.asarray(days)))


def places(study, name):
    """The labels that rows need: two regions for a regional series, and otherwise none."""
    is_regional = name in of_kind(study, RegionalSeries)
    return [{"region": "North"}, {"region": "South"}] if is_regional else [{}]


def rows_for(study, name, days, counts):
    return [
        place | {"date": day(number), "cases": float(count)}
        for place in places(study, name)
        for number, count in zip(days, counts, strict=True)
    ]


def upload(client, study, name, rows, heading="cases"):
    """Uploads the rows as the page does, with dates like 24/1/2020, and returns the preview."""
    lines = [",".join(rows[0]).replace("cases", heading)]
    for row in rows:
        when = date.fromisoformat(row["date"])
        cells = row | {"date": f"{when.day}/{when.month}/{when.year}", "cases": int(row["cases"])}
        lines.append(",".join(map(str, cells.values())))
    kind = study.parameters.declarations()[name].kind
    reply = client.post(f"/api/v1/_preview/{kind}", data="\n".join(lines)).json
    assert reply["problem"] == ""
    return reply


def in_order(rows):
    return sorted(rows, key=lambda row: (row.get("region"), row["date"]))


def growth_from(study, values):
    return report_of(study, values).summary[declared(study, "FITTED_GROWTH")]


@every_series
@pytest.mark.parametrize("step", [1, 7], ids=["daily", "weekly"])
def test_daily_and_weekly_files_with_the_day_first_are_read(client, study, name, step):
    days = range(4, 60, step)
    assert "2020-01-24" in map(day, days)
    rows = rows_for(study, name, days, step * cases(days))
    read = upload(client, study, name, rows)["rows"]
    assert in_order(read) == rows
    assert growth_from(study, {name: read}) == pytest.approx(GROWTH, abs=0.002)


@every_series
def test_a_total_that_falls_is_noted_and_breaks_no_fit(client, ask, study, name):
    totals = np.cumsum(cases(range(28)))
    totals[17] = totals[16] - 40
    rows = rows_for(study, name, range(28), totals)
    reply = upload(client, study, name, rows, heading="cumulative cases")
    assert min(row["cases"] for row in reply["rows"]) == -40
    assert "corrections" in " ".join(reply["notes"])
    values = {name: reply["rows"]} | getattr(own_tests(study), "WITH_SERIES", {})
    summary = ask(study.name, **quick(study) | values)["summary"]
    assert summary[declared(study, "FITTED_GROWTH")] == pytest.approx(GROWTH, abs=0.02)


@every_series
@pytest.mark.parametrize("first", [7, 8])
def test_rows_are_joined_on_dates_wherever_the_data_and_the_window_start(study, name, first):
    days, last = range(45), first + 27
    counts, earliest = cases(days), first - 6
    counts[[first - 1, last + 1]] *= 20  # so that a shift by a day shows
    window = {"data_from": day(first), "data_to": day(last)}
    if "data_from" not in study.parameters.model_fields:  # and so all earlier rows count
        del window["data_from"]
        earliest = first
    inside = rows_for(study, name, days[first : last + 1], counts[first : last + 1])
    alone = report_of(study, {name: inside} | window)
    around = rows_for(study, name, days[earliest:], counts[earliest:])
    among_others = report_of(study, {name: around[::-1]} | window)
    assert among_others.summary == pytest.approx(alone.summary)
    assert alone.summary[declared(study, "FITTED_GROWTH")] == pytest.approx(GROWTH, abs=0.002)

    times = len(places(study, name))  # a table by date adds the regions up
    expected = {day(number): times * count for number, count in zip(days, counts, strict=True)}
    for rows in among_others.as_json({})["tables"].values():
        for row in rows:
            if "date" in row and "cases" in row:
                assert row["cases"] == expected[row["date"]]
