"""Speed fluctuation of a Cardan shaft."""

from collections.abc import Iterator

from knowledge.axis import Axis
from knowledge.rules import LECTURE, MECHANICS, Default, Relation, Rule

# Any arrangement behaves as one joint whose cos β is this factor.
_FACTORS = {
    "one": "cos(joint_angle)",
    "two_out_of_phase": "cos(joint_angle)**2",
    "two_in_phase": "1",
    "constant_velocity": "1",
}


def rules(axis: Axis) -> Iterator[Rule]:
    if not any(name.startswith("joint_") for name in axis.given | axis.asked):
        return
    joints = axis.option("joints") or "one"
    if _FACTORS[joints] == "1":
        yield Default("joint_factor", 1, "first", note=f"joints_{joints}", answers=True)
    else:
        yield Relation(f"joint_factor = {_FACTORS[joints]}", "cardan", LECTURE, note=f"joints_{joints}")
    for text in (
        "joint_max_speed = joint_input_speed / joint_factor",
        "joint_min_speed = joint_input_speed * joint_factor",
        "joint_speed_swing = joint_max_speed - joint_min_speed",
    ):
        yield Relation(text, "cardan", LECTURE)
    # The acceleration peaks where its derivative in φ vanishes: q·cos²2φ + cos 2φ − 2q = 0.
    sine_squared = "(1 - joint_factor**2)"
    for text in (
        f"joint_distortion = {sine_squared} / (1 + joint_factor**2)",
        "joint_worst_phase = acos(4 * joint_distortion / (1 + sqrt(1 + 8 * joint_distortion**2))) / 2",
        f"joint_max_acceleration = joint_input_speed**2 * joint_factor * {sine_squared} * sin(2 * joint_worst_phase)"
        f" / (1 - {sine_squared} * cos(joint_worst_phase)**2)**2",
    ):
        yield Relation(text, "cardan", MECHANICS)
