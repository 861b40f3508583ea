"""Turns figures with roles into the givens, claims and doubts of a reading."""

from assistant.model import ROUNDING
from assistant.reader import indirect
from assistant.reader.adjustments import adjust
from assistant.reader.changes import SCALABLE
from assistant.reader.indirect import from_gd2
from assistant.reader.parts import gather
from assistant.reader.reading import Change, Context, Doubt, Part, Reading
from assistant.reader.rules import BODY_TAGS, DRIVE_TAGS
from assistant.reader.tokens import Figure, Token
from assistant.units import Measure
from knowledge.quantities import FIELDS, QUANTITIES

_ADDITIVE = ("external_force", "load_torque", "external_torque", "drive_torque", "bearing_torque", "dwell_time")
_EFFICIENCIES = ("gearbox_efficiency", "mechanism_efficiency", "stage_efficiency")
_STEPPED = ("mass", "length", "speed", "rotation", "force", "torque")
_MOST_DRIVES = 8


def _is_step(figure: Figure) -> bool:
    """ "10 kg more" and "faster by 20 rpm", but not "faster, to 20 rpm"."""
    cues = figure.cues
    is_by = "relative" in cues or (("by" in cues or figure.family == "mass") and not cues & {"to", "changed"})
    return is_by and figure.family in _STEPPED and bool(cues & {"more", "less"})


