"""What a pinion, a pulley and a wheel share: travel at a radius."""

from collections.abc import Iterator

from knowledge.axis import Axis
from knowledge.rules import MECHANICS, Default, Relation, Rule

LEVER = "drive_radius"


def rules(axis: Axis) -> Iterator[Rule]:
    yield Relation("drive_radius = drive_diameter / 2", "geometry", MECHANICS)
    if axis.mechanism.shared_by == "drives":
        yield Default("drives", 1, "first", vanishes=True, note=None)
    yield Default("mechanism_efficiency", 1, vanishes=True)
