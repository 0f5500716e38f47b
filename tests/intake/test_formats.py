"""Workbooks, JSON and archives, whole and damaged."""

import gzip
import io
import json
import sys
import zipfile

import pytest

from intake.formats.table import BadCell
from tests.intake.test_cases import FOLDER
from tests.intake.test_doubts import COUNTS, DAYS, column, file
from tests.intake.test_layouts import as_workbook

TABLE = file("date,cases", "{d},{n}").encode()
RECORDS = [{"date": str(day), "cases": count} for day, count in zip(DAYS, COUNTS, strict=True)]
IN_MILLISECONDS = [r | {"date": 1615334400000 + n * 86_400_000} for n, r in enumerate(RECORDS)]


def zipped(files):
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, inside in files.items():
            archive.writestr(name, inside)
    return content.getvalue()


FILES = {
    "xls": (FOLDER / "cases.xls").read_bytes(),
    "gzip": gzip.compress(TABLE),
    "zip": zipped({"data/t.csv": TABLE, "README.txt": "Hi", "__MACOSX/._t.csv": "x"}),
    "zipped workbook": zipped(
        {"t.xlsx": as_workbook([["date", "cases"], *zip(DAYS, COUNTS, strict=True)])}
    ),
    "records": json.dumps(RECORDS),
    "a record a line": "\n".join(map(json.dumps, RECORDS)),
    "wrapped": json.dumps({"count": 10, "fields": [{"id": "date"}], "result": {"rows": RECORDS}}),
    "features": json.dumps({"features": [{"attributes": record} for record in IN_MILLISECONDS]}),
    "inner objects": json.dumps([r | {"cases": {"new": r["cases"]}} for r in RECORDS]),
    "a NUL after a cell": TABLE.replace(b",45", b",45\0"),
    "a NUL in a date": TABLE.replace(b"03-12", b"03-1\x002"),
}


@pytest.mark.parametrize("content", FILES.values(), ids=FILES)
def test_each_format_gives_the_same_rows(read, content):
    assert read(content)["rows"] == RECORDS


@pytest.mark.parametrize(
    "document",
    [
        {"North": RECORDS, "South": RECORDS[:5]},
        [{"country": "North", "data": RECORDS}, {"country": "South", "data": RECORDS[:5]}],
    ],
)
def test_json_with_a_list_for_each_region_loses_none(read, document):
    assert column(read(json.dumps(document), region="South")) == COUNTS[:5]


def test_a_number_in_json_has_no_thousands_and_a_page_is_no_whole(read):
    result = read(
        json.dumps({"next": "?page=2", "results": [{"date": "2021-03-01", "cases": 1.234}]})
    )
    assert column(result) == [1.234]
    assert "one page of a longer reply" in result["notes"]


@pytest.mark.parametrize("cell", [b"#DIV/0!", b"#WERT!", b"Err:502", b"4\x005"])
def test_a_spoiled_cell_is_missing_and_its_row_is_named(read, noted, cell):
    content = TABLE.replace(b",45", b"," + cell)
    assert read(content)["rows"] == RECORDS[:2] + RECORDS[3:]
    assert noted(content)[BadCell.FAILED]["row"] == "4"


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (zipped({"a.csv": TABLE, "b.csv": TABLE}), "several files: “a.csv”, “b.csv”"),
        (zipped({"a.zip": zipped({"a.csv": TABLE})}), "another archive"),
        (zipped({"report.pdf": "%PDF"}), "no table"),
        (gzip.compress(TABLE)[:-12], "damaged"),
        (FILES["xls"][:700], "damaged"),
        (json.dumps(RECORDS)[:-9], "cut short"),
        ('{"error": "No such data"}', "no list of records"),
        ("[" * 100_000, "nested too deeply"),
    ],
    ids=lambda value: value if len(value) < 40 and isinstance(value, str) else "",
)
def test_a_file_that_cannot_be_opened_says_why(refused, content, message):
    assert message in refused(content)


@pytest.mark.parametrize("pack", [gzip.compress, lambda table: zipped({"a.csv": table})])
def test_an_archive_that_unpacks_to_too_much_is_refused(refused, monkeypatch, pack):
    monkeypatch.setattr("intake.formats.archives.LARGEST_FILE_BYTES", 2_000_000)
    assert "unpacks to more than 2 MB" in refused(pack(b"1,2\n" * 600_000), status=413)


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux limits a process's memory")
def test_a_small_ods_file_cannot_ask_for_gigabytes(refused):
    with zipfile.ZipFile(FOLDER / "cases.ods") as archive:
        parts = {name: archive.read(name) for name in archive.namelist()}
    endless = (
        b'<table:table-row table:number-rows-repeated="1000000"><table:table-cell '
        b'table:number-columns-repeated="90" office:value-type="float" office:value="1"/>'
        b"</table:table-row></table:table>"
    )
    parts["content.xml"] = parts["content.xml"].replace(b"</table:table>", endless)
    assert "too large" in refused(zipped(parts), status=413)


def test_cells_without_a_number_get_one_note_however_they_are_spelled(post):
    cells = ["<5", "<10", "suppressed", "#DIV/0!", "#REF!", 9, 14, 11, 8, 12]
    rows = [f"2021-03-{day + 10},{cell},<{day + 20}" for day, cell in enumerate(cells)]
    content = "\n".join(["date,positives,tests", *rows, "2021-03-20,7,90"])
    notes = post(content).json["notes"]
    assert sum("give no number" in note for note in notes) == 1
    assert sum("Such cells" in note for note in notes) == 1
