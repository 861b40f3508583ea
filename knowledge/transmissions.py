"""The Lecture's comparison of transmissions."""

from dataclasses import dataclass

NEEDS = (
    "stiff",
    "precise",
    "smooth",
    "high_load",
    "compact",
    "fast",
    "no_lubrication",
    "several_shafts",
    "no_backlash",
)


@dataclass(frozen=True)
class Transmission:
    name: str
    max_reduction: float | None
    """None where it can replace the gearbox."""
    unlimited_travel: bool
    offers: frozenset[str]
    lacks: frozenset[str]


def _kind(name: str, reduction: float | None, unlimited: bool, offers: str, lacks: str) -> Transmission:
    return Transmission(name, reduction, unlimited, frozenset(offers.split()), frozenset(lacks.split()))


TRANSMISSIONS = {
    kind.name: kind
    for kind in (
        _kind("belt", 7, True, "fast no_lubrication several_shafts", "stiff smooth high_load"),
        _kind("cable", 7, False, "smooth precise no_lubrication several_shafts", "compact"),
        _kind("rods", 3, False, "stiff smooth precise", ""),
        _kind("cardan", 1, True, "high_load stiff", "compact smooth no_backlash"),
        _kind("ball_screw", None, False, "high_load stiff smooth precise compact", "no_backlash"),
    )
}
