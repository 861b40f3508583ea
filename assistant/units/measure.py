"""A value as it was stated: its number, its unit and what that is in SI."""

import math
import re

from msgspec import Struct

from assistant.limits import VALUE_LENGTH
from assistant.units.grammar import NO_UNIT, Unit, read_unit
from assistant.units.numbers import NUMBER, number_from, plain
from assistant.units.text import normalise
from knowledge.kinds import Kind

UNITLESS = ("number", "ratio", "fraction", "revolutions")

_REDUCTION = re.compile(r"([0-9]+(?:[.,][0-9]+)?) ?[:/] ?([0-9]+(?:[.,][0-9]+)?)")


class Measure(Struct, frozen=True):
    number: float
    unit: Unit = NO_UNIT

    @property
    def value(self) -> float:
        return self.number * self.unit.factor

    def to_json(self) -> str | float:
        if not self.unit.label:
            return int(self.number) if float(self.number).is_integer() else self.number
        return f"{plain(self.number)} {self.unit.label}"

    @classmethod
    def in_si(cls, value: float, kind: Kind) -> "Measure":
        return cls(value, Unit(kind.unit, 1.0))


def reduction(first: float, second: float) -> float:
    """40:1 and 1:40 are the same reduction."""
    return max(first, second) / min(first, second) if first and second else 0.0


def _split(text: str) -> tuple[float, str]:
    unsigned = text.lstrip("+-").lstrip()
    match = NUMBER.match(unsigned)
    if not match:
        raise ValueError("must start with a number")
    number = number_from(match)
    if number.mark == ",":
        raise ValueError(
            f"{match[0]} could be {plain(number.value)} or {plain(number.grouped or 0)}; write one of these"
        )
    return -number.value if text.startswith("-") else number.value, unsigned[match.end() :].strip()


def unit_among(spelling: str, kinds: tuple[Kind, ...]) -> tuple[Kind, Unit]:
    """ValueError says why the spelling is no unit of these kinds."""
    units = read_unit(spelling)
    for kind in kinds:
        if kind.name in units:
            return kind, units[kind.name]
    wanted = f"a unit such as {kinds[0].metric}" if kinds[0].metric else "no unit"
    found = f"a unit of {next(iter(units)).replace('_', ' ')}" if units else "not a unit that gearwise knows"
    raise ValueError(f"takes {wanted}, and '{spelling}' is {found}")


def read_measure(stated: object, kind: Kind) -> Measure:
    """Read `"500 mm"`, `"10:1"` or a bare number as a value of this kind. ValueError says what is wrong with it."""
    if isinstance(stated, str):
        if len(stated) > VALUE_LENGTH:
            raise ValueError(f"is longer than {VALUE_LENGTH} characters")
        text = normalise(stated).strip()
        if kind.name == "ratio" and (pair := _REDUCTION.fullmatch(text)):
            return Measure(reduction(*(float(side.replace(",", ".")) for side in pair.groups())))
        number, spelling = _split(text)
    elif isinstance(stated, int | float) and not isinstance(stated, bool):
        number, spelling = (float(stated) if abs(stated) < 1e300 else math.inf), ""
    else:
        raise ValueError("must be a number, or a string with a number and a unit")
    if not math.isfinite(number):
        raise ValueError("is not a finite number")
    if not spelling:
        if kind.name not in UNITLESS:
            raise ValueError(f"needs a unit, as in '{plain(number)} {kind.metric}'")
        return Measure(number)
    return Measure(number, unit_among(spelling, (kind,))[1])
