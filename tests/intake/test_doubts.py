"""Where a file could be misread, it is worked out and noted, or the user is asked."""

import io
import zipfile
from datetime import date, timedelta

import pytest
import xlsxwriter

import cli
from intake import limits
from intake.choices import Choices
from intake.errors import IntakeError
from intake.formats.date_formats import READINGS, DateNote
from intake.reading import read_files, read_tables
from intake.series.running_totals import RunningTotals
from studies.inputs.uploads import KINDS
from tests.intake.test_layouts import as_workbook

COUNTS = [31, 12, 45, 27, 8, 52, 19, 40, 23, 36]
DAYS = [date(2021, 3, 10) + timedelta(n) for n in range(len(COUNTS))]


def file(header, *lines):
    """Each line is repeated for every day, with {d} its date and {n} its count."""
    fields = [
        {"d": d, "n": n, "m": 60 - n, "big": 9 * n} for d, n in zip(DAYS, COUNTS, strict=True)
    ]
    return "\n".join([header, *(line.format(**day) for day in fields for line in lines)])


def column(result, measure="cases"):
    return [row.get(measure) for row in result["rows"]]


@pytest.mark.parametrize(
    ("text", "day"),
    [
        ("24/1/2020", "2020-01-24"),
        ("8. März 2020", "2020-03-08"),
        ("mar. 4 août 2020", "2020-08-04"),
        ("8 de marzo de 2020", "2020-03-08"),
        ("March 8th 2020", "2020-03-08"),
        ("2020/03/08 23:30:00+00", "2020-03-08"),
        ("3/28/2020 12:00:00 AM", "2020-03-28"),
        ("2020-W53", "2020-12-28"),
        ("KW 10/2020", "2020-03-02"),
        ("43898", "2020-03-08"),
    ],
)
def test_spellings_of_dates(read, text, day):
    assert read(f"date;cases\n{text};5")["rows"] == [{"date": day, "cases": 5}]


def test_day_and_month_are_worked_out_or_asked_for(read, noted, refused):
    run = "date,cases\n03/01/2021,5\n03/02/2021,3\n03/03/2021,4"
    assert column(read(run), "date")[0] == "2021-03-01"
    assert noted(run)[DateNote.MOST_REGULAR]["reading"] == READINGS["mdy"]
    doubtful = "date,cases\n03/01/2021,5\n04/02/2021,3"
    assert refused(doubtful).startswith("dates: Dates such as “03/01/2021” can be read in more")
    assert column(read(doubtful, dates="dmy"), "date") == ["2021-01-03", "2021-02-04"]


@pytest.mark.parametrize(
    "content",
    [
        file("date,age group,cases", "{d},0-59,{n}", "{d},60+,{m}"),
        file("date,age group,cases", "{d},0-59,{n}", "{d},60+,{m}", "{d},All ages,60"),
        file("date,age group,cases", "{d},0-29,30", "{d},30-59,20", "{d},60+,10"),
        file("jour;cl_age90;cas", "{d};9;{n}", "{d};19;{m}", "{d};0;60"),
        file("date,sex,age,cases", "{d},F,0-9,{n}", "{d},M,0-9,{m}", "{d},both,0-9,60"),
        file("date,indicator,count", "{d},cases,60", "{d},deaths,{n}"),
        file("date,region,cases", "{d},North,{n}", "{d},South,{m}", "{d},Utopia,60"),
        file("date,county,state,cases", "{d},A,X,{n}", "{d},A,Y,{m}", "{d},B,Y,0", "{d},C,Y,0"),
        file("date,cases", "{d},60", "{d},60"),
        file("date,cases", "{d},60") + "\nTotal,600",
    ],
)
def test_rows_that_share_a_date_count_everyone_once(read, content):
    assert column(read(content)) == [60] * len(DAYS)


def test_a_region_about_as_large_as_the_others_together_is_no_total(read):
    assert set(column(read(file("date,City,North,South", "{d},61,{n},{m}")))) == {121}


def test_rows_that_may_overlap_are_asked_about(read, refused):
    sources = file("date,source,cases", "{d},lab,{n}", "{d},ministry,{m}")
    assert "differ in “source”" in refused(sources)
    assert column(read(sources, repeats="source=lab")) == COUNTS
    assert "twice" in refused(file("date,age,cases", "{d},0-59,{m}", "{d},20-29,{n}"))
    assert "same date" in refused(file("date,cases", "{d},1", "{d},1", "{d},1"))
    bare = file("date,cases", "{d},{n}", "{d},{m}")
    assert "Rows 2 and 3 have the same date" in refused(bare)
    assert column(read(bare, repeats="add")) == [60] * len(DAYS)


