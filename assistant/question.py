"""A question: what is known about an axis and what is wanted of it."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from assistant.units import Measure

QUESTION_VERSION = 1


def _to_json(measures: Mapping[str, Measure]) -> dict[str, Any]:
    return {name: measure.to_json() for name, measure in measures.items()}


@dataclass(frozen=True)
class Body:
    name: str
    shape: str
    fields: Mapping[str, Measure] = field(default_factory=dict)
    material: str | None = None

    def to_json(self) -> dict[str, Any]:
        material = {"material": self.material} if self.material else {}
        return {"name": self.name, "shape": self.shape, **_to_json(self.fields), **material}


@dataclass(frozen=True)
class Question:
    mechanism: str = "rotary"
    bodies: tuple[Body, ...] = ()
    given: Mapping[str, Measure] = field(default_factory=dict)
    find: tuple[str, ...] = ()
    phases: tuple[Mapping[str, Measure], ...] = ()
    options: Mapping[str, str] = field(default_factory=dict)
    needs: tuple[str, ...] = ()
    """What a transmission must offer."""
    claims: Mapping[str, Measure] = field(default_factory=dict)
    """The user's own results. They are compared with the answer and never used in it."""

    @property
    def body_fields(self) -> dict[str, Measure]:
        """By the names that users know, such as `table.mass`."""
        return {f"{body.name}.{name}": measure for body in self.bodies for name, measure in body.fields.items()}

    def to_json(self) -> dict[str, Any]:
        """The form that `/v1/solve` takes."""
        optional = {
            "phases": [
                {"speed" if name == "linear_speed" else name: value for name, value in _to_json(phase).items()}
                for phase in self.phases
            ],
            "options": dict(self.options),
            "needs": list(self.needs),
            "claims": _to_json(self.claims),
        }
        return {
            "version": QUESTION_VERSION,
            "mechanism": self.mechanism,
            "bodies": [body.to_json() for body in self.bodies],
            "given": _to_json(self.given),
            "find": list(self.find),
            **{name: value for name, value in optional.items() if value},
        }
