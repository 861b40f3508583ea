"""What gearwise gives back."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, NamedTuple

from assistant.analysis.solution import Solution, Status, Verdict
from assistant.document import Section
from assistant.question import Question
from assistant.render import markdown, plain_text, sections_to_json


class Value(NamedTuple):
    value: float
    """In SI."""
    unit: str
    display: str


class Step(NamedTuple):
    section: str
    quantity: str
    formula: str
    substituted: str
    """Empty where there is nothing to calculate, as for a figure from a catalogue."""
    result: str
    latex: str
    source: str
    relation: str = ""
    """The relation that `formula` is a rearrangement of."""


class Check(NamedTuple):
    name: str
    verdict: Verdict
    text: str


class Range(NamedTuple):
    """In SI. An end that nothing limits is None."""

    low: float | None
    high: float | None
    low_limit: str | None
    high_limit: str | None
    unit: str
    display: str


class Candidate(NamedTuple):
    ratio: float
    stages: int | None
    values: Mapping[str, float]
    verdicts: Mapping[str, Verdict]
    recommended: bool


class Part(NamedTuple):
    """A catalogue part that the answer names."""

    kind: str
    model: str
    role: str
    """`recommended`, `alternative`, or `named` by the user."""
    source: str
    ratio: float | None = None
    margin: float | None = None
    """The factor by which the load can grow."""
    unverified: tuple[str, ...] = ()
    """Ratings that are required of it and not published."""


@dataclass(frozen=True)
class Answer:
    status: Status
    sections: tuple[Section, ...]
    locale: str
    question: Question = field(default_factory=Question)
    values: Mapping[str, Value] = field(default_factory=dict)
    steps: tuple[Step, ...] = ()
    checks: tuple[Check, ...] = ()
    ranges: Mapping[str, Range] = field(default_factory=dict)
    alternatives: Mapping[str, tuple[Value, ...]] = field(default_factory=dict)
    candidates: tuple[Candidate, ...] = ()
    parts: tuple[Part, ...] = ()
    missing: tuple[str, ...] = ()
    suggestions: tuple[str, ...] = ()
    state: Mapping[str, Any] | None = None
    """From `ask`: to be passed back with the next message."""
    solution: Solution | None = field(default=None, repr=False, compare=False)
    """What the answer was worded from, for its charts."""

    def _texts(self, role: str) -> tuple[str, ...]:
        return tuple([line.text for section in self.sections if section.role == role for line in section.lines])

    @property
    def assumptions(self) -> tuple[str, ...]:
        return self._texts("assumptions")

    @property
    def warnings(self) -> tuple[str, ...]:
        return self._texts("warnings")

    @cached_property
    def reply(self) -> str:
        """The whole answer as Markdown."""
        return markdown(self.sections)

    @cached_property
    def text(self) -> str:
        """The whole answer as plain text."""
        return plain_text(self.sections)

    def to_json(self) -> dict[str, Any]:
        return {
            "status": self.status,
            "reply": self.reply,
            "locale": self.locale,
            "values": {
                name: {"value": value, "unit": unit, "display": shown}
                for name, (value, unit, shown) in self.values.items()
            },
            "steps": [step._asdict() for step in self.steps],
            "checks": [check._asdict() for check in self.checks],
            "ranges": {name: each._asdict() for name, each in self.ranges.items()},
            "alternatives": {name: [each._asdict() for each in roots] for name, roots in self.alternatives.items()},
            "candidates": [
                {"ratio": ratio, "stages": stages, "values": values, "verdicts": verdicts, "recommended": recommended}
                for ratio, stages, values, verdicts, recommended in self.candidates
            ],
            "parts": [part._asdict() | {"unverified": list(part.unverified)} for part in self.parts],
            "assumptions": list(self.assumptions),
            "warnings": list(self.warnings),
            "missing": list(self.missing),
            "suggestions": list(self.suggestions),
            "sections": sections_to_json(self.sections),
            "question": self.question.to_json(),
            **({} if self.state is None else {"state": self.state}),
        }
