"""Wind-up, lost motion and the two natural frequencies of a compliant gearbox."""

from collections.abc import Iterator

from knowledge.axis import Axis
from knowledge.rules import GUIDE, MECHANICS, Relation, Rule

_NAMES = (
    *("stiffness", "backlash", "windup", "angular_error", "position_error", "crossover_torque"),
    *("resonance_frequency", "antiresonance_frequency"),
)
_STEADY_LOADS = ("load_torque", "drive_torque", "external_torque", "external_force", "axial_force", "friction")


def rules(axis: Axis) -> Iterator[Rule]:
    if not axis.has(*_NAMES):
        return
    has_peak = axis.has_move or axis.phases or "peak_load_torque" in axis.given
    torque = "peak_load_torque" if has_peak and not (axis.has(*_STEADY_LOADS) or axis.has_gravity) else "load_torque"
    yield Relation(f"windup = {torque} / stiffness", "stiffness", GUIDE)
    yield Relation("crossover_torque = backlash * stiffness", "stiffness", GUIDE)
    radius = "error_radius" if axis.has("error_radius") else axis.mechanism.lever or "error_radius"
    for text in (
        "angular_error = backlash + windup",
        f"position_error = angular_error * {radius} / stage_ratio",
        "antiresonance_frequency = sqrt(stiffness / load_inertia) / (2 * pi)",
        "resonance_frequency = sqrt(stiffness * (1 / load_inertia + 1 / (motor_inertia * ratio**2))) / (2 * pi)",
    ):
        yield Relation(text, "stiffness", MECHANICS)
