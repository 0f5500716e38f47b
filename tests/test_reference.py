"""Published values, and those of an independent implementation, through the API."""

import json
from pathlib import Path

import pytest

pytestmark = pytest.mark.slow

CASES = json.loads((Path(__file__).parent / "reference_cases.json").read_text(encoding="utf-8"))


@pytest.mark.parametrize("case", CASES, ids=lambda case: f"{case['study']}: {case['name']}")
def test_reference_case(ask, case):
    summary = ask(case["study"], **case["parameters"])["summary"]
    for name, expected in case["expect"].items():
        if expected["value"] is None:
            assert summary[name] is None, name
        else:
            assert summary[name] == pytest.approx(expected["value"], abs=expected["within"]), name
