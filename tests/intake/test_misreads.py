"""Files that look like something they are not."""

from datetime import date, timedelta

import pytest

import cli
from intake.columns.row_dates import Dating
from intake.errors import IntakeError
from intake.formats.date_formats import DateNote
from intake.series.dataset import Sum
from intake.series.running_totals import RunningTotals
from tests.intake.test_doubts import COUNTS, DAYS, column, file, rows_of

WAVE = [1200, 1500, 2100, 2900, 4100, 5200, 6900, 8100, 8800, 9100]
UKHSA = "topic,geography_type,geography,metric,sex,age,year,epiweek,date,metric_value"


def series(header, cells, step=1):
    days = (date(2021, 3, 1) + timedelta(step * n) for n in range(len(cells)))
    return "\n".join([header, *(f"{day},{cell}" for day, cell in zip(days, cells, strict=True))])


@pytest.mark.parametrize("counts", [WAVE, [3, 5, 9, 14, 22, 30, 47, 60, 91, 130, 160, 240]])
def test_a_short_rising_wave_is_no_running_total(read, noted, counts):
    content = series("week,cases", counts, 7)
    assert column(read(content)) == counts
    assert RunningTotals.NOT_TAKEN in noted(content)
    assert column(read(series("week,cases_all", counts, 7))) == counts
    wide = series("date,North,South,East,West", [f"{n},{n},{n},{n}" for n in counts])
    assert column(read(wide, region="North")) == counts


def test_a_longer_wave_is_asked_about(read, refused):
    counts = [500, 560, 650, 780, 950, *WAVE, 9200]
    assert refused(series("week,cases", counts, 7)).startswith("cumulative: ")
    assert column(read(series("week,cases", counts, 7), cumulative="none")) == counts


@pytest.mark.parametrize("name", ["National Capital Region", "Somme", "All Saints"])
def test_a_place_with_a_word_for_total_is_added(read, name):
    lines = [f"{{d}},X,{name},20", "{d},X,A,{n}", "{d},X,B,{m}"]
    content = file("date,country,region,cases", *lines)
    assert set(column(read(content))) == set(column(read(content, regions="country"))) == {80}
    assert len(rows_of("populations", f"region,population\n{name},20\nA,50\nB,45")) == 3
    assert len(rows_of("commuters", f"from,to,people\n{name},A,5\nA,{name},6\nB,A,9\nA,B,9")) == 4


def test_a_capital_may_be_largest_and_a_total_may_exceed_its_parts(read):
    for name, cases in (("National Capital Region", 160), ("National", 100), ("All areas", 100)):
        content = file("date,region,cases", f"{{d}},{name},100", "{d},A,{n}", "{d},B,{m}")
        assert set(column(read(content))) == {cases}


@pytest.mark.parametrize("name", ["pathogen", "series 1"])
def test_pathogens_are_not_added_up(read, refused, name):
    content = file(f"date,{name},tests,positives", "{d},Influenza,90,{m}", "{d},RSV,90,{n}")
    assert refused(content).startswith("pathogen: ")
    assert column(read(content, pathogen="RSV"), "positives") == COUNTS
    assert column(read(content, repeats=f"{name}=RSV"), "positives") == COUNTS


def test_a_column_for_each_pathogen_is_asked_about(read, refused):
    content = file("date,Influenza,RSV", "{d},{m},{n}")
    assert refused(content).startswith("pathogen: ")
    assert column(read(content, pathogen="RSV")) == column(read(content, cases="RSV")) == COUNTS


@pytest.mark.parametrize("names", ["cases_male,cases_female", "cases_north,cases_south"])
def test_columns_of_parts_are_added_up(read, names):
    assert set(column(read(file(f"date,{names}", "{d},{n},{m}")))) == {60}
    assert set(column(read(file(f"date,{names},cases", "{d},{n},{m},70")))) == {70}


def test_columns_that_may_overlap_are_added_only_on_request(read, refused):
    content = file("date,cases_pcr,cases_antigen", "{d},{n},{m}")
    assert "“cases_pcr”, “cases_antigen”, “cases_pcr and cases_antigen”" in refused(content)
    assert column(read(content, cases="cases_pcr")) == COUNTS
    assert "left out: “cases_antigen”" in read(content, cases="cases_pcr")["notes"]
    assert set(column(read(content, cases="cases_pcr and cases_antigen"))) == {60}


