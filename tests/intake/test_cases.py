"""Small made-up files, each with a trap that an agency's file has, and their right answers."""

import json
from pathlib import Path

import pytest

FOLDER = Path(__file__).parent / "cases"
CASES = json.loads((FOLDER / "cases.json").read_text(encoding="utf-8"))


@pytest.mark.parametrize("case", CASES, ids=[case["file"] for case in CASES])
def test_each_gives_its_total(read, case):
    query = case["query"]
    rows = read((FOLDER / case["file"]).read_bytes(), **query)["rows"]
    amounts = [row[case["field"]] for row in rows if case["from"] <= row["date"] <= case["to"]]
    assert sum(amounts) == pytest.approx(case["total"])
