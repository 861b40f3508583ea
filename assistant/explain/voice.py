"""The words, number format and units in which one answer is given."""

from collections.abc import Iterable, Mapping
from functools import cache
from typing import NamedTuple

from assistant.explain.numerals import numerals
from assistant.question import Question
from assistant.units import NO_UNIT, Measure, Unit, read_unit
from knowledge.kinds import KINDS, Kind
from knowledge.language import language_file, messages
from knowledge.quantities import quantity

_ADOPTED = ("mass", "length", "inertia", "force", "torque", "power", "speed", "rotation", "acceleration", "stiffness")
_MOTOR_SIDE = ("motor_", "min_motor", "marginal_", "flywheel", "reflected", "gearbox_inertia", "screw_inertia")
_TIGHT = {"°": "°", "": ""}


class Remark(NamedTuple):
    """Something to tell the user, still in no language."""

    key: str
    arguments: Mapping[str, str] = {}


@cache
def _usual_units(imperial: bool) -> Mapping[str, Unit]:
    labels = {name: kind.imperial if imperial else kind.metric for name, kind in KINDS.items()}
    return {name: read_unit(label)[name] if label else NO_UNIT for name, label in labels.items()}


def capitalised(text: str) -> str:
    return text[:1].upper() + text[1:]


def with_unit(number: str, label: str, kind: Kind) -> str:
    return f"{number}:1" if kind.name == "ratio" else number + _TIGHT.get(label, f" {label}")


class Voice:
    def __init__(self, locale: str, question: Question | None = None) -> None:
        self.locale = locale
        self.number = numerals(locale)
        self._messages = messages(locale)
        self._terms = language_file(locale, "quantities")
        question = question or Question()
        self.owners = {f"body{index}": body.name for index, body in enumerate(question.bodies)}
        self._stated: dict[str, Unit] = {}
        self._units = self._choose_units(question)

    def _choose_units(self, question: Question) -> Mapping[str, Unit]:
        """The system asked for; or else the user's own unit for each kind, and the system that most of them are in."""
        if "units" in question.options:
            return _usual_units(question.options["units"] == "imperial")
        stated = [*question.claims.items(), *question.given.items()]
        stated += [(f".{field}", measure) for body in question.bodies for field, measure in body.fields.items()]
        own: dict[str, Unit] = {}
        votes = 0
        for name, measure in stated:
            kind, unit = quantity(name.replace(".", "body.")).kind.name, measure.unit
            if kind not in _ADOPTED or (kind == "mass" and unit.label.endswith(("N", "f"))) or unit.label == "g":
                continue
            self._stated[name] = unit
            votes += 1 if unit.imperial else -(kind in ("mass", "length", "speed"))
            if (kind != "length" or unit.imperial) and not (kind == "inertia" and name.startswith(_MOTOR_SIDE)):
                own.setdefault(kind, unit)
        return {**_usual_units(votes > 0), **own}

    def say(self, key: str, /, **arguments: object) -> str:
        return self._messages[key].format(**arguments) if arguments else self._messages[key]

    def remark(self, remark: Remark) -> str:
        return self.say(remark.key, **remark.arguments)

    def listed(self, items: Iterable[str], joint: str = "and") -> str:
        *others, last = items
        return self.say(f"list.{joint}", first=", ".join(others), last=last) if others else last

    def terms(self, name: str) -> list[str]:
        """The label, the meaning and, for an input, where to find it."""
        owner, _, field = name.rpartition(".")
        entry: list[str] = self._terms["fields" if owner else "quantities"][field]
        return entry

    def owner(self, owner: str) -> str:
        """What the user calls a body, or the name of a phase."""
        if owner.startswith("phase"):
            return self.say("phase.numbered", number=owner[5:])
        return self.owners.get(owner) or self.say(f"phase.{owner}")

    def label(self, name: str) -> str:
        owner = name.rpartition(".")[0]
        label = self.terms(name)[0]
        return self.say("given.field", owner=self.owner(owner), field=label) if owner else label

    def unit(self, name: str) -> Unit:
        unit = self._stated.get(name)
        if unit is None:
            kind = quantity(name).kind.name
            like_the_motor = kind == "inertia" and name.startswith(_MOTOR_SIDE)
            unit = (like_the_motor and self._stated.get("motor_inertia")) or self._units[kind]
        return unit

    def show(self, name: str, value: float, digits: int = 3) -> str:
        unit = self.unit(name)
        return with_unit(self.number(value / unit.factor, digits, True), unit.label, quantity(name).kind)

    def named(self, name: str, value: float) -> str:
        return self.say("given.value", label=self.label(name), value=self.show(name, value))

    def stated(self, name: str, measure: Measure) -> str:
        """As the user gave it."""
        return with_unit(self.number(measure.number, 7), measure.unit.label, quantity(name).kind)

    def ratio(self, value: float) -> str:
        return self.show("ratio", value, 4)

    def percent(self, share: float) -> str:
        return self.say("percent", number=self.number(100 * share, 2 if abs(share) < 1 else 3, True))
