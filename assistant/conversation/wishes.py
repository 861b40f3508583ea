"""Settles general wishes such as "what torque?" into the quantities that this axis has."""

from collections.abc import Callable, Iterable
from dataclasses import replace
from functools import cached_property

from assistant import limits
from assistant.conversation.bodies import as_part, counterpart, with_field
from assistant.conversation.shaping import ON_THE_SHAFT
from assistant.question import Body, Question
from assistant.question_format import TURNING_NAMES
from assistant.units import Measure
from knowledge.mechanisms import MECHANISMS
from knowledge.options import CHOICES
from knowledge.quantities import QUANTITIES
from knowledge.shapes import SHAPES

_RAMPS = ("accel_time", "decel_time", "acceleration", "deceleration", "angular_acceleration")
_SPEEDS = ("linear_speed", "output_speed", "drive_speed", "motor_speed")
_STEADY = (
    "load_torque",
    "drive_torque",
    "external_torque",
    "external_force",
    "axial_force",
    "friction",
    "incline",
    "bearing_torque",
    "preload_torque",
    "load_power",
)
_RATINGS = ("motor_torque", "motor_power", "motor_peak_torque")


class _Facts:
    def __init__(self, question: Question) -> None:
        self.question = question
        self.is_linear = MECHANISMS[question.mechanism].is_linear

    def has(self, *names: str) -> bool:
        return any(name in self.question.given and self.question.given[name].number for name in names)

    @cached_property
    def rated(self) -> bool:
        return self.has(*_RATINGS) or "motor" in self.question.options

    @cached_property
    def rotor(self) -> bool:
        return self.has("motor_inertia") or "motor" in self.question.options

    @cached_property
    def inertia(self) -> bool:
        return bool(self.question.bodies) or self.has("load_inertia", "moving_mass")

    @cached_property
    def accelerates(self) -> bool:
        timed = self.has("move_time") and self.has("distance", "angle")
        return bool(self.question.phases) or ((timed or self.has(*_RAMPS)) and (self.inertia or not self.steady))

    @cached_property
    def cycles(self) -> bool:
        timed = self.has("move_time") or (self.has("distance", "angle") and self.has(*_SPEEDS))
        return bool(self.question.phases) or (self.accelerates and timed)

    @cached_property
    def steady(self) -> bool:
        return self.has(*_STEADY) or (self.question.mechanism == "arm" and bool(self.question.bodies))

    def torque(self) -> list[str]:
        if not (self.steady or self.accelerates):
            if self.has("peak_load_torque"):
                return ["peak_torque"]
            if self.rated and (not self.inertia or self.has("ratio") and not self.has(*_SPEEDS, "angle", "distance")):
                return ["available_torque"]
            return ["peak_torque"] if self.inertia and not self.is_linear else ["motor_load_torque"]
        dynamic = ["peak_torque", *(["rms_torque"] if self.cycles else [])] if self.accelerates else []
        return dynamic + (["motor_load_torque", *([] if dynamic else ["required_motor_torque"])] if self.steady else [])

    def torque_at(self, steady: str) -> list[str]:
        if not (self.steady or self.accelerates):
            return ["available_torque"] if self.rated else [steady]
        return (["peak_load_torque"] if self.accelerates else []) + ([steady] if self.steady else [])

    def speed(self) -> list[str]:
        if self.has("linear_speed", "output_speed", "drive_speed") or self.question.phases:
            return ["linear_speed"] if self.is_linear and not self.has("linear_speed") else ["motor_speed"]
        return ["linear_speed" if self.is_linear else "drive_speed" if self.has("stage_ratio") else "output_speed"]

    def check(self) -> list[str]:
        """With nothing asked and the ratio known: whatever the data can be checked for."""
        names = ["inertia_ratio"] if self.rotor and self.inertia else []
        names += self.torque() if self.steady or self.accelerates or (self.rated and not names) else []
        names += self.speed() if self.has(*_SPEEDS) and not (self.has("motor_speed") and names) else []
        names += ["life"] if self.has("dynamic_load_rating") else []
        names += ["permissible_speed"] if self.has("root_diameter") else []
        names += ["windup"] if self.has("stiffness") and self.steady else []
        return names or ["inertia_ratio"]

    def unprompted(self) -> list[str]:
        if self.has("joint_angle"):
            return ["joint_speed_swing", "joint_max_speed", "joint_min_speed"]
        return self.check() if self.has("ratio", "dynamic_load_rating", "root_diameter", "stiffness") else ["ratio"]


_GENERAL: dict[str, Callable[[_Facts], list[str]]] = {
    "torque": _Facts.torque,
    "peak": lambda facts: ["peak_torque"] if facts.accelerates or not (facts.steady or facts.rated) else facts.torque(),
    "torque_at_output": lambda facts: facts.torque_at("load_torque"),
    "torque_at_drive": lambda facts: facts.torque_at("drive_torque"),
    "power": lambda facts: ["running_power"] if facts.steady or not facts.accelerates else ["peak_power"],
    "speed": _Facts.speed,
    "turning_speed": lambda facts: (
        ["motor_speed"] if facts.is_linear and facts.has("linear_speed", "distance") else facts.speed()
    ),
    "force": lambda facts: ["axial_force" if facts.is_linear else "external_force"],
    "time": lambda facts: [
        "life" if facts.has("dynamic_load_rating") else "move_time" if facts.has("distance", "angle") else "accel_time"
    ],
    "length": lambda facts: ["screw_length" if facts.question.mechanism.endswith("screw") else ".length"],
    "error": lambda facts: ["angular_error", *(["position_error"] if facts.has("error_radius") else [])],
    "resonance": lambda facts: [*(["resonance_frequency"] if facts.rotor else []), "antiresonance_frequency"],
    "efficiency": lambda facts: ["mechanism_efficiency" if facts.is_linear else "gearbox_efficiency"],
    "check": _Facts.check,
    "gearbox": lambda facts: ["gearbox"] if facts.has("ratio") or _has_gearbox_needs(facts) else ["ratio"],
    "motor": lambda facts: ["motor"] if not facts.rotor and not facts.rated else facts.unprompted(),
    "holding_torque": lambda facts: (
        ["load_torque", "holding_torque"]
        if facts.has("incline") or facts.question.mechanism == "arm"
        else facts.torque()
    ),
}


