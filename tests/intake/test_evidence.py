"""Made-up files in which a likely guess is wrong. Each is read on evidence, or asked about."""

from datetime import date, timedelta

import pytest

COUNTS = [31, 12, 45, 27, 8, 52, 19, 40, 23, 36]
TOTAL = sum(COUNTS)
PEOPLE = ["Person Alpha", "Person Beta", "Person Gamma"]


def table(header, *lines):
    """Each line once a day, with its date `d`, a count `n`, twice that `m`, and a running `sum`."""
    rows = [
        line.format(d=date(2024, 2, 5) + timedelta(day), n=n, m=2 * n, sum=sum(COUNTS[: day + 1]))
        for day, n in enumerate(COUNTS)
        for line in lines
    ]
    return "\n".join([header, *rows])


def line_list(header, *cells):
    """Sixty rows over ten days, with these cells in turn."""
    rows = [f"{9000 + n},2024-02-{10 + n // 6},{cells[n % len(cells)]}" for n in range(60)]
    return "\n".join([header, *rows])


def total(reply, field="cases"):
    return sum(row.get(field, 0) for row in reply["rows"])


@pytest.mark.parametrize(
    ("text", "field", "expected"),
    [
        (
            table("date,age,cases", *(f"{{d}},{age},{{n}}" for age in ("0-17", "18+", "Adults"))),
            "cases",
            2 * TOTAL,
        ),
        (
            table(
                "date,age,cases",
                *(f"{{d}},{age},{{n}}" for age in ("00_04", "05_59", "00_59", "60+", "unknown")),
            ),
            "cases",
            4 * TOTAL,
        ),
        (table("date,newReinfections,cumCases", "{d},1,{sum}"), "cases", TOTAL),
        (
            table("Date,DailyPositive,TotalTests,PositiveTests", "{d},{n},900,{m}"),
            "positives",
            2 * TOTAL,
        ),
        (
            table(
                "date,people_tested,tests_performed,people_positive,positive_tests",
                "{d},500,900,{n},{m}",
            ),
            "positives",
            TOTAL,
        ),
        (table("Date,Region,Cases", "{d},Kent,{n}", ",Essex,{m}"), "cases", 3 * TOTAL),
        (table("Date,Zug,Uri", "{d},{n},{m}"), "cases", 3 * TOTAL),
        (
            table("date,cases", "{d},{n}").replace(",45", ",-999").replace(",8\n", ",1-4\n"),
            "cases",
            TOTAL - 53,
        ),
        (table("date,log10_copies_per_l", "{d},3"), "value", 10_000),
    ],
    ids=[
        "ages in words",
        "nested ages",
        "a subset",
        "tests",
        "people",
        "merged",
        "places",
        "withheld",
        "logarithm",
    ],
)
def test_it_is_read_on_evidence(read, text, field, expected):
    assert total(read(text), field) == pytest.approx(expected)


@pytest.mark.parametrize(
    "text",
    [
        table("Date,Vaka,Vefat", "{d},{m},{n}"),
        table("Date,Shigellosis,Giardiasis", "{d},{m},{n}"),
        table("date,name,cases", "{d},Shigellosis,{m}", "{d},Giardiasis,{n}"),
        table("date,age,cases", "{d},5-17,{n}", "{d},18-64,{m}", "{d},Adults,{m}"),
        table("date,Total of Dengue Cases,Confirmed", "{d},{m},{n}"),
        table("日付,死亡者数,入院者数", "{d},{n},{m}"),
    ],
)
def test_without_evidence_it_asks(refused, text):
    assert "Choose from" in refused(text)


def test_a_total_for_the_year_starts_anew(read):
    weeks = [
        (2022, 49, 300),
        (2022, 50, 340),
        (2022, 51, 390),
        (2022, 52, 400),
        (2023, 1, 30),
        (2023, 2, 70),
    ]
    text = "\n".join(["Year,EW,Cumulative cases", *(",".join(map(str, week)) for week in weeks)])
    assert [row["cases"] for row in read(text)["rows"]][-5:] == [40, 50, 10, 30, 40]


def test_a_season_is_no_week_and_months_may_be_columns(read):
    rows = read("Season,Week,Cases\n2010/11,51,5\n2010/11,52,7\n2010/11,1,6")["rows"]
    assert [row["date"] for row in rows] == ["2010-12-20", "2010-12-27", "2011-01-03"]
    rows = read("Year,January,February,March,April\n2022,5,9,2,7\n2023,4,1,8,3")["rows"]
    assert (rows[1], rows[-1]) == (
        {"date": "2022-02-01", "cases": 9},
        {"date": "2023-04-01", "cases": 3},
    )


def test_a_region_is_found_in_whichever_column_holds_it(read):
    text = table(
        "date,state,city,cases", "{d},SP,Santos,{n}", "{d},SP,Campinas,{m}", "{d},RJ,Macae,{n}"
    )
    assert total(read(text, region="SP")) == 3 * TOTAL
    assert total(read(text, region="Santos")) == TOTAL


def test_reports_that_often_fall_are_additions(read):
    lines = [
        f"{{d}},2024-03-0{day},{cases}" for day, cases in ((1, 7), (2, 2), (3, 9), (4, 3), (5, 8))
    ]
    assert total(read(table("Refdatum,Meldedatum,AnzahlFall", *lines))) == 290


@pytest.mark.parametrize(
    ("heading", "negative", "positive"),
    [
        ("ResultValue", "N", "P"),
        ("sars_cov_2_pcr", "0", "1"),
        ("Result", "Non-reactive", "Reactive"),
    ],
)
def test_a_line_lists_negatives_are_no_cases(read, heading, negative, positive):
    reply = read(line_list(f"patient_id,date,{heading}", negative, negative, positive))
    assert (total(reply, "tests"), total(reply, "positives")) == (60, 20)


def test_a_line_list_with_findings_in_unknown_words_is_asked_about(read, refused):
    text = line_list("patient_id,date,tulema", "ei", "ei", "jah")
    assert "Is every row a case, or only some?" in refused(text)
    assert total(read(text, repeats="tulema=jah")) == 20
    assert total(read(text, repeats="add")) == 60


def test_a_swab_with_a_row_for_each_pathogen_is_one_test(read):
    panel = ("Influenza A,Detected", "Influenza B,Not detected", "RSV,Not detected")
    rows = [f"{240_000 + n},2024-02-{10 + n // 3},{cells}" for n in range(30) for cells in panel]
    reply = read("\n".join(["sample_id,date,analyte,result", *rows]), pathogen="Influenza")
    assert (total(reply, "tests"), total(reply, "positives")) == (30, 30)


def test_postcodes_are_not_counted(read, refused):
    text = line_list("postcode,notification_date,lga_code19", "17200", "16260")
    assert "Should its rows be counted?" in refused(text)
    assert total(read(text, cases="each row")) == 60


@pytest.mark.parametrize(
    ("text", "personal"),
    [
        (table("Name,Date,Tests,Positive", *(f"{name},{{d}},2,1" for name in PEOPLE)), "Alpha"),
        (table("Employee,Date,Tests,Positive", *(f"{name},{{d}},2,1" for name in PEOPLE)), "Alpha"),
        (line_list("case_id,date,Place of residence", "1 Sample Lane", "2 Sample Lane"), "Lane"),
        (line_list("case_id,date,Syntymäaika", "1990-01-01", "1991-02-23", "1985-05-05"), "1990"),
    ],
)
def test_names_addresses_and_births_do_not_come_back(client, read, text, personal):
    assert personal not in str(read(text))
    assert personal not in client.post("/api/v1/_preview/series", data=text.encode()).text
