"""What a file says of its numbers beside the heading, and slips in its dates and totals."""

import io
from datetime import date, timedelta

import pytest
import xlsxwriter

from tests.intake.test_doubts import COUNTS, DAYS, column, file


def daily(header, cells, start=date(2024, 3, 1)):
    lines = (f"{start + timedelta(n)},{cell}" for n, cell in enumerate(cells))
    return "\n".join([header, *lines])


@pytest.mark.parametrize(
    ("header", "line", "field", "marks"),
    [
        ("date,new_admissions", "{d},{n}", "cases", {"counted": "admissions"}),
        ("Datum,Todesfälle", "{d},{n}", "cases", {"counted": "deaths"}),
        ("date_of_death,count", "{d},{n}", "cases", {"counted": "deaths"}),
        ("date,unit,value,population", "{d},per 100000,{n},5000", "cases", {"rate": True}),
        ("日付,人口10万対感染者数", "{d},{n}", "cases", {"rate": True}),
        ("date,ed visits", "{d},{n}", "cases", {"counted": "visits"}),
        ("date,percent_visits", "{d},{n}", "cases", {"counted": "share", "rate": True}),
        ("date,value", "{d},{n}%", "cases", {"counted": "share", "rate": True}),
        ("date,target,value", "{d},wk inc flu hosp,{n}", "cases", {"counted": "admissions"}),
        ("date,unit,value", "{d},percent,{n}", "cases", {"counted": "share", "rate": True}),
        ("date,unit,cases", "{d},per 100000,{n}", "cases", {"rate": True}),
        ("date,unit,deaths", "{d},per 100000,{n}", "cases", {"counted": "deaths", "rate": True}),
        ("date,cases,rate,unit", "{d},{n},{m}.5,per 100000", "cases", {}),
        ("date,unit,value", "{d},copies/L,{n}", "value", {}),
        ("date,wwtp,value", "{d},Ashby,{n}.5", "value", {}),
        ("date,value", "{d},{n}.5", "value", {"counted": "signal"}),
    ],
)  # fmt: skip
def test_a_series_says_what_it_counts(read, header, line, field, marks):
    first = read(file(header, line))["rows"][0]
    assert first == {"date": str(DAYS[0]), field: pytest.approx(COUNTS[0], abs=0.5), **marks}


def test_the_user_can_say_otherwise(read):
    assert set(column(read(file("date,n", "{d},{n}"), counted="deaths"), "counted")) == {"deaths"}
    estimates = file("date,region,cases", "{d},North,{n}.5", "{d},South,{m}.5")
    assert read(estimates)["rows"] == []
    assert column(read(estimates, fractions="counts")) == [61] * 10


def test_a_column_may_say_that_the_numbers_are_running_totals(read):
    content = daily("date,type,cases", [f"cumulative,{n}" for n in (3, 5, 9, 10)])
    assert column(read(content)) == [3, 2, 4, 1]


def percent_cells(tests, heading="% positive"):
    content = io.BytesIO()
    with xlsxwriter.Workbook(content) as book:
        sheet = book.add_worksheet()
        sheet.write_row(0, 0, ["date", "tests", heading])
        for row, day in enumerate(DAYS, start=1):
            sheet.write_row(row, 0, [str(day), tests])
            sheet.write(row, 2, 0.12, book.add_format({"num_format": "0%"}))
    return content.getvalue()


@pytest.mark.parametrize("heading", ["% positive", "Positive", "Positivity"])
def test_twelve_percent_in_a_workbook(read, heading):
    assert column(read(percent_cells(200, heading)), "positives") == [24] * 10


def test_where_the_counts_allow_both_scales_a_workbook_is_asked_about(read, refused):
    assert refused(percent_cells(50_000)).startswith("shares: ")
    assert column(read(percent_cells(50_000), shares="fractions"), "positives") == [6000] * 10
    assert column(read(file("date,tests,% positive", "{d},50000,0.12")), "positives") == [60] * 10
    assert column(read(file("date,tests,positive", "{d},200,12%")), "positives") == [24] * 10


def test_a_stored_workbook_keeps_its_scale_unless_its_counts_rule_that_out(client):
    def positives(tests):
        reply = client.post("/api/v1/_preview/series?_accepted=2", data=percent_cells(tests))
        return column(reply.json, "positives")

    assert positives(50_000) == [60] * 10
    assert positives(200) == [24] * 10


def test_a_change_of_method_is_marked_region_by_region(read):
    methods = ["filter", "Filter", "", "beads", "beads", "filter"]
    lines = [
        f"{day},{site},{method if site == 'A' else 'filter'},{n}.5,lot {n}"
        for day, method, n in zip(DAYS, methods, COUNTS, strict=False)
        for site in "AB"
    ]
    content = "\n".join(["date,site,method,concentration,lab comment", *lines])
    assert column(read(content, region="A"), "new_method") == [None] * 3 + [True, None, True]
    assert column(read(content, region="B"), "new_method") == [None] * 6


@pytest.mark.parametrize("slip", [[0], [0, 0], [0, 0, 0, 0], [91, 92], [111_000]])
def test_a_running_total_that_collapses_for_a_while_is_counted_once(read, slip):
    totals = [9000 + 100 * n + n % 3 for n in range(30)]
    shown = totals[:20] + slip + totals[20 + len(slip) :]
    assert sum(column(read(daily("date,cumulative cases", shown)))) == totals[-1] - totals[0]
    at_the_end = read(daily("date,cumulative cases", totals + [0] * len(slip)))
    assert sum(column(at_the_end)) == totals[-1] - totals[0]


