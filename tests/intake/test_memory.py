"""Small files that would take gigabytes, read by a process that has little memory to spare."""

import gzip
import io
import json
import subprocess
import sys
import time
import zipfile
from datetime import date, timedelta

import numpy as np
import pytest
import xlsxwriter

from intake.choices import Choices
from intake.errors import TooLargeError
from intake.formats import own_process
from intake.formats.column import Column
from intake.formats.json_records import read_records
from tests.intake.test_doubts import COUNTS, DAYS, column
from tests.intake.test_formats import RECORDS
from tests.servers import ROOT

SPARE_BYTES = 250_000_000
# Only this process gets the cap, and not the one that it starts to open a file.
UNDER_A_CAP = f"""
import json, resource, sys, psutil
from intake.errors import IntakeError
from intake.reading import read_files

cap = psutil.Process().memory_info().vms + {SPARE_BYTES}
resource.setrlimit(resource.RLIMIT_AS, (cap, resource.getrlimit(resource.RLIMIT_AS)[1]))
for path in sys.stdin:
    try:
        with open(path.strip(), "rb") as file:
            print(len(read_files(file.read()).rows()), "rows", flush=True)
    except (IntakeError, MemoryError) as error:
        print(type(error).__name__, ascii(str(error)), flush=True)
"""


def day(number):
    return date(1990, 1, 1) + timedelta(number)


def amid_rows(line):
    """A packed CSV file, in whose middle the line escapes any sample of the start or the end."""
    rows = [f"{day(n)},{n % 7},{'x' * 200}\n" for n in range(1200)]
    text = "".join(["date,cases,note\n", *rows[:1000], line, "\n", *rows[1000:]])
    return gzip.compress(text.encode(), 1)


def sharing_a_note(rows):
    content, note = io.BytesIO(), "n" * 32_000
    with xlsxwriter.Workbook(content) as book:
        sheet = book.add_worksheet()
        sheet.write_row(0, 0, ["date", "cases", "note"])
        for row in range(rows):
            sheet.write_row(row + 1, 0, [str(day(row)), row % 7, note])
    return content.getvalue()


def ten_million_cells():
    """A quarter of the most that a file may have. Its columns are tried as parts of the cases."""
    names, digits = ",".join(f"x{n}" for n in range(498)), ",".join("123456" * 83)
    rows = (f"{day(n)},{n % 7},{digits}" for n in range(20_000))
    return "\n".join([f"date,cases,{names}", *rows]).encode()


def archive_of_many_files():
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w") as archive:
        archive.writestr("a.csv", "")
        archive.filelist *= 20_000
    return content.getvalue()


LATER = day(1200)
WIDE_ROW = b"a," + b"x" * 200_000 + b"," * 10**6  # too wide only past the sample
LONG_NAME = {"k" * 10**6: dict.fromkeys(range(4000), 1)}  # which each inner name repeats
FILES = {
    "a shared note": (lambda: sharing_a_note(9_000), "9000 rows"),
    "a cell of many words": (lambda: amid_rows(f"{LATER},1," + "ab " * 5_000_000), "1201 rows"),
    "letters that unfold": (lambda: amid_rows(f"{LATER},1," + "ﷺ" * 3_000_000), "1201 rows"),
    "a hidden wide row": (lambda: amid_rows("," * 41_000_000), "40,000,000 cells"),
    "NUL bytes": (lambda: amid_rows("12\0" * 5_000_000), "full of NUL bytes"),
    "a wide first row": (lambda: WIDE_ROW + b"\n1,2" * 9000, "Row 1 has 1,000,002 cells"),
    "many cells": (ten_million_cells, "20000 rows"),
    "many files": (archive_of_many_files, "over 10,000 files"),
}


@pytest.fixture(scope="module")
def read_under_a_cap(tmp_path_factory):
    if sys.platform != "linux":
        pytest.skip("only Linux caps a process's memory")
    path, pipe = tmp_path_factory.mktemp("files") / "file", subprocess.PIPE
    command = ["env", "MALLOC_ARENA_MAX=1", sys.executable, "-c", UNDER_A_CAP]
    with subprocess.Popen(command, cwd=ROOT, stdin=pipe, stdout=pipe, text=True) as process:

        def read(content):
            path.write_bytes(content)
            print(path, file=process.stdin, flush=True)
            return process.stdout.readline()

        yield read


@pytest.mark.parametrize(("make", "outcome"), FILES.values(), ids=FILES)
def test_a_small_file_is_read_or_refused_in_little_memory(read_under_a_cap, make, outcome):
    assert outcome in read_under_a_cap(make())


@pytest.mark.slow
def test_a_workbook_that_takes_gigabytes_to_open_is_refused(read_under_a_cap):
    assert "too large to open" in read_under_a_cap(sharing_a_note(60_000))


@pytest.mark.slow
def test_json_that_takes_gigabytes_to_flatten_is_refused(read_under_a_cap):
    assert "too large to open" in read_under_a_cap(json.dumps([LONG_NAME]).encode())


def test_memory_is_watched_where_the_system_has_no_cap(refused, monkeypatch):
    monkeypatch.setattr(own_process, "MOST_OPENING_BYTES", 1_000_000)  # the child's cap stays
    assert "too large to open" in refused(json.dumps(RECORDS * 5000), status=413)


def test_opening_a_file_has_a_time_limit():
    with pytest.raises(TooLargeError):
        own_process.in_own_process(read_records, json.dumps(RECORDS * 5000), Choices(), seconds=0)


def test_a_fault_in_the_other_process_is_not_blamed_on_the_file():
    with pytest.raises(RuntimeError, match="TypeError"):
        own_process.in_own_process(time.sleep, 1, Choices())


def test_texts_count_at_their_size_in_memory(refused, monkeypatch):
    monkeypatch.setattr("intake.formats.cells.MOST_TEXT_BYTES", 1_000_000)
    rows = "".join(f"{day(n)},1,{n}{'ﷺ' * 50}\n" for n in range(1000))
    assert "over 1 MB of memory" in refused("date,cases,note\n" + rows, status=413)


def test_codes_of_one_byte_do_not_overflow_in_pairs():
    first, second = (
        Column.of_codes("", [str(n) for n in range(200)], codes)
        for codes in np.divmod(np.arange(200 * 200), 200)
    )
    assert not first.determines(second)
    assert first.joined("-", second)[-1] == "199-199"


def test_numbers_keep_their_spelling_past_the_first_block(read, monkeypatch):
    monkeypatch.setattr("intake.formats.delimited.BLOCK_CELLS", 10)
    rows = "".join(f"{day(n)};1.230\n" for n in range(50))
    assert column(read("date;cases\n" + rows)) == [1230] * 50


def test_long_names_that_differ_only_at_their_end_stay_apart(read):
    rows = [
        f"{day},{'Long ' * 300}{end},{count}"
        for day, count in zip(DAYS, COUNTS, strict=True)
        for end in "AB"
    ]
    result = read("\n".join(["date,region,cases", *rows]))
    assert len(result["regions"]) == 2
    assert column(result) == [2 * count for count in COUNTS]
