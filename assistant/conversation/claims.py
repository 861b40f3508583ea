"""The user's own results are checked where they can be worked out. Otherwise they are simply givens."""

from collections.abc import Mapping
from dataclasses import replace

from assistant.conversation.facts import SPEEDS, Facts
from assistant.question import Question
from assistant.units import Measure
from knowledge.quantities import QUANTITIES

_OFTEN_RESULTS = ("ratio", "life", "dynamic_load_rating", "axial_force")


def _torque_meant(facts: Facts) -> str:
    asked = [name for name in facts.question.find if name in QUANTITIES and QUANTITIES[name].kind.name == "torque"]
    is_computable = facts.steady or facts.accelerates or (facts.rated and asked)
    return (asked or facts.torque())[0] if is_computable else "load_torque"


def _is_result(name: str, facts: Facts) -> bool:
    if name in facts.question.given:
        return False
    if name == "load_inertia":
        return facts.inertia
    if name == "load_torque":
        return facts.steady or facts.accelerates
    if name in ("drive_speed", "linear_speed"):
        return facts.has(*SPEEDS, "motor_rated_speed", "move_time")
    if name == "lead":
        return facts.has("linear_speed") and facts.has("motor_speed", "motor_rated_speed")
    return (
        name in facts.question.find
        or name in _OFTEN_RESULTS
        or not (QUANTITIES[name].is_input or QUANTITIES[name].sought)
    )


def with_claims(question: Question, claims: Mapping[str, Measure]) -> Question:
    facts = Facts(question)
    if "load_inertia" in claims and "load_inertia" in question.given and "ratio" in question.given:
        claims = {"reflected_inertia" if name == "load_inertia" else name: value for name, value in claims.items()}
    named = {_torque_meant(facts) if name == "torque" else name: measure for name, measure in claims.items()}
    results = {name: measure for name, measure in named.items() if _is_result(name, facts)}
    inputs = {name: measure for name, measure in named.items() if name not in results}
    return replace(question, given={**question.given, **inputs}, claims=results)
