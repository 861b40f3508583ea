"""What one message says, before it is joined to the conversation so far."""

from collections.abc import Mapping

from msgspec import Struct

from assistant.explain import Remark
from assistant.question import Question
from assistant.units import Measure


class Context(Struct, frozen=True):
    """What the reader needs to know of the conversation."""

    question: Question | None = None
    pending: tuple[str, ...] = ()
    """What the user was asked for."""
    locale: str = "en"


class Part(Struct):
    """A body as far as this message describes it. Its shape is settled when all its fields are known."""

    name: str
    tags: frozenset[str] = frozenset()
    fields: dict[str, Measure] = {}
    material: str | None = None
    sentence: int = 0


class Doubt(Struct, frozen=True):
    """A number that must be asked about: which of `names` it is, or with `lacks_unit` what its unit is.

    With no names, it is something that gearwise has no model of.
    """

    text: str
    names: tuple[str, ...]
    lacks_unit: bool = False
    rival: str = ""
    """Another value stated for the same quantity."""


class Change(Struct, frozen=True):
    """ "50 % heavier", "twice as fast", "10 kg more"."""

    kind: str
    owner: Part | None
    factor: float = 1.0
    step: Measure | None = None


class Reading(Struct):
    locale: str
    tags: frozenset[str] = frozenset()
    """Of every word in the message."""
    mechanism: str | None = None
    given: dict[str, Measure] = {}
    parts: list[Part] = []
    phases: list[Mapping[str, Measure]] = []
    claims: dict[str, Measure] = {}
    options: dict[str, str] = {}
    needs: list[str] = []
    wishes: list[str] = []
    """`=name` is exactly that quantity. A body's field is `name.field`, or `.field` if no body is named."""
    is_explicit: bool = False
    """The wishes were asked outright, not merely mentioned."""
    changes: list[Change] = []
    removed: list[Part] = []
    why_not: float | None = None
    doubts: list[Doubt] = []
    remarks: list[Remark] = []
    unused: list[str] = []
    settles_doubt: bool = False

    def stated(self) -> set[str]:
        """The names given a value, with a body's fields both bare and under its name."""
        names = set(self.given)
        for part in self.parts:
            for field in part.fields:
                names.update((field, f"{part.name}.{field}"))
        return names

    @property
    def facts(self) -> int:
        count = sum(map(len, (self.doubts, self.given, self.phases, self.claims, self.changes, self.removed)))
        for part in self.parts:
            count += len(part.fields)
        return count

    def remark(self, key: str, /, **arguments: str) -> None:
        self.remarks.append(Remark(f"read.{key}", arguments))
