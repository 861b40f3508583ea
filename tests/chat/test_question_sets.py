"""The model-written question sets of docs/accuracy.md, kept as regression tests."""

from pathlib import Path

import pytest

from tools.score import cases_in, faults

SETS = sorted((Path(__file__).parent / "question_sets").glob("*.json"))


@pytest.mark.parametrize(
    "case", [pytest.param(case, id=f"{path.stem}-{case['id']}") for path in SETS for case in cases_in(path)]
)
def test_case(case):
    assert faults(case) == {}
