"""What one message says, before it is joined to the conversation so far."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from assistant.explain import Remark
from assistant.question import Question
from assistant.units import Measure


class Context(NamedTuple):
    """What the reader needs to know of the conversation."""

    question: Question | None = None
    pending: tuple[str, ...] = ()
    """What the user was asked for."""
    locale: str = "en"


@dataclass
class Part:
    """A body as far as this message describes it. Its shape is settled when all its fields are known."""

    name: str
    tags: frozenset[str] = frozenset()
    fields: dict[str, Measure] = field(default_factory=dict)
    material: str | None = None
    sentence: int = 0


class Doubt(NamedTuple):
    """A number that must be asked about: which of `names` it is, or with `lacks_unit` what its unit is.

    With no names, it is something that gearwise has no model of.
    """

    text: str
    names: tuple[str, ...]
    lacks_unit: bool = False
    rival: str = ""
    """Another value stated for the same quantity."""


class Change(NamedTuple):
    """ "50 % heavier", "twice as fast", "10 kg more"."""

    kind: str
    owner: Part | None
    factor: float = 1.0
    step: Measure | None = None


@dataclass
class Reading:
    locale: str
    tags: frozenset[str] = frozenset()
    """Of every word in the message."""
    mechanism: str | None = None
    given: dict[str, Measure] = field(default_factory=dict)
    parts: list[Part] = field(default_factory=list)
    phases: list[Mapping[str, Measure]] = field(default_factory=list)
    claims: dict[str, Measure] = field(default_factory=dict)
    options: dict[str, str] = field(default_factory=dict)
    needs: list[str] = field(default_factory=list)
    wishes: list[str] = field(default_factory=list)
    """`=name` is exactly that quantity. A body's field is `name.field`, or `.field` if no body is named."""
    is_explicit: bool = False
    """The wishes were asked outright, not merely mentioned."""
    changes: list[Change] = field(default_factory=list)
    removed: list[Part] = field(default_factory=list)
    why_not: float | None = None
    doubts: list[Doubt] = field(default_factory=list)
    remarks: list[Remark] = field(default_factory=list)
    unused: list[str] = field(default_factory=list)
    settles_doubt: bool = False

    def stated(self) -> set[str]:
        """The names given a value, with a body's fields both bare and under its name."""
        fields = (name for part in self.parts for field in part.fields for name in (field, f"{part.name}.{field}"))
        return {*self.given, *fields}

    @property
    def facts(self) -> int:
        fields = sum(len(part.fields) for part in self.parts)
        return (
            len(self.doubts)
            + len(self.given)
            + fields
            + len(self.phases)
            + len(self.claims)
            + len(self.changes)
            + len(self.removed)
        )

    def remark(self, key: str, /, **arguments: str) -> None:
        self.remarks.append(Remark(f"read.{key}", arguments))
