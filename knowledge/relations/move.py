"""The trapezoid or triangle of one move."""

from collections.abc import Iterator
from typing import NamedTuple

from knowledge.axis import Axis
from knowledge.rules import MAKERS, MECHANICS, Default, Relation, Rule

_SPEEDING_UP = frozenset({"accel_time", "acceleration", "angular_acceleration", "motor_acceleration"})
_SLOWING = frozenset({"decel_time", "deceleration", "angular_deceleration"})
SPEEDS = ("linear_speed", "drive_speed", "output_speed", "motor_speed")


class Ramp(NamedTuple):
    """The names of one ramp's time and of its rate at the load, the drive shaft and the motor."""

    time: str
    linear: str
    shaft: str
    motor: str


ACCELERATING = Ramp("accel_time", "acceleration", "angular_acceleration", "motor_acceleration")
_DECELERATING = Ramp("decel_time", "deceleration", "angular_deceleration", "motor_deceleration")


def travel_and_speed(axis: Axis) -> tuple[str, str]:
    return ("distance", "linear_speed") if axis.mechanism.is_linear else ("angle", axis.shaft_speed)


def _has_unequal_ramps(axis: Axis) -> bool:
    if not (axis.has(*_SPEEDING_UP) and axis.has(*_SLOWING)):
        return False
    both_given = axis.given & _SPEEDING_UP and axis.given & _SLOWING
    rest_given = {travel_and_speed(axis)[0], "move_time"} <= axis.given and not axis.given.isdisjoint(SPEEDS)
    return bool(both_given or (rest_given and axis.given & (_SPEEDING_UP | _SLOWING)))


def slowing(axis: Axis) -> Ramp:
    return _DECELERATING if _has_unequal_ramps(axis) else ACCELERATING


def _ramp(axis: Axis, ramp: Ramp) -> Iterator[Rule]:
    speed = travel_and_speed(axis)[1]
    if axis.mechanism.is_linear:
        yield Relation(f"{ramp.linear} = {speed} / {ramp.time}", "move", MECHANICS)
        yield Relation(f"{ramp.shaft} = {ramp.linear} / ({axis.mechanism.lever})", "move", MECHANICS)
    else:
        yield Relation(f"{ramp.shaft} = {speed} / {ramp.time}", "move", MECHANICS)
    yield Relation(f"{ramp.motor} = ratio * stage_ratio * {ramp.shaft}", "move", MECHANICS)


def rules(axis: Axis) -> Iterator[Rule]:
    if not axis.has_move:
        return
    travel, speed = travel_and_speed(axis)
    yield from _ramp(axis, ACCELERATING)
    if _has_unequal_ramps(axis):
        yield from _ramp(axis, _DECELERATING)
        yield Relation(f"{travel} = {speed} * (move_time - (accel_time + decel_time) / 2)", "move", MAKERS)
        yield Relation("cruise_time = move_time - accel_time - decel_time", "move", MAKERS)
    else:
        yield Relation(f"{travel} = {speed} * (move_time - accel_time)", "move", MAKERS, note="equal_ramps")
        yield Relation("cruise_time = move_time - 2 * accel_time", "move", MAKERS)
        yield Relation("decel_time = accel_time", "move", MAKERS, note="equal_ramps")
        rate = "" if axis.mechanism.is_linear else "angular_"
        yield Relation(f"{rate}deceleration = {rate}acceleration", "move", MAKERS, note="equal_ramps")
    if axis.mechanism.is_linear and axis.has("angle"):
        yield Relation(f"distance = angle * {axis.mechanism.lever}", "move", MECHANICS)
    yield Relation("rest_time = settle_time + dwell_time", "move", MAKERS)
    yield Relation("cycle_time = move_time + rest_time", "move", MAKERS)
    yield Default("settle_time", 0, "first", note=None)
    yield Default("dwell_time", 0, note="no_dwell")
    if axis.option("profile") == "triangle":
        yield Default("cruise_time", 0, "first", note="triangle", answers=True)
    elif axis.has(travel) and axis.given.isdisjoint({*_SPEEDING_UP, *_SLOWING, *SPEEDS[:3], "cruise_time"}):
        yield Default("accel_time", Relation("accel_time = move_time / 3", "move", MAKERS), note="thirds")