@pytest.mark.parametrize(
    "content",
    [
        file("dep;jour;P;T;pop", "01;{d};{n};60;655171"),
        file("Date_of_statistics;Tested_with_result;Tested_positive", "{d};60;{n}"),
        file("DATE,TESTS_ALL,TESTS_ALL_POS", "{d},60,{n}"),
        file("Datum;Anzahl Testungen;Positiv getestet;Positivenanteil (%)", "{d};60;{n};1,5"),
        file("date,positive,negative", "{d},{n},{m}"),
        file("date,result,count", "{d},positive,{n}", "{d},negative,{m}"),
    ],
)
def test_words_for_tests_and_positives(read, content):
    result = read(content)
    assert (column(result, "positives"), set(column(result, "tests"))) == (COUNTS, {60})


@pytest.mark.parametrize("names", ["AR CA ID MA NY OR TX WA", "England Georgia Madrid"])
def test_regions_are_not_taken_for_column_words(read, names):
    content = file("date," + names.replace(" ", ","), "{d}" + ",{n}" * len(names.split()))
    assert read(content)["regions"] == names.split()


def test_regions_under_an_unknown_heading_go_by_name(read):
    content = file("Date,HB,HBName,DailyPositive", "{d},S01,Fife,{n}", "{d},S02,Tayside,{m}")
    assert read(content)["regions"] == ["Fife", "Tayside"]


def test_countries_among_hundreds_of_their_regions_are_totals(read):
    lines = [
        f"{{d}},Land {n},{name},{count}"
        for n in range(45)
        for name, count in ((f"North {n}", "{n}"), (f"South {n}", "{m}"), (f"Land {n}", 60))
    ]
    assert set(column(read(file("date,country,region,cases", *lines)))) == {45 * 60}


def test_a_missing_day_is_not_a_zero(read):
    result = read(
        "date,cases\n2021-03-01,5\n2021-03-02,3\n2021-03-03,4\n2021-03-04,NA\n2021-03-06,1"
    )
    assert column(result) == [5, 3, 4, 1]
    assert "skip 2 days, first after 2021-03-03: not counted as zero" in result["notes"]


def test_running_totals_and_steady_growth_are_told_apart(read, noted):
    def series(counts):
        return "date,cases\n" + "\n".join(f"{d},{n}" for d, n in zip(DAYS, counts, strict=True))

    growing = [10 * 2**n for n in range(len(DAYS))]
    assert column(read(series(growing))) == growing
    assert RunningTotals.NOT_TAKEN in noted(series(growing))
    assert column(read(series(growing), cumulative="cases"))[1:] == growing[:-1]
    late_start = series(9000 + sum(COUNTS[: n + 1]) for n in range(len(DAYS)))
    assert column(read(late_start)) == COUNTS[1:]
    assert RunningTotals.BACKLOG in noted(late_start)


def test_decimals_and_thousands(read):
    def value(cell, **query):
        return column(read(f"date;viral load\n2021-03-01;{cell}", **query), "value")[0]

    assert [value(cell) for cell in ("1.234,5", "1,234.5", "1 234,5")] == [1234.5] * 3
    assert (value("2,5E+12"), value("1.234"), value("1.234", decimal=",")) == (2.5e12, 1.234, 1234)
    assert column(read(as_workbook([["date", "cases"], [DAYS[0], 1.234]]))) == [1.234]


@pytest.mark.parametrize(
    ("encoding", "names"),
    [
        ("cp1250", ["Małopolskie", "Śląskie", "Łódzkie"]),
        ("cp1251", ["Москва", "Тверская область"]),
        ("shift_jis", ["東京都", "大阪府", "さいたま市"]),
        ("gbk", ["北京", "深圳", "湖北省", "Genève"]),
        ("big5", ["臺北市", "高雄市", "花蓮縣"]),
        ("euc_kr", ["서울", "부산", "경기도"]),
        ("cp1251", ["Київ", "Тула"]),  # these bytes also spell Chinese characters
    ],
)
def test_code_pages(read, encoding, names):
    content = file("data;region;cases", *(f"{{d}};{name};{{n}}" for name in names))
    assert set(read(content.encode(encoding))["regions"]) == set(names)


