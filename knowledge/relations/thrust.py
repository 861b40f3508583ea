"""The largest force along the travel, over a move or a duty cycle."""

from collections.abc import Iterator

from knowledge.axis import Axis
from knowledge.relations.duty_cycle import phase_names
from knowledge.relations.move_torque import largest, phases
from knowledge.rules import MECHANICS, Default, Relation, Rule


def rules(axis: Axis) -> Iterator[Rule]:
    if not axis.mechanism.is_linear:
        return
    if axis.phases or axis.has_move:
        forces = [f"{name}.force" for name in phase_names(axis)] or [phase.field("force") for phase in phases(axis)]
        yield Relation(f"peak_axial_force = {largest(forces)}", "phase_torque", MECHANICS)
    steady = Relation("peak_axial_force = axial_force", "load", MECHANICS)
    yield Default("peak_axial_force", steady, "last", note=None, answers=True)