def _has_gearbox_needs(facts: _Facts) -> bool:
    return facts.has("backlash", "stiffness") or bool(facts.question.options.keys() & {"layout", "sealing"})


def _body_field(question: Question, wish: str, is_fresh: bool, unnamed: str) -> tuple[Question, str | None]:
    """The body that "how heavy" or "how large" means. It may be one that the question does not have yet."""
    owner, _, field = wish.rpartition(".")
    locale, facts = question.options.get("locale", "en"), _Facts(question)
    parts = [as_part(body, locale) for body in question.bodies]
    if facts.is_linear and field == "mass" and not any(body.shape == "carried" for body in question.bodies):
        return question, "moving_mass"
    if field == "mass" and not parts and not facts.is_linear:
        return question, "max_load_inertia" if not owner or "load" in as_part(
            Body(owner, "disc"), locale
        ).tags else "load_inertia"
    sizes = {"diameter", "radius"} if field in ("diameter", "radius") else {field}
    lacking = [
        part
        for part in parts
        if not part.fields.keys() & sizes
        and not (field == "mass" and part.material)
        and not (facts.is_linear and part.tags & ON_THE_SHAFT)
    ]
    named = counterpart(as_part(Body(owner, "point_mass"), locale), parts, frozenset({"what_if"})) if owner else None
    if field in ("radius", "offset") and (
        unplaced := [
            p
            for p, b in zip(parts, question.bodies, strict=True)
            if b.shape == "point_mass" and (p is named or "offset" not in p.fields)
        ]
    ):
        field, lacking, named = "offset", unplaced, None
    is_payload = (
        facts.is_linear
        and field == "mass"
        and not lacking
        and (named is None or named.name != owner)
        and (owner or len(parts) > 1)
    )
    if is_payload:
        name = owner or unnamed
        is_new = all(body.name != name for body in question.bodies)
        return replace(
            question, bodies=(*question.bodies, *([Body(name, "carried")] if is_new else []))
        ), f"{name}.mass"
    part = (
        (named if named in lacking else None)
        or next(iter(lacking), None)
        or named
        or (parts[0] if len(parts) == 1 else None)
    )
    if part is None or field not in SHAPES[question.bodies[parts.index(part)].shape].fields:
        return question, None
    bodies = list(question.bodies)
    if is_fresh and (facts.rotor or facts.rated):
        for size in sizes:
            bodies[parts.index(part)] = with_field(bodies[parts.index(part)], size, None)
    return replace(question, bodies=tuple(bodies)), f"{part.name}.{field}"


def settle(
    question: Question, wishes: Iterable[str], fresh: frozenset[str], stated: frozenset[str], unnamed: str
) -> Question:
    """`fresh` are the wishes of this message: an earlier value for one of them gives way, unless `stated` has it too."""
    facts = _Facts(question)
    names: dict[str, bool] = {}
    for wish in wishes:
        for name in _GENERAL[wish](facts) if wish in _GENERAL else [wish]:
            if "." in name:
                question, field = _body_field(question, name, wish in fresh, unnamed)
                name = field or ""
            name = name if facts.is_linear else TURNING_NAMES.get(name, name)
            if "." in name or name in QUANTITIES or name in CHOICES:
                names[name] = wish in fresh and wish not in ("check", "speed", "turning_speed")
    given = {name: measure for name, measure in question.given.items() if not names.get(name) or name in stated}
    known = {*given, *(f"{body.name}.{field}" for body in question.bodies for field in body.fields)}
    if {"life", "dynamic_load_rating"} <= known:
        known.remove("life")
    question = replace(question, given=given)
    find = [name for name in names if name not in known]
    if "ratio" in names and "ratio" in known:
        find += _Facts(question).check() if not find else []
    return replace(question, find=tuple(dict.fromkeys(find or _Facts(question).unprompted()))[: limits.FINDS])


def with_claims(question: Question, claims: dict[str, Measure]) -> Question:
    """The user's own result is checked where it can be worked out; otherwise it is simply a given."""
    facts, checked, given = _Facts(question), {}, dict(question.given)
    for name, measure in claims.items():
        if name == "torque":
            asked = [each for each in question.find if each in QUANTITIES and QUANTITIES[each].kind.name == "torque"]
            name = (
                (asked or facts.torque())[0]
                if facts.steady or facts.accelerates or (facts.rated and asked)
                else "load_torque"
            )
            is_input = name == "load_torque" and not (facts.steady or facts.accelerates)
        else:
            is_input = (
                (name == "load_inertia" and not facts.inertia) or name.startswith("motor_") and name != "motor_speed"
            )
            is_input |= name == "drive_speed" and not facts.has(*_SPEEDS, "angle", "distance", "motor_rated_speed")
        (given if is_input else checked)[name] = measure
    return replace(question, given=given, claims=checked)