def test_accents_amid_latin_letters_are_not_japanese(read):
    content = file("date;region;cases", "{d};Sénégal;{n}", "{d};Pyrénées;{m}")
    assert {len(name) for name in read(content.encode("mac_roman"))["regions"]} == {7, 8}


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("", "empty"),
        ("<html><body>Sign in</body></html>", "web page"),
        (b"\x89PNG\r\n\x1a\n\x00\x00\x00\rIHDR", "not a table"),
        (b"PK\x03\x04broken", "damaged"),
        (file("date,cases", "{d},{n}").replace(",45", ",4S"), "Row 4 has “4S” under “cases”"),
        (file("date,cases", "{d},{n}").replace("03-12", "02-31"), "Row 4 has “2021-02-31”"),
        (file("date,cases", "{d},{n}").replace(",45", ",1,045"), "Row 4 has more cells"),
        (file("date,cases", "{d},{n}").replace(",45", ',"45'), "Row 4 opens a quotation"),
        (file("date,vaccinated", "{d},{n}"), "No column of cases"),
    ],
)
def test_a_file_that_cannot_be_used_names_the_cause_and_the_row(refused, content, message):
    assert message in refused(content)


def test_a_wrong_name_gets_the_right_ones(refused):
    content = file("date,region,cases", "{d},North,{n}", "{d},South,{m}")
    assert "Did you mean “North”?" in refused(content, region="Nroth")
    assert refused(content, cases="kases").startswith("cases: “kases” is not among")
    assert refused(content, kases="cases").startswith("kases: There is no such parameter")


def test_files_past_a_limit_are_refused(refused):
    assert "2,000,000 rows" in refused(b"1,2\n" * (limits.MOST_ROWS + 2), status=413)
    far = io.BytesIO()
    with xlsxwriter.Workbook(far) as book:
        book.add_worksheet().write_row(1_000_000, 4000, [1])
    assert "40,000,000 cells" in refused(far.getvalue(), status=413)


def test_a_workbook_that_unpacks_to_too_much_is_refused(refused):
    content = io.BytesIO(as_workbook([["date", "cases"], [DAYS[0], 1]]))
    with zipfile.ZipFile(content, "a", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/padding.xml", b" ")
        archive.getinfo("xl/padding.xml").file_size = limits.LARGEST_UNPACKED_BYTES
    assert "unpacks to more than 400 MB" in refused(content.getvalue(), status=413)


def rows_of(kind, text):
    choices = Choices()
    return KINDS[kind].read(read_tables([text.encode()], choices), choices).rows


@pytest.mark.parametrize("kind", KINDS)
def test_each_template_reads_as_it_stands(kind):
    header, *lines = KINDS[kind].template
    rows = rows_of(kind, "\n".join([header, *lines]))
    assert [set(row) for row in rows] == [set(header.split(","))] * len(lines)


def test_lists_without_headers_with_repeats_and_with_faults():
    assert rows_of("contacts", "Ann,Bo\nBo,Ann\nBo,Bo\nAnn,Cy") == [
        {"person": "Ann", "contact": "Bo", "weight": 2},
        {"person": "Ann", "contact": "Cy", "weight": 1},
    ]
    with pytest.raises(IntakeError, match="Row 3 repeats “North”"):
        rows_of("populations", "region,population\nNorth,5\nnorth,6")
    with pytest.raises(IntakeError, match="Row 2 has a negative"):
        rows_of("commuters", "from,to,people\nA,B,-5\nB,A,6")


def test_the_command_line_reads_files_too(tmp_path, capsys):
    positives, tests = tmp_path / "a.csv", tmp_path / "b.csv"
    positives.write_text(file("date,North,South", "{d},{n},{m}"))
    tests.write_text(file("date,North,South", "{d},{big},900"))
    assert cli.main(["inspect", str(positives), str(tests), "--region", "North"]) == 0
    shown = capsys.readouterr().out
    assert "Rows: 10, from 2021-03-10 to 2021-03-19" in shown
    assert "date,tests,positives\n2021-03-10,279,31" in shown
    assert (
        cli.main(["run", "monitor", "--series", f"{positives},{tests}", "--region", "North"]) == 0
    )
    assert '"positivity": 0.111' in capsys.readouterr().out
    assert cli.main(["inspect", str(tmp_path / "absent.csv")]) == 1


def test_regions_that_are_all_totals_are_refused_for_that_reason():
    content = file("date,region,cases", "{d},Total North,{n}", "{d},Total South,{m}")
    dataset = read_files(content.encode())
    with pytest.raises(IntakeError, match="only totals"):
        dataset.regional_rows(1000, Choices())
