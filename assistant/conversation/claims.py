"""The user's own results are checked where they can be worked out. Otherwise they are simply givens."""

from collections.abc import Mapping

from msgspec.structs import replace

from assistant.conversation.facts import Facts
from assistant.question import Question
from assistant.reader import Reading
from assistant.units import Measure
from knowledge.quantities import QUANTITIES
from knowledge.relations.move import SPEEDS

_OFTEN_RESULTS = ("ratio", "life", "dynamic_load_rating", "axial_force")


def _torque_meant(facts: Facts) -> str:
    asked = [name for name in facts.question.find if name in QUANTITIES and QUANTITIES[name].kind.name == "torque"]
    is_computable = facts.steady or facts.accelerates or (facts.rated and asked)
    return (asked or facts.torque())[0] if is_computable else "load_torque"


def _is_result(name: str, facts: Facts) -> bool:
    if name in facts.question.given or (name.endswith(("efficiency", "factor")) and name not in facts.question.find):
        return False
    if name == "load_inertia":
        return facts.inertia
    if name in ("load_torque", "drive_torque"):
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


def _name_meant(name: str, measure: Measure, facts: Facts) -> str:
    given = facts.question.given
    if name == "torque":
        return _torque_meant(facts)
    if name == "load_inertia" and {"load_inertia", "ratio"} <= given.keys():
        return "reflected_inertia"
    if name == "axial_force" and facts.accelerates and facts.is_linear:
        return "peak_axial_force"
    is_unrounded = not float(measure.number).is_integer() and facts.rotor and facts.inertia
    return "optimal_ratio" if name == "ratio" and is_unrounded else name


def results_to_verify(question: Question, reading: Reading) -> dict[str, Measure]:
    """Stated values that the other givens lead to, where a check or that very value is asked for."""
    is_checking, facts = "verify" in reading.tags, Facts(question)
    asks_for_torque = any(wish.startswith("torque") for wish in reading.wishes)
    if not (is_checking or asks_for_torque):
        return {}
    has_weight = facts.inertia and facts.bears_weight
    is_worked_out = has_weight or (is_checking and facts.is_linear and facts.inertia)
    follows = {
        "reflected_inertia": is_checking and facts.has("ratio") and (question.bodies or facts.has("load_inertia")),
        "load_inertia": is_checking and (question.bodies or facts.has("moving_mass")),
        **dict.fromkeys(("load_torque", "drive_torque"), is_worked_out),
    }
    return {name: measure for name, measure in reading.given.items() if follows.get(name)}


def with_claims(question: Question, claims: Mapping[str, Measure]) -> Question:
    facts = Facts(question)
    named = {_name_meant(name, measure, facts): measure for name, measure in claims.items()}
    results = {name: measure for name, measure in named.items() if _is_result(name, facts)}
    inputs = {name: measure for name, measure in named.items() if name not in results}
    return replace(question, given={**question.given, **inputs}, claims=results)
