"""Settles general wishes such as "what torque?" into the quantities that this axis has."""

from collections.abc import Callable, Iterable
from dataclasses import replace

from assistant import limits
from assistant.conversation.bodies import as_part, counterpart, with_field
from assistant.conversation.facts import Facts
from assistant.conversation.shaping import ON_THE_SHAFT
from assistant.question import Body, Question
from assistant.question_format import TURNING_NAMES
from knowledge.options import CHOICES
from knowledge.quantities import QUANTITIES
from knowledge.shapes import SHAPES

_GENERAL: dict[str, Callable[[Facts], list[str]]] = {
    "torque": Facts.torque,
    "available_torque": lambda facts: ["available_torque"] if facts.rated else facts.torque(),
    "output_speed": lambda facts: ["drive_speed" if facts.has("stage_ratio") else "output_speed"],
    "min_motor_inertia": lambda facts: ["min_motor_inertia" if facts.inertia or not facts.rotor else "motor_inertia"],
    "peak": lambda facts: ["peak_torque"] if facts.accelerates or not (facts.steady or facts.rated) else facts.torque(),
    "torque_at_output": lambda facts: facts.torque_at(
        "drive_torque" if facts.has("stage_ratio") and not facts.has("ratio") else "load_torque"
    ),
    "torque_at_drive": lambda facts: facts.torque_at("drive_torque"),
    "power": lambda facts: ["running_power"] if facts.steady or not facts.accelerates else ["peak_power"],
    "speed": Facts.speed,
    "turning_speed": lambda facts: (
        ["motor_speed"] if facts.is_linear and facts.has("linear_speed", "distance") else facts.speed()
    ),
    "force": Facts.force,
    "time": lambda facts: [
        "life" if facts.has("dynamic_load_rating") else "move_time" if facts.has("distance", "angle") else "accel_time"
    ],
    "length": lambda facts: ["screw_length" if facts.question.mechanism.endswith("screw") else ".length"],
    "error": lambda facts: ["angular_error", *(["position_error"] if facts.has("error_radius") else [])],
    "resonance": lambda facts: [*(["resonance_frequency"] if facts.rotor else []), "antiresonance_frequency"],
    "efficiency": lambda facts: ["mechanism_efficiency" if facts.is_linear else "gearbox_efficiency"],
    "check": Facts.check,
    "gearbox": lambda facts: (
        ["gearbox"] if facts.has("ratio") else ["ratio", *(["gearbox"] if facts.sizes_a_frame else [])]
    ),
    "motor": lambda facts: (
        facts.unprompted() if facts.has("motor_inertia", "motor_torque", "motor_power") else ["motor"]
    ),
    "holding_torque": lambda facts: (
        ["load_torque", "holding_torque"]
        if facts.has("incline") or facts.question.mechanism == "arm"
        else facts.torque()
    ),
}


def _body_field(question: Question, wish: str, is_fresh: bool, unnamed: str) -> tuple[Question, str | None]:
    """The body that "how heavy" or "how large" means. It may be one that the question does not have yet."""
    owner, _, field = wish.rpartition(".")
    locale, facts = question.options.get("locale", "en"), Facts(question)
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
    facts = Facts(question)
    names: dict[str, bool] = {}
    for wish in wishes:
        for name in _GENERAL[wish](facts) if wish in _GENERAL else [wish.removeprefix("=")]:
            if "." in name:
                question, field = _body_field(
                    question, name, wish in fresh and name.rpartition(".")[2] not in stated, unnamed
                )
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
        find += Facts(question).check() if not find else []
    return replace(question, find=tuple(dict.fromkeys(find or Facts(question).unprompted()))[: limits.FINDS])
