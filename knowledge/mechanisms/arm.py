"""An unbalanced load that turns about a horizontal axis, so that gravity acts on it."""

from knowledge.axis import Mechanism

MECHANISM = Mechanism("arm", lifts=True)
