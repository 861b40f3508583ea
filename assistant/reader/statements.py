"""Turns figures with roles into the givens, claims and doubts of a reading."""

from assistant.reader import indirect
from assistant.reader.parts import gather
from assistant.reader.reading import Change, Context, Doubt, Part, Reading
from assistant.reader.rules import ATTRIBUTE_TAGS, BODY_TAGS, DRIVE_TAGS
from assistant.reader.tokens import Figure, Token
from assistant.units import Measure
from assistant.units.numbers import plain
from knowledge.conventions import inertia_of
from knowledge.quantities import FIELDS, QUANTITIES, Quantity, quantity

_ADDITIVE = ("external_force", "load_torque", "external_torque", "drive_torque", "bearing_torque", "dwell_time")
_GOVERNING = frozenset({"max", "peak"})
_CHANGED_KINDS = {
    "mass": "mass",
    "speed": "speed",
    "inertia": "inertia",
    "force": "force",
    "torque": "torque",
    "diameter": "diameter",
    "lead": "lead",
    "pitch": "lead",
    "time": "time",
}
_EFFICIENCIES = ("gearbox_efficiency", "mechanism_efficiency", "stage_efficiency")


def _described(name: str) -> Quantity | None:
    field = name.rpartition(".")[2]
    return FIELDS.get(field) if "." in name else QUANTITIES.get(name) or FIELDS.get(name)


def settle_thousands(figure: Figure, decimal_comma: bool, reading: Reading) -> None:
    """1,500 and 3.000 follow the language's habit, unless only the other reading is plausible."""
    grouped = figure.other_reading
    if grouped is None:
        return
    is_usual_mark = ("mark:," in figure.cues) != decimal_comma
    first, second = (grouped, figure.number) if is_usual_mark else (figure.number, grouped)
    described = _described(figure.role)
    unit = described and figure.units.get(described.kind.name)
    usual = described and (described.usual or _PLAUSIBLE.get(described.kind.name))
    if (
        unit
        and usual
        and not usual[0] <= first * unit.factor <= usual[1]
        and usual[0] <= second * unit.factor <= usual[1]
    ):
        first = second
    figure.number = first
    if first == grouped or is_usual_mark:
        reading.remark("separator", text=figure.text, number=plain(first))


_PLAUSIBLE = {"life": (3.6e5, 1e10), "force": (5.0, 5e6), "rotation": (0.01, 3e3), "inertia": (1e-8, 1e3)}


def from_conversation(figure: Figure, context: Context, taken: set[str]) -> None:
    """A bare value answers what was asked, or else replaces the only earlier value that it could."""
    question = context.question
    is_open = figure.is_guess or figure.role[:1] == "?" or "no_unit" in figure.cues
    is_unowned_field = figure.role.startswith("body.") and figure.topic is None
    if not question or not (is_open or is_unowned_field) or (figure.owner and figure.role[:1] != "?"):
        return
    earlier = [*question.given, *(f"{body.name}.{field}" for body in question.bodies for field in body.fields)]
    for names in (context.pending, earlier):
        fitting = [
            name
            for name in names
            if name not in taken and (described := _described(name)) and _could_be(figure, name, described)
        ]
        if figure.role[:1] == "?":
            fitting = [name for name in fitting if name in figure.role] or fitting
        if len(fitting) > 1 and names is earlier and figure.role in fitting:
            return
        if fitting and (names is context.pending or len(fitting) == 1):
            name = fitting[0]
            figure.role, figure.is_guess = f"={name}", False
            taken.add(name)
            if not figure.measure(quantity(f"body.{name.rpartition('.')[2]}" if "." in name else name).kind):
                figure.cues.add("no_unit")
            return


def _could_be(figure: Figure, name: str, described: Quantity) -> bool:
    if figure.role.startswith("body.") and not figure.is_guess:
        return name.endswith(figure.role[4:])
    if figure.family == "bare":
        return figure.cues.isdisjoint(ATTRIBUTE_TAGS) and "alone" in figure.cues
    if figure.family == "pair":
        return name == "ratio"
    return described.kind.name == figure.family or (
        described.kind.name in figure.units and described.kind.name in ("life", "small_angle", "fraction")
    )


