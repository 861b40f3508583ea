"""A rack and pinion."""

from knowledge.axis import Mechanism
from knowledge.relations import pulley

MECHANISM = Mechanism("rack", pulley.LEVER, "drives", "drive_inertia", rules=pulley.rules)
