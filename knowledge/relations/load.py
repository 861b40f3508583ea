"""The steady load: what friction, gravity and the process ask of the drive shaft."""

from collections.abc import Iterator

from knowledge.axis import Axis
from knowledge.relations.bodies import shaft_parts
from knowledge.rules import LECTURE, MECHANICS, Default, Relation, Rule
from knowledge.shapes import SHAPES

GRAVITY = 9.80665
DRAG = "preload_torque + bearing_torque"
TURNING_RESISTANCE = "external_torque + external_force * force_radius"

_SECTION = "load"


def friction_torque(axis: Axis) -> str:
    shapes = zip(axis.bodies, axis.shapes, strict=True)
    weighed = [body for body, shape in shapes if shape != "inertia" or axis.has(f"{body}.mass")]
    masses = " + ".join(f"{body}.count * {body}.mass" for body in weighed) or "moving_mass"
    return f"friction * ({masses}) * gravity * friction_radius"


def _travelling(axis: Axis) -> Iterator[Rule]:
    mechanism = axis.mechanism
    weight = "moving_mass * gravity * (sin(incline) + friction * cos(incline)) - counterweight * gravity - assist_force"
    yield Relation(f"axial_force = external_force + {weight}", _SECTION, MECHANICS)
    thrust = f"axial_force * {mechanism.lever} / ({mechanism.shared_by} * mechanism_efficiency)"
    yield Relation(f"drive_torque = {thrust} + {DRAG}", _SECTION, LECTURE)
    yield Relation(f"{axis.shaft_speed} = linear_speed / ({mechanism.lever})", "speed", MECHANICS)
    yield Default("counterweight", 0, "first", note=None)
    yield Default("assist_force", 0, "first", note=None)
    yield Default("incline", 0, "first", note="level")
    yield Default("friction", 0, note="zero")
    yield Default("external_force", 0, note="zero")
    drive = mechanism.drive_inertia
    if drive and drive in shaft_parts(axis) and not axis.is_lumped:
        yield Default(drive, 0, note=f"no_{drive}")


def _turning(axis: Axis) -> Iterator[Rule]:
    resisting = f"gravity_torque + {TURNING_RESISTANCE} + {friction_torque(axis)}"
    if axis.has("mechanism_efficiency", "preload_torque", "bearing_torque"):
        yield Relation(f"resisting_torque = {resisting}", _SECTION, MECHANICS)
        resisting = f"resisting_torque / mechanism_efficiency + {DRAG}"
    yield Relation(f"drive_torque = {resisting}", _SECTION, MECHANICS)
    if axis.has("linear_speed") and axis.has("drive_diameter"):
        yield Relation(f"{axis.shaft_speed} = 2 * linear_speed / drive_diameter", "speed", MECHANICS)
    if not axis.mechanism.lifts:
        yield Default("gravity_torque", 0, "first", note=None)
    elif axis.shapes:
        moments = (
            f"{body}.count * {body}.mass * gravity * {SHAPES[shape].centre.format(b=body)}"
            for body, shape in zip(axis.bodies, axis.shapes, strict=True)
        )
        yield Relation(f"gravity_torque = {' + '.join(moments)}", _SECTION, MECHANICS, note="arm_level")
    yield Default("mechanism_efficiency", 1, "first", vanishes=True, note=None)
    yield Default("friction", 0, "first", note=None)
    yield Default("external_force", 0, "first", note=None)
    weight_unknown = axis.mechanism.lifts and not axis.shapes
    yield Default("external_torque", 0, "first" if weight_unknown else "open", note="zero")


def steady_turning_torque(axis: Axis) -> str:
    """The steady torque of a turning load before the mechanism's losses."""
    return (
        "resisting_torque" if axis.has("mechanism_efficiency", "preload_torque", "bearing_torque") else "drive_torque"
    )


def rules(axis: Axis) -> Iterator[Rule]:
    yield Default("gravity", GRAVITY, "first", note=None)
    drag_note = "zero" if axis.mechanism.drive_inertia == "screw_inertia" else None
    yield Default("preload_torque", 0, "first", note=drag_note)
    yield Default("bearing_torque", 0, "first", note=drag_note)
    yield from _travelling(axis) if axis.mechanism.is_linear else _turning(axis)