class Statements:
    def __init__(self, reading: Reading, context: Context, mechanism: str) -> None:
        self.reading, self.context, self.mechanism = reading, context, mechanism
        self.sources: dict[str, Figure] = {}
        self.for_parts: list[Figure] = []
        self.for_indirect: list[Figure] = []
        self.wheel_counts: list[tuple[int, Figure]] = []

    def _name(self, figure: Figure, figures: list[Figure]) -> str:
        """Roles that depend on the rest of the message."""
        role, reading, earlier = figure.role, self.reading, self.context.question
        has_stage = (
            "stage_ratio" in reading.given
            or any(each.role in ("stage_ratio", "teeth") for each in figures)
            or bool(earlier and "stage_ratio" in earlier.given)
        )
        if role == "shaft_speed":
            return "drive_speed" if has_stage or (earlier and "drive_speed" in earlier.given) else "output_speed"
        if role == "shaft_torque":
            return "drive_torque" if has_stage else "load_torque"
        if role == "matching":
            is_limit = figure.cues & {"limit", "allow", "max"} and "exact" not in figure.cues
            is_stated = (
                {"gain_factor", "settling_factor"}.intersection(reading.wishes) or len(figures) == 1 and not earlier
            )
            is_exact = (
                is_stated
                or "exact" in figure.cues
                or (
                    "ratio" in reading.wishes
                    and reading.is_explicit
                    and not figure.cues & {"need"}
                    and figure.cues & {"available", "context"}
                )
            )
            if (
                figure.cues & {"allow"}
                and figure.cues & {"binder"}
                and "rated" in reading.tags
                and "allowable" in figure.cues
            ):
                return "allowable_inertia_ratio"
            return "inertia_ratio" if "claim" in figure.cues or (is_exact and not is_limit) else "max_inertia_ratio"
        if role in ("acceleration", "deceleration") and self.mechanism in ("rotary", "arm"):
            return "noise"
        return role

    def _give(self, name: str, figure: Figure) -> None:
        reading, kind = self.reading, QUANTITIES[name].kind
        measure = figure.measure(kind)
        if measure is None:
            reading.unused.append(figure.text)
            return
        if name in _EFFICIENCIES and not figure.units and 1 < measure.number <= 100:
            measure = Measure(measure.number / 100)
        if "gd2" in figure.cues:
            measure = Measure(inertia_of(measure.number), measure.unit)
            reading.remark("gd2", text=figure.text)
        if "claim" in figure.cues:
            reading.claims[name] = measure
            return
        first = self.sources.setdefault(name, figure)
        earlier = reading.given.setdefault(name, measure)
        if first is figure:
            return
        differs = (first.cues ^ figure.cues) & {"friction", "process", "add"}
        if name in _ADDITIVE and (differs or name == "dwell_time"):
            reading.given[name] = Measure((earlier.value + measure.value) / earlier.unit.factor, earlier.unit)
            reading.remark("worked_out", text=f"{first.text} + {figure.text}", quantity=name)
        elif abs(earlier.value - measure.value) <= 0.05 * abs(earlier.value):
            reading.remark("repeated", text=figure.text)
        elif kind.name == "speed" and (first.cues ^ figure.cues) & _GOVERNING:
            reading.given[name] = max(earlier, measure, key=lambda each: each.value)
            reading.unused.append((first if reading.given[name] is measure else figure).text)
        else:
            del reading.given[name]
            reading.doubts.append(Doubt(first.text, (name,), rival=figure.text))

    def _count(self, figure: Figure) -> None:
        tags = figure.topic.tags if figure.topic else frozenset()
        if self.mechanism == "wheel" and (tags & {"wheel", "motor"} or figure.cues & {"driven"}):
            if "idle" in figure.cues or (
                "motor" in tags and figure.number == 1 and self.reading.tags & {"each", "every"}
            ):
                self.reading.unused.append(figure.text)
            else:
                self.wheel_counts.append((0 if "motor" in tags else 1 if "driven" in figure.cues else 2, figure))
        elif tags & BODY_TAGS:
            self.for_parts.append(figure)
        elif figure.number > 1 and tags & {"motor", "screw"}:
            self.reading.remark("one_drive", text=figure.text)
        elif "spelled" not in figure.cues:
            self.reading.unused.append(figure.text)

    def _change(self, figure: Figure) -> None:
        kind = next((kind for tag, kind in _CHANGED_KINDS.items() if tag in figure.cues), "mass")
        thing = figure.topic or figure.owner
        owner = Part(thing.lemma, thing.tags) if thing else None
        sign = -1 if "less" in figure.cues else 1
        if figure.family == "percent":
            self.reading.changes.append(Change(kind, owner, 1 + sign * figure.number / 100))
        else:
            self.reading.changes.append(Change("mass", owner, step=Measure(sign * figure.number, figure.units["mass"])))

    def _answer(self, name: str, figure: Figure) -> None:
        owner, _, field = name.rpartition(".")
        measure = figure.measure(FIELDS[field].kind) if owner else None
        if measure:
            self.reading.parts.append(Part(owner, frozenset({"exact"}), {field: measure}))
        else:
            self._give(name, figure)

    def add(self, figure: Figure, figures: list[Figure]) -> None:
        reading, name = self.reading, self._name(figure, figures)
        is_step = (
            self.context.question
            and figure.family == "mass"
            and figure.cues & {"more", "less"}
            and not figure.cues & {"to", "changed"}
        )
        if figure.cues & {"old"} or (
            "not" in figure.cues
            and figure.cues.isdisjoint(("limit", "exact"))
            and len(figures) > 1
            and "adjacent_not" in figure.cues
        ):
            reading.unused.append(figure.text)
        elif "no_unit" in figure.cues and name != "noise":
            target = (
                f"{figure.topic.lemma if figure.topic else ''}{name[4:]}"
                if name.startswith("body.")
                else name.lstrip("=?").split(",")[0]
            )
            reading.doubts.append(Doubt(figure.text, (target,), lacks_unit=True))
        elif name == "change" or is_step:
            self._change(figure)
        elif name[0] == "=":
            self._answer(name[1:], figure)
        elif name[0] == "?":
            reading.doubts.append(Doubt(figure.text, tuple(name[1:].split(","))))
        elif name == "count":
            self._count(figure)
        elif name.startswith("body."):
            self.for_parts.append(figure)
        elif name == "torque":
            reading.claims["torque"] = Measure(figure.number, figure.units["torque"])
        elif name == "right_angle":
            reading.options["layout"] = "right_angle"
        elif (
            name in indirect.ROLES
            or figure.family == "code"
            or (figure.family == "bare" and name == "noise" and figure.owner and "screw" in figure.owner.tags)
        ):
            self.for_indirect.append(figure)
        elif name in QUANTITIES:
            self._give(name, figure)
        elif name != "used" and (figure.number or figure.family != "bare"):
            reading.unused.append(figure.text)

    def finish(self, tokens: list[Token]) -> None:
        reading, earlier = self.reading, self.context.question
        if self.wheel_counts:
            (_, best), *others = sorted(self.wheel_counts, key=lambda entry: entry[0])
            self._give("driven_wheels", best)
            reading.unused += [figure.text for _, figure in others if figure.number != best.number]
        leftovers = indirect.resolve(
            reading, self.for_indirect, self.mechanism, earlier.given.get("lead") if earlier else None
        )
        reading.unused += [figure.text for figure in leftovers]
        gather(tokens, self.for_parts, reading)
        for part in reading.parts:
            if part.tags & DRIVE_TAGS and self.mechanism == "wheel":
                part.fields.pop("count", None)
