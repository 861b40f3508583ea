"""Numbers and units as people write them. pint supplies every factor, and never sees their text."""

from assistant.units.grammar import NO_UNIT, Unit, read_unit
from assistant.units.measure import Measure, read_measure
from assistant.units.text import normalise

__all__ = ["NO_UNIT", "Measure", "Unit", "normalise", "read_measure", "read_unit"]
