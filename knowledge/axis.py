"""The structure of an axis, without its numbers: all that decides which relations apply."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field
from functools import cached_property

from msgspec import Struct

from knowledge.rules import Rule

MOVE = frozenset(
    {
        *("distance", "angle", "move_time", "accel_time", "decel_time", "cruise_time", "cycle_time", "dwell_time"),
        *("acceleration", "deceleration", "angular_acceleration", "angular_deceleration", "motor_acceleration"),
    }
)
_MOVE_RESULTS = frozenset(
    {"peak_torque", "rms_torque", "peak_load_torque", "peak_power", "mean_torque", "braking_torque"}
)


def _nothing(axis: "Axis") -> Iterator[Rule]:
    return iter(())


@dataclass(frozen=True, eq=False)
class Mechanism:
    name: str
    lever: str | None = None
    """Travel per radian of the drive shaft. None where the load itself turns."""
    shared_by: str = "1"
    """How many drives share the load."""
    drive_inertia: str | None = None
    """The quantity that holds the inertia of the screw, pinion, pulley or wheel."""
    back_efficiency: str = "mechanism_efficiency"
    lifts: bool = False
    """Gravity acts on it without an incline being given."""
    rules: Callable[["Axis"], Iterable[Rule]] = field(default=_nothing)

    @property
    def is_linear(self) -> bool:
        return self.lever is not None


class Axis(Struct, frozen=True, cache_hash=True, dict=True):
    """Bodies are called `body0`, `body1`, … and phases `phase1`, `phase2`, …, whatever the user calls them."""

    mechanism: Mechanism
    shapes: tuple[str, ...] = ()
    phases: int = 0
    given: frozenset[str] = frozenset()
    asked: frozenset[str] = frozenset()
    zero: frozenset[str] = frozenset()
    """The givens that are exactly zero."""
    options: tuple[tuple[str, str], ...] = ()
    catalog_has_inertia: bool = False

    @cached_property
    def mentioned(self) -> frozenset[str]:
        return (self.given | self.asked) - self.zero

    def has(self, *names: str) -> bool:
        return not self.mentioned.isdisjoint(names)

    def option(self, name: str) -> str | None:
        return dict(self.options).get(name)

    @property
    def bodies(self) -> list[str]:
        return [f"body{index}" for index in range(len(self.shapes))]

    @property
    def carried(self) -> list[str]:
        return [body for body, shape in zip(self.bodies, self.shapes, strict=True) if shape == "carried"]

    @property
    def has_stage(self) -> bool:
        return self.has("stage_ratio", "stage_efficiency") or self.option("stage") is not None

    @property
    def has_gravity(self) -> bool:
        return self.mechanism.lifts or (self.mechanism.is_linear and self.has("incline"))

    @property
    def has_move(self) -> bool:
        if self.phases:
            return False
        return self.has(*MOVE) or bool(self.asked & _MOVE_RESULTS and not self.given & _MOVE_RESULTS)

    @property
    def has_rotor(self) -> bool:
        return self.has("motor_inertia") or "inertia_ratio" in self.given

    @property
    def is_lumped(self) -> bool:
        """The load is known only as one inertia at the output."""
        parts = self.shapes or self.has("moving_mass")
        return not parts and not (self.mechanism.is_linear and "load_inertia" not in self.given)

    @property
    def shaft_speed(self) -> str:
        return "drive_speed" if self.has_stage else "output_speed"
