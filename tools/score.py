"""Scores sets of questions: `python -m tools.score FILE ...`. docs/accuracy.md describes the method."""

import json
import math
import re
import sys
from collections import Counter
from pathlib import Path
from typing import Any

from assistant import Answer, ask, solve


def cases_in(path: Path) -> list[dict[str, Any]]:
    cases: list[dict[str, Any]] = json.loads(path.read_text(encoding="utf-8"))["cases"]
    return cases


def talk(first: str, *others: str, **options: Any) -> Answer:
    """The last answer of a conversation whose state travels as JSON, as it does for a client."""
    answer = ask(first, **options)
    for message in others:
        answer = ask(message, json.loads(json.dumps(answer.state)), **options)
    return answer


def _last_answer(case: dict[str, Any]) -> Answer:
    return solve(case["question"]) if "question" in case else talk(*case["turns"], locale=case.get("locale"))


def faults(case: dict[str, Any]) -> dict[str, str]:
    """What is amiss, each as `wrong` (a false statement) or `unanswered`. Empty when the case is right."""
    answer, wanted = _last_answer(case), case.get("status", "answered")
    if answer.status not in wanted:
        return {f"status {answer.status}": "wrong" if answer.status in ("answered", "infeasible") else "unanswered"}
    found = {}
    for names, expected in case.get("expect", {}).items():
        values = [answer.values[name].value for name in names.split("|") if name in answer.values]
        if not any(math.isclose(value, expected, rel_tol=case.get("tolerance", 0.01)) for value in values):
            found[f"{names} is {values}, not {expected}"] = "wrong" if values else "unanswered"
    verdicts = {check.name: check.verdict for check in answer.checks}
    for name, expected in case.get("checks", {}).items():
        if (verdict := verdicts.get(name, "not_checked")) != expected:
            found[f"check {name} is {verdict}"] = "unanswered" if verdict == "not_checked" else "wrong"
    if "missing" in case and set(case["missing"]).isdisjoint(answer.missing):
        found[f"asked for {answer.missing}"] = "unanswered"
    lacking = (pattern for pattern in case.get("reply_has", ()) if not re.search(pattern, answer.reply, re.IGNORECASE))
    return found | {f"reply lacks {pattern}": "unanswered" for pattern in lacking}


def main() -> None:
    for path in map(Path, sys.argv[1:]):
        outcomes: Counter[str] = Counter()
        for case in cases_in(path):
            found = faults(case)
            outcomes[max(found.values(), default="right")] += 1
            for fault, kind in found.items():
                print(f"  {kind}: {case['id']}: {fault}")
        print(f"{path.name}: {outcomes['right']} of {outcomes.total()} right, {outcomes['wrong']} wrong")


if __name__ == "__main__":
    main()
