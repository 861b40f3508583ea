"""A load that turns about a vertical or balanced axis: a table, a roller, a spindle."""

from knowledge.axis import Mechanism

MECHANISM = Mechanism("rotary")
