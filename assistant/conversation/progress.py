"""The question, and what is wanted of it, after one more message."""

from msgspec.structs import replace

from assistant import limits
from assistant.conversation.claims import results_to_verify, with_claims
from assistant.conversation.merge import merge
from assistant.conversation.state import State
from assistant.conversation.wishes import settle
from assistant.question import Question
from assistant.reader import Reading
from assistant.units import Measure
from knowledge.language import messages
from knowledge.relations.move import SPEEDS

_NEEDS_A_SPEED = frozenset({"running_power", "life", "dynamic_load_rating", "move_time", "drive_speed", "accel_time"})
_OFTEN_TALK = frozenset(
    {
        *("angle", "distance", "move_time", "accel_time", "dwell_time", "cycle_time", "acceleration", "life"),
        *("linear_speed", "output_speed", "external_force", "axial_force", "friction", "incline", "moving_mass"),
        *("screw_diameter", "screw_length", "backlash", "stiffness", "angular_error", "angular_acceleration"),
    }
)
_LOADS = frozenset({"load_inertia", "moving_mass"})


def starts_afresh(reading: Reading, state: State) -> bool:
    """A whole new problem, put without "start over"."""
    question = state.question
    if (
        not question
        or state.pending
        or reading.tags & {"what_if", "add"}
        or not reading.is_explicit
        or reading.facts < (2 if reading.wishes == ["load_inertia"] else 3)
    ):
        return False
    had_load = question.bodies or question.given.keys() & _LOADS
    has_load = any(part.fields.keys() & {"mass", "inertia"} for part in reading.parts) or reading.given.keys() & _LOADS
    return bool(had_load and has_load) or reading.mechanism not in (None, question.mechanism)


def _wishes(before: State, reading: Reading, question: Question) -> tuple[tuple[str, ...], bool]:
    """What is wanted now, and whether this message asked for it."""
    if reading.why_not:
        return ("ratio",), True
    if reading.wishes and reading.is_explicit:
        # In "… so that the inertia ratio stays under 4" that ratio is the condition, not the question.
        is_a_condition = "max_inertia_ratio" in reading.given and "motor_inertia" not in question.given
        return tuple(wish for wish in reading.wishes if wish != "inertia_ratio" or not is_a_condition), True
    if reading.claims or before.wishes or before.question:
        return before.wishes, False
    asks_for_a_verdict = "suffice" in reading.tags and (
        "ratio" in question.given or "motor_inertia" not in question.given
    )
    return (*reading.wishes, *(["check"] if asks_for_a_verdict else [])), False


def advanced(before: State, reading: Reading) -> tuple[Question, State]:
    """The question to answer, and the state to keep, which leaves out the user's claims."""
    unnamed = messages(reading.locale)["chat.unnamed_body"]
    merged = merge(before.question, reading, before.pending, unnamed)
    if results := results_to_verify(merged, reading):
        reading.claims |= results
        merged = replace(merged, given={name: each for name, each in merged.given.items() if name not in results})
    wishes, is_new = _wishes(before, reading, merged)
    stated, fresh = frozenset(reading.stated()), frozenset(wishes if is_new and before.question else ())
    question = settle(merged, wishes, fresh, stated, unnamed)
    if reading.claims:
        claimed = with_claims(question, reading.claims)
        wishes = wishes or tuple(claimed.claims)
        question = settle(claimed, wishes, fresh, stated.union(reading.claims), unnamed)
    is_reopened = merged.given.keys() - question.given.keys() - {"ratio"} or merged.bodies != question.bodies
    if before.chosen and is_reopened and "ratio" not in (*question.given, *question.find):
        question = replace(question, given={**question.given, "ratio": Measure(before.chosen)})
    if before.held and not reading.settles_doubt and stated.isdisjoint(before.pending):
        reading.unused.append(before.held)
    kept = replace(question, claims={}) if question.claims else question
    return question, State(reading.locale, kept, wishes[: limits.FINDS], earlier=before.history())


def with_the_unsaid(question: Question, reading: Reading) -> Question:
    """What a speaker leaves unsaid. It shows in the answer but is not kept, so later facts can replace it."""
    given, find, unsaid = question.given, set(question.find), {}
    is_choosing = not find.isdisjoint(("ratio", "gearbox", "motor", "transmission"))
    if {"stage_ratio", "motor_inertia"} <= given.keys() and "ratio" not in given and not is_choosing:
        unsaid["ratio"] = Measure(1)
        reading.remark("stage_only")
    has_speed = question.phases or not given.keys().isdisjoint((*SPEEDS, "mean_speed", "move_time"))
    is_up_to_the_torque = "move_time" in find and given.keys() & {"motor_torque", "motor_power"}
    if "motor_rated_speed" in given and find & _NEEDS_A_SPEED and not (has_speed or is_choosing or is_up_to_the_torque):
        unsaid["motor_speed"] = given["motor_rated_speed"]
        reading.remark("at_rated_speed")
    return replace(question, given={**given, **unsaid}) if unsaid else question


def without_side_questions(question: Question) -> Question | None:
    """Words such as "how far" and "pull" are often just talk. None if there are none, or nothing else."""
    main = tuple(name for name in question.find if name not in _OFTEN_TALK and "." not in name)
    return replace(question, find=main) if main and main != question.find else None