@pytest.mark.parametrize(
    ("metric", "measure"), [("testing_PCRcountByDay", "tests"), ("cases_casesByDay", "cases")]
)
def test_a_column_names_the_one_measure(read, metric, measure):
    line = f"COVID-19,Nation,England,COVID-19_{metric},all,all,2021,10,{{d}},{{n}}"
    result = read(file(UKHSA, line))
    assert (column(result, measure), result["regions"]) == (COUNTS, ["England"])


def test_deaths_are_never_called_cases(read):
    result = read(file("date,indicator,value", "{d},deaths,{n}"))
    assert (column(result), set(column(result, "counted"))) == (COUNTS, {"deaths"})


@pytest.mark.parametrize(
    ("header", "cell", "query", "day", "note"),
    [
        ("date", "2021-02-28T23:00:00.000Z", {}, "2021-03-01", DateNote.LOCAL_MIDNIGHT),
        ("date", "1614553200000", {}, "2021-03-01", DateNote.LOCAL_MIDNIGHT),
        ("date", "2021-02-28T23:00:00Z", {"dates": "ymd"}, "2021-02-28", DateNote.KEPT_IN_UTC),
        ("date", "2021-02-28T15:00:00Z", {}, "2021-02-28", DateNote.KEPT_IN_UTC),
        ("date", "2021-02-28T15:00:00Z", {"dates": "local"}, "2021-03-01", DateNote.LOCAL_MIDNIGHT),
        ("week_ending", "2021-03-07", {}, "2021-03-01", Dating.WEEK_ENDS),
        ("MMWR Year,MMWR Week", "2025,53", {}, "2025-12-28", DateNote.MMWR_WEEKS),
        ("MMWR Year,MMWR Week", "2021,1", {}, "2021-01-03", DateNote.MMWR_WEEKS),
        ("year,week", "2025,53", {}, "2025-12-28", DateNote.MMWR_WEEKS),
        ("year,week", "2026,1", {"dates": "mmwr"}, "2026-01-04", DateNote.MMWR_WEEKS),
        ("Jahr,KW", "2026,1", {}, "2025-12-29", DateNote.ISO_WEEKS),
    ],
)
def test_a_row_is_dated_by_its_first_local_day(read, noted, header, cell, query, day, note):
    content = f"{header},cases\n{cell},5"
    assert read(content, **query)["rows"] == [{"date": day, "cases": 5}]
    assert note in noted(content, **query)


def test_rolling_weeks_count_everyone_once(read, noted):
    rows = (f"{d}-{d + timedelta(6)};{n};60" for d, n in zip(DAYS, COUNTS, strict=True))
    result = read(content := "\n".join(["semaine_glissante;P;T", *rows]))
    assert column(result, "date") == ["2021-03-12", "2021-03-19"]
    assert column(result, "positives") == [COUNTS[2], COUNTS[9]]
    assert noted(content)[Dating.OVERLAP]["days"] == 7


@pytest.mark.parametrize("cell", ["#DIV/0!", "inf", "about 1500"])
def test_a_bad_cell_does_not_make_the_first_row_the_header(post, cell):
    reply = post(series("date,cases", [cell, *COUNTS])).json
    assert f"Row 2 has “{cell}” under “cases”" in str(reply)
    assert [row["cases"] for row in reply.get("rows", [])] == ([] if "about" in cell else COUNTS)
    with pytest.raises(IntakeError, match=r"Row 2 has .* under “population”"):
        rows_of("populations", f"region,population\nNorth,{cell}\nSouth,500\nEast,700")


def test_weights_are_no_people():
    assert rows_of("contacts", "weight,person,contact\n3,Ann,Bo\n2,Bo,Cy") == [
        {"person": "Ann", "contact": "Bo", "weight": 3},
        {"person": "Bo", "contact": "Cy", "weight": 2},
    ]
    with pytest.raises(IntakeError, match="No column was found for “Contact”"):
        rows_of("contacts", "person,weight\nAnn,3\nBo,2")


def test_a_sum_leaves_out_tests_without_their_positives_and_says_so(read, noted):
    content = file("date,region,tests,positives", "{d},North,{big},{n}", "{d},South,900,")
    assert noted(content)[Sum.LACKS_REGIONS]["dates"] == "10 dates"
    for measure in ("tests", "positives"):
        assert column(read(content), measure) == column(read(content, region="North"), measure)


def test_a_blank_in_the_first_row_does_not_reorder_the_printed_columns(tmp_path, capsys):
    path = tmp_path / "blank.csv"
    path.write_text(series("date,cases,tests", [",90", "7,80", "5,95"]))
    assert cli.main(["inspect", str(path), "--csv"]) == 0
    assert capsys.readouterr().out.startswith("date,cases,tests\n2021-03-01,,90\n")


