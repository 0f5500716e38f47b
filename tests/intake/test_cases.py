"""Small made-up files, each with a trap that an agency's file has, and their right answers."""

import json
from pathlib import Path

import pytest

FOLDER = Path(__file__).parent / "cases"
CASES = [
    case | {"file": folder / case["file"]}
    for folder in (FOLDER, FOLDER.with_name("misread"))
    for case in json.loads((folder / "cases.json").read_text(encoding="utf-8"))
]
# The only questions that these files may raise, each with its true answer.
ANSWERS = {"epiweek_2026.csv": {"dates": "mmwr", "cumulative": "none"}}
# Rates are not added up, so a region must be named.
REGIONS = {"scale_column_says_rate.csv": {"region": "Freedonia"}}


@pytest.mark.parametrize("case", CASES, ids=[case["file"].name for case in CASES])
def test_each_gives_its_total(post, refused, case):
    content, query = case["file"].read_bytes(), case["query"] | REGIONS.get(case["file"].name, {})
    for choice, answer in ANSWERS.get(case["file"].name, {}).items():
        assert case["may_ask"]
        assert refused(content, **query).startswith(f"{choice}: ")
        query |= {choice: answer}
    reply = post(content, **query)
    assert reply.status_code == 200, reply.text
    rows = [row for row in reply.json["rows"] if case["from"] <= row["date"] <= case["to"]]
    total = sum(row[case["field"]] for row in rows)
    assert total == pytest.approx(case["total"], abs=case.get("within", 1e-6))
    assert [text for text in case.get("never", ()) if text in reply.text] == []
