"""Random series, written as people save them, must read back as they were."""

import csv
import io
from contextlib import suppress
from datetime import date, timedelta

import numpy as np
import pytest
import xlsxwriter
from hypothesis import given, settings
from hypothesis import strategies as st

from intake.choices import Choices
from intake.errors import IntakeError
from intake.reading import read_files, read_tables
from studies.inputs.uploads import KINDS

pytestmark = pytest.mark.slow

REGIONS = ["Zürich", "Genève", "Lower Saxony"]
HEADINGS = [
    ("date", "region", "cases"),
    ("Datum", "Kanton", "Fälle"),
    ("jour", "département", "cas confirmés"),
    ("Fecha", "Provincia", "Casos"),
]
DATES = ["%Y-%m-%d", "%d.%m.%Y", "%d/%m/%y", "%m/%d/%Y", "%Y%m%d", "%d %B %Y", "%b %d, %Y"]
DATES += ["%Y-%m-%dT18:00:00Z", "%a %d-%b-%y"]
ENCODINGS = ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "cp1252", "xlsx"]


def as_workbook(rows):
    content = io.BytesIO()
    with xlsxwriter.Workbook(content, {"default_date_format": "d mmm yy"}) as book:
        book.add_worksheet("Notes").write(0, 0, "Simulated figures")
        sheet = book.add_worksheet("Data")
        for number, row in enumerate(rows):
            sheet.write_row(number, 0, row)
    return content.getvalue()


@st.composite
def files(draw):
    """A file's bytes, and the rows that each region should give."""

    def one_of(*options):
        return draw(st.sampled_from(options))

    random = np.random.default_rng(draw(st.integers(0, 999)))
    start, step = draw(st.dates(date(2020, 1, 1), date(2024, 1, 1))), one_of(1, 7)
    days = [start + timedelta(step * n) for n in range(draw(st.integers(14, 30)))]
    counts = {name: random.integers(500, 4000, len(days)) for name in REGIONS}
    written = {name: one.cumsum() for name, one in counts.items()} if one_of(0, 1) else dict(counts)
    if one_of(0, 1):
        written["Total"] = sum(written.values())

    encoding, spelling, group = one_of(*ENCODINGS), one_of(*DATES), one_of("", ",", ".", "'", " ")

    def day(n):
        return days[n] if encoding == "xlsx" else days[n].strftime(spelling)

    def count(name, n):
        number = int(written[name][n])
        return number if encoding == "xlsx" else f"{number:,}".replace(",", group)

    order = range(len(days))[:: one_of(1, -1)]
    heading = list(map(one_of(str, str.upper, str.lower), one_of(*HEADINGS)))
    rows = one_of(
        [heading, *([day(n), name, count(name, n)] for n in order for name in written)],
        [[heading[0], *written], *([day(n), *(count(name, n) for name in written)] for n in order)],
        [[heading[1], *map(day, order)], *([r, *(count(r, n) for n in order)] for r in written)],
    )
    rows.insert(draw(st.integers(1, len(rows))), [])
    rows = one_of([], [["Weekly report, 2021"], []]) + rows + one_of([], [[], ["Source: a, b"]])
    expected = {
        name: [{"date": d, "cases": int(n)} for d, n in zip(days, amounts, strict=True)]
        for name, amounts in (counts | {"": sum(counts.values())}).items()
    }
    if encoding == "xlsx":
        return as_workbook(rows), expected
    text = io.StringIO()
    csv.writer(text, delimiter=one_of(*",;\t"), lineterminator=one_of("\n", "\r\n")).writerows(rows)
    return text.getvalue().encode(encoding), expected


@settings(max_examples=80)
@given(files())
def test_any_layout_reads_back(file):
    content, expected = file
    dataset = read_files(content)
    assert {name: dataset.rows(name) for name in expected} == expected


@settings(max_examples=100)
@given(files(), st.integers(0, 999), st.sampled_from(list(KINDS.values())))
def test_mangled_bytes_give_rows_or_a_message(file, seed, upload):
    content, random = bytearray(file[0]), np.random.default_rng(seed)
    for place in random.integers(0, len(content), random.integers(1, 9)):
        junk = random.choice(list(b'\x00\xff\n",;-.09eW '), random.integers(3))
        content[place : place + random.choice([0, 1, 40, 4000])] = bytes(list(junk))
    choices = Choices()
    with suppress(IntakeError):
        assert upload.read(read_tables([bytes(content)], choices), choices).rows