@pytest.mark.parametrize("cell", ["5.170E+03", '"5,170E+03"', "5.17e3", "517E1", "5170.000e0"])
def test_a_mark_before_an_exponent_is_a_decimal_one(read, cell):
    assert read(series("date,cases", [cell, 4000, cell]))["rows"][0]["cases"] == 5170


def test_a_region_is_refused_where_the_file_names_none(refused, tmp_path, capsys):
    content = series("date,cases", COUNTS)
    assert refused(content, region="Northmoor").startswith("region: The file names no regions")
    (tmp_path / "a.csv").write_text(content)
    assert cli.main(["run", "monitor", "--series", str(tmp_path / "a.csv"), "--region", "Uri"]) == 0
    assert "all of it was taken as “Uri”" in capsys.readouterr().err


def test_rows_that_were_asked_for_are_never_passed_over(read, refused):
    content = file("date,age,cases", "{d},0-59,{n}", "{d},60+,{m}")
    assert column(read(content, repeats="age=0-59")) == COUNTS
    assert refused(content, repeats="sex=F").startswith("repeats: ")
    assert refused(content, pathogen="RSV").startswith("pathogen: ")


def test_tests_are_not_paired_with_anothers_positives(read, refused):
    content = file("date,flu_tests,rsv_tests,rsv_pos,flu_pos", "{d},90,80,{m},{n}")
    assert refused(content, pathogen="RSV", tests="flu_tests").startswith("pathogen: ")
    one_pair = file("date,tests,flu_tests,flu_positives", "{d},900,90,{n}")
    assert set(column(read(one_pair), "tests")) == {90}


def test_areas_of_several_kinds_that_do_not_agree_are_asked_about(read, refused):
    lines = ["{d},A,city,{n}", "{d},B,city,{m}", "{d},C,district,20", "{d},D,district,5"]
    content = file("date,area,area type,cases", *lines)
    assert "“area type=city”, “area type=district”, “add”" in refused(content)
    assert set(column(read(content, repeats="add"))) == {85}
    assert column(read(content, region="A")) == COUNTS


def test_a_skipped_week_53_in_iso_notation_is_asked_about(read, refused):
    content = "week,cases\n2026-W51,5\n2026-W52,3\n2027-W01,8"
    assert refused(content).startswith("dates: ")
    assert column(read(content, dates="weeks"), "date")[1:] == ["2026-12-21", "2027-01-04"]
    assert "skip 1 week," in read(content.replace("week", "ISO week") + "\n2027-W02,4")["notes"]


@pytest.mark.parametrize(
    ("content", "answer"),
    [
        (file("date,rash,nausea", "{d},{n},{m}"), "the column names=rash"),
        (file("date,what,n", "{d},Rash,{n}", "{d},Nausea,{m}"), "what=Rash"),
    ],
)
def test_names_that_may_be_no_places_are_added_only_on_request(read, refused, content, answer):
    assert refused(content).startswith("repeats: ")
    assert column(read(content, repeats=answer)) == column(read(content, region="rash")) == COUNTS
    assert set(column(read(content, repeats="add"))) == {60}


@pytest.mark.parametrize(
    ("header", "tests"),
    [
        ("tests_male,tests_female,positives_male,positives_female", 180),
        ("flu_a_tests,flu_b_tests,flu_a_pos,flu_b_pos", 90),
    ],
)
def test_parts_have_their_own_tests_and_types_share_them(read, header, tests):
    result = read(file(f"date,{header}", "{d},90,90,{n},{m}"))
    assert (set(column(result, "tests")), set(column(result, "positives"))) == ({tests}, {60})


def test_continents_are_parts_where_no_country_is_listed(read):
    lines = ["{d},Europe,{n}", "{d},Africa,{m}", "{d},Western Pacific,7"]
    assert set(column(read(file("date,region,cases", *lines)))) == {67}


def test_a_region_that_follows_the_sum_of_the_others_is_asked_about(read, refused):
    content = series("date,Veridia,North,South", [f"{11 * n},{5 * n},{6 * n - 9}" for n in COUNTS])
    assert refused(content).startswith("total: “Veridia” may be the total")
    assert column(read(content, total="Veridia")) == [11 * n for n in COUNTS]
    assert column(read(content, total="-")) == [22 * n - 9 for n in COUNTS]
