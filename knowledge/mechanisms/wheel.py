"""A vehicle. Inertia and torque are per driven wheel, and each driven wheel has its own motor."""

from collections.abc import Iterator

from knowledge.axis import Axis, Mechanism
from knowledge.relations import pulley
from knowledge.rules import Default, Rule


def _rules(axis: Axis) -> Iterator[Rule]:
    yield Default("driven_wheels", 1, vanishes=True, note="one_wheel")
    yield from pulley.rules(axis)


MECHANISM = Mechanism("wheel", pulley.LEVER, "driven_wheels", "drive_inertia", rules=_rules)