def test_a_publishers_own_mark_of_a_new_laboratory(read):
    content = daily(
        "datum,viruslast,laborwechsel", ["5.5,nein", "6.5,nein", "31.5,ja", "30.5,nein"]
    )
    assert column(read(content), "new_method") == [None, None, True, None]


def test_laboratories_that_take_turns_are_no_change(read):
    content = daily("date,lab,cases", [f"{'AB'[n % 2]},{count}" for n, count in enumerate(COUNTS)])
    assert column(read(content), "new_method") == [None] * 10


def test_a_typed_percentage_among_percent_cells(read):
    content = daily("date,tests,% positive", ["200,0.12"] * 8 + ["200,13%"])
    assert column(read(content), "positives") == [24] * 8 + [26]


def test_a_year_that_was_filled_down_wrongly_but_not_an_early_case(read, refused):
    content = daily("date,cases", COUNTS * 3, date(2025, 12, 7))
    assert refused(content.replace("2026-", "2025-")).startswith("strays: Row 27 ")
    assert refused(content.replace("2026-", "2062-")).startswith("strays: Row 27 ")
    assert len(read(content.replace("2025-12-07", "2023-06-01"))["rows"]) == 30


def test_a_slip_does_not_hide_that_the_numbers_are_a_running_total(refused):
    totals = [9000 + 100 * n + n % 3 for n in range(12)]
    assert refused(daily("date,total cases", [*totals[:6], 0, 0, *totals[8:]])).startswith("cumul")


@pytest.mark.parametrize(
    ("header", "before", "after"),
    [("region,AGS", "Ashby,R1", "Greater Ashby,R1"), ("region,code", "Zurich,", "Zürich,")],
)
def test_a_respelled_region_is_one(read, header, before, after):
    lines = [f"{d},{before if n < 4 else after},5\n{d},Elm,R2,7" for n, d in enumerate(DAYS)]
    result = read("\n".join([f"date,{header},cases", *lines]))
    assert set(result["regions"]) == {after.split(",")[0], "Elm"}
    assert result["rows"] == [{"date": str(day), "cases": 12} for day in DAYS]


def test_regions_that_share_a_wider_code_stay_apart(read):
    content = file("date,county,state code,cases", "{d},Ashby,S1,{n}", "{d},Elm,S1,{m}")
    assert read(content)["regions"] == ["Ashby", "Elm"]


def test_rows_in_one_cell_are_opened_up_or_refused_but_never_dropped(read, refused):
    lines = file("date;region;cases", "{d};North;{n}").split("\n")
    assert column(read("\n".join(f'"{line}"' for line in lines))) == COUNTS
    lines[4] = lines[4].replace(";", ",")
    assert "Row 5 is not divided" in refused("\n".join(lines))


@pytest.mark.parametrize("above", ["# a, b, c, d, e", '# x="1, 2", y={"a":[1,2]}', "A, B, C, D"])
def test_a_comment_with_many_commas(read, above):
    result = read(f"{above}\n" + file("date,deaths,cases", "{d},1,{n}"))
    assert column(result) == COUNTS


def test_last_keeps_the_latest_issue_wherever_it_stands(read):
    content = file("date,version,cases", "{d},3,{n}", "{d},10,{m}", "{d},2,1")
    assert column(read(content, repeats="last")) == [60 - n for n in COUNTS]


@pytest.mark.parametrize("year", ["2062", "2002", "2025"])
def test_a_mistyped_year_is_asked_about(read, refused, year):
    content = daily("date,cases", COUNTS).replace("2024-03-04", f"{year}-03-04")
    assert refused(content).startswith("strays: Row 5 ")
    assert column(read(content, strays="omit")) == COUNTS[:3] + COUNTS[4:]


def test_a_mistyped_year_of_report_too(refused):
    content = file("date,reported,cases", "{d},{d},{n}").replace(f"{DAYS[3]},27", "2062-03-13,27")
    assert refused(content).startswith("strays: Row 5 ")


@pytest.mark.parametrize(
    ("header", "weeks", "first"),
    [
        ("week", ["202640", "202641"], None),
        ("semana", ["201510", "201511"], None),
        ("week", ["202540", "202541"], "2025-09-29"),
        ("week", ["2026-W40", "2026-W41"], "2026-09-28"),
        ("Meldewoche", ["202640", "202641"], "2026-09-28"),
        ("mmwr week", ["202640", "202641"], "2026-10-04"),
        ("week", ["202553", "202601"], "2025-12-28"),
        ("week", ["202552", "202601"], "2025-12-22"),
    ],
)
def test_weeks_are_asked_about_where_the_calendars_differ_by_days(post, header, weeks, first):
    reply = post(f"{header},cases\n{weeks[0]},5\n{weeks[1]},3").json
    assert (
        reply["rows"][0]["date"] == first if first else reply["errors"][0]["parameter"] == "dates"
    )


@pytest.mark.parametrize(
    "header",
    ["年,週,検査数,検査陽性数", "年份,周次,检测数,检测阳性数", "연도,주차,검사건수,검사 양성"],
)
def test_east_asian_headings(read, header):
    rows = read(f"{header}\n2024,5,90,9\n2024,6,80,4")["rows"]
    assert rows[1] == {"date": "2024-02-05", "tests": 80, "positives": 4}


def test_joiners_stay_in_a_name_that_needs_them(read):
    name = "ශ්\u200dරී ජයවර්ධනපුර"
    content = file("date,region,cases", f"{{d}},{name},{{n}}", "{d},No\u200drth,{m}")
    assert set(read(content)["regions"]) == {name, "North"}
    assert column(read(content, region=name.replace("\u200d", ""))) == COUNTS