class Statements:
    def __init__(self, reading: Reading, context: Context, mechanism: str, figures: list[Figure]) -> None:
        self.reading, self.earlier, self.mechanism, self.figures = reading, context.question, mechanism, figures
        self.sources: dict[str, Figure] = {}
        self.for_parts: list[Figure] = []
        self.for_indirect: list[Figure] = []
        self.wheel_counts: list[tuple[int, Figure]] = []

    def _has_stage(self) -> bool:
        stated = "stage_ratio" in self.reading.given or any(
            each.role in ("stage_ratio", "teeth") for each in self.figures
        )
        return stated or bool(self.earlier and "stage_ratio" in self.earlier.given)

    def _matching(self, figure: Figure) -> str:
        """An inertia ratio is a limit, unless it is the very thing to be hit or judged."""
        reading, cues = self.reading, figure.cues
        if "allow" in cues and "binder" in cues and "rated" in reading.tags and figure.topic is None:
            return "allowable_inertia_ratio"
        is_judged = {"gain_factor", "settling_factor"}.intersection(reading.wishes) or (
            len(self.figures) == 1 and not self.earlier
        )
        is_aimed_at = "ratio" in reading.wishes and reading.is_explicit and cues & {"available", "context"}
        is_exact = cues & {"exact", "claim"} or (
            (is_judged or is_aimed_at) and not cues & {"limit", "allow", "max", "need"}
        )
        return "inertia_ratio" if is_exact else "max_inertia_ratio"

    def _name(self, figure: Figure) -> str:
        """Roles that depend on the rest of the message."""
        role = figure.role
        if (
            role in ("output_speed", "load_torque")
            and "gearbox" not in self.reading.tags
            and "output" in figure.cues | (figure.owner.tags if figure.owner else set())
        ):
            role = (
                "shaft_speed" if role == "output_speed" else "shaft_torque"
            )  # The output of a belt, where there is one.
        if role == "load_inertia" and self._has_stage() and figure.cues.isdisjoint(("output", "reflected", "claim")):
            figure.role, figure.topic = "body.inertia", None  # It turns with the drive shaft, behind the stage.
            return figure.role
        if role == "shaft_speed":
            return "drive_speed" if self._has_stage() else "output_speed"
        if role == "shaft_torque":
            return "drive_torque" if self._has_stage() else "load_torque"
        if role in ("acceleration", "deceleration") and self.mechanism in ("rotary", "arm"):
            return "noise"
        return self._matching(figure) if role == "matching" else role

    def _give_again(self, name: str, figure: Figure, measure: Measure) -> None:
        """A second value for one quantity adds to the first, repeats it, outranks it or contradicts it."""
        reading, first = self.reading, self.sources[name]
        earlier, differences = reading.given.get(name), first.cues ^ figure.cues
        if earlier is None:
            reading.unused.append(figure.text)
        elif name in _ADDITIVE and (differences & {"friction", "process", "add"} or name == "dwell_time"):
            reading.given[name] = Measure((earlier.value + measure.value) / earlier.unit.factor, earlier.unit)
            reading.remark("worked_out", text=f"{first.text} + {figure.text}", quantity=name)
        elif abs(earlier.value - measure.value) <= ROUNDING * abs(earlier.value):
            reading.remark("repeated", text=figure.text)
        elif name == "ratio" and "second" in figure.cues and "stage_ratio" not in reading.given:
            reading.given["stage_ratio"], reading.options["stage"] = measure, "gears"
        elif name == "linear_speed" and differences & {"max", "peak"}:
            reading.given[name] = max(earlier, measure, key=lambda each: each.value)
            reading.unused.append((first if reading.given[name] is measure else figure).text)
        else:
            del reading.given[name]
            reading.doubts.append(Doubt(first.text, (name,), rival=figure.text))

    def _give(self, name: str, figure: Figure) -> None:
        reading, measure = self.reading, figure.measure(QUANTITIES[name].kind)
        if measure is None:
            reading.unused.append(figure.text)
            return
        if name in _EFFICIENCIES and not figure.units and 1 < measure.number <= 100:
            measure = Measure(measure.number / 100)
        measure = from_gd2(reading, figure, measure)
        is_one_of_several = (
            "each" in figure.cues and name in _ADDITIVE and self.mechanism != "wheel" and name != "dwell_time"
        )
        if is_one_of_several:
            reading.doubts.append(Doubt(figure.text, ()))
        elif "claim" in figure.cues:
            reading.claims[name] = measure
        elif self.sources.setdefault(name, figure) is figure:
            reading.given[name] = measure
        else:
            self._give_again(name, figure, measure)

    def _count(self, figure: Figure) -> None:
        reading, tags = self.reading, figure.topic.tags if figure.topic else frozenset()
        if self.mechanism == "wheel" and (tags & {"wheel", "motor"} or "driven" in figure.cues):
            if "idle" in figure.cues:
                reading.unused.append(figure.text)
            elif not ("motor" in tags and figure.number == 1 and reading.tags & {"each", "every"}):
                # The number of motors is the best evidence, then of driven wheels, then of wheels.
                self.wheel_counts.append((0 if "motor" in tags else 1 if "driven" in figure.cues else 2, figure))
        elif tags & (BODY_TAGS | {"carrier"}) and (figure.owner or "counted" in figure.cues):
            self.for_parts.append(figure)
        elif 1 < figure.number <= _MOST_DRIVES and tags & {"motor", "screw"} and figure.owner:
            if self.mechanism in ("rack", "belt") and "motor" in tags:
                self._give("drives", figure)
            elif "stages" not in figure.cues and "starts" not in reading.tags:
                reading.doubts.append(Doubt(f"{figure.text} {figure.owner.text}", ()))
        elif figure.number > 1 or "spelled" not in figure.cues:
            reading.unused.append(figure.text)

    def _change(self, figure: Figure) -> None:
        owner = Part(figure.topic.lemma, figure.topic.tags) if figure.topic else None
        size = -figure.number if "less" in figure.cues else figure.number
        if figure.family == "percent":
            kind = next((kind for kind in SCALABLE if kind in figure.cues), "mass")
            self.reading.changes.append(Change(kind, owner, 1 + size / 100))
        else:
            kind = "speed" if figure.family == "rotation" else figure.family
            kind = next((each for each in ("diameter", "lead") if each in figure.cues), kind)
            self.reading.changes.append(Change(kind, owner, step=Measure(size, figure.units[figure.family])))

    def _answer(self, name: str, figure: Figure) -> None:
        owner, _, field = name.rpartition(".")
        if name in QUANTITIES:
            self._give(name, figure)
        elif measure := figure.measure(FIELDS[field].kind):
            self.reading.parts.append(Part(owner, frozenset({"exact"} if owner else ()), {field: measure}))

    def _lacks_unit(self, name: str, figure: Figure) -> None:
        if name.startswith("body."):
            name = (figure.topic.lemma if figure.topic else "") + name.removeprefix("body")
        self.reading.doubts.append(Doubt(figure.text, (name.lstrip("=?").split(",")[0],), lacks_unit=True))

    def add(self, figure: Figure) -> None:
        reading, name, cues = self.reading, self._name(figure), figure.cues
        is_step = self.earlier and _is_step(figure)
        if "assumed_unit" in cues and name != "noise":
            reading.remark("millimetres", text=figure.text)
        if "old" in cues and len(self.figures) > 1:
            reading.unused.append(figure.text)
        elif "no_unit" in cues and name != "noise":
            self._lacks_unit(name, figure)
        elif self.earlier and "relative" in cues and not is_step and name != "change" and figure.family != "bare":
            reading.remark("change_unclear")
            reading.unused.append(figure.text)
        elif name == "change" or is_step:
            self._change(figure)
        elif name.startswith("="):
            self._answer(name[1:], figure)
        elif (
            name.startswith("?")
            and "stray" in cues
            and any(each.role.endswith(("diameter", "radius", "lead")) and each.role[0] != "?" for each in self.figures)
        ):
            reading.unused.append(figure.text)  # The size of something unknown, where the load has its sizes.
        elif name.startswith("?"):
            reading.doubts.append(Doubt(figure.text, tuple(filter(None, name[1:].split(",")))))
        elif name == "count":
            self._count(figure)
        elif name.startswith("body."):
            self.for_parts.append(figure)
        elif name == "torque":
            reading.claims["torque"] = Measure(figure.number, figure.units["torque"])
        elif name == "right_angle":
            reading.options["layout"] = "right_angle"
        elif name in QUANTITIES:
            self._give(name, figure)
        elif name in indirect.ROLES or figure.family == "code":
            self.for_indirect.append(figure)
        elif name != "used" and (figure.number or figure.family != "bare"):
            reading.unused.append(figure.text)

    def _set_aside(self, figure: Figure) -> None:
        reading, kept = self.reading, figure.owner
        assert type(kept) is Figure
        if figure.role == "restated":
            kind = next((kind for kind in figure.units if kind in kept.units), None)
            one, other = (each.number * each.units[kind].factor for each in (kept, figure)) if kind else (0, 0)
            key = "restated" if abs(one - other) <= ROUNDING * abs(one) else "restated_differs"
            reading.remark(key, text=figure.text, first=kept.text)
        elif figure.role == "range":
            reading.remark("range", text=figure.text, upper=kept.text)
        elif figure.number:
            reading.unused.append(figure.text)

    def _ask_for_counts(self) -> None:
        """A mass "each" with no number of pieces anywhere would be counted once."""
        parts = self.reading.parts
        if self.earlier or self.mechanism == "wheel" or len(parts) < 2 or any("count" in part.fields for part in parts):
            return
        for part in parts:
            if "each" in part.tags and "mass" in part.fields:
                self.reading.doubts.append(Doubt(str(part.fields["mass"].to_json()), (f"{part.name}.count",)))

    def finish(self, tokens: list[Token], aside: list[Figure]) -> None:
        reading = self.reading
        if self.wheel_counts:
            (_, best), *others = sorted(self.wheel_counts, key=lambda entry: entry[0])
            self._give("driven_wheels", best)
            reading.unused += [figure.text for _, figure in others if figure.number != best.number]
        earlier_lead = self.earlier.given.get("lead") if self.earlier else None
        for figure in indirect.resolve(reading, self.for_indirect, self.mechanism, earlier_lead):
            reading.unused.append(figure.text)
        gather(tokens, self.for_parts, reading)
        for part in reading.parts:
            if self.mechanism == "wheel" and part.tags & DRIVE_TAGS:
                part.fields.pop("count", None)  # A vehicle's figures are per driven wheel.
        self._ask_for_counts()
        for figure in aside:
            self._set_aside(figure)
        adjust(reading, tokens, self.sources, aside)
