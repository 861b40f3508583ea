"""A belt, chain or rope over a driven pulley or drum: a linear axis, a conveyor, a hoist."""

from knowledge.axis import Mechanism
from knowledge.relations import pulley

MECHANISM = Mechanism("belt", pulley.LEVER, "drives", "drive_inertia", rules=pulley.rules)
