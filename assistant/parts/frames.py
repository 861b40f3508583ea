"""What an axis demands of a gearbox, and the smallest frame of each ratio that meets it."""

import math
from collections.abc import Iterable, Iterator
from functools import lru_cache

from msgspec import Struct
from msgspec.structs import replace

from assistant.analysis.checks import SLACK
from assistant.analysis.solution import Solution
from assistant.question import Question
from knowledge.catalog import Catalog, Frames, Gearbox, Ratios, by_ratio


class Demand(Struct, frozen=True):
    """In SI. None where nothing is demanded."""

    torque: float | None = None
    output_speed: float | None = None
    motor_speed: float | None = None
    """Where it is given, and so the same at every ratio."""
    backlash: float | None = None
    stiffness: float | None = None
    right_angle: bool | None = None
    sealing: int | None = None

    @property
    def has_needs(self) -> bool:
        """Besides the load and the speed."""
        return any(need is not None for need in (self.backlash, self.stiffness, self.right_angle, self.sealing))


class Finding(Struct, frozen=True):
    need: str
    needed: float
    listed: float | None
    is_met: bool | None
    """None where the figure is not published."""


def needs_of(question: Question, is_named: bool) -> Demand:
    """Beside a named gearbox, a backlash or a stiffness describes it and demands nothing."""
    given, options = question.given, question.options
    return Demand(
        backlash=given["backlash"].value if "backlash" in given and not is_named else None,
        stiffness=given["stiffness"].value if "stiffness" in given and not is_named else None,
        right_angle=options["layout"] == "right_angle" if "layout" in options else None,
        sealing=int(options["sealing"][2:]) if "sealing" in options else None,
    )


def with_load(demand: Demand, solution: Solution) -> Demand:
    """The torque never shrinks, so that a load which depends on the frame cannot make the choice go round."""
    values, given = solution.values, solution.model.given
    return replace(
        demand,
        torque=max(values.get("gearbox_torque", 0), demand.torque or 0) or None,
        output_speed=values.get("output_speed"),
        motor_speed=given.get("motor_speed"),
    )


def _at_least(need: str, needed: float, listed: float | None, largest: float | None = None) -> Finding:
    if listed is not None:
        return Finding(need, needed, listed, needed <= listed * SLACK)
    if largest is not None and needed > largest * SLACK:
        return Finding(need, needed, largest, False)
    return Finding(need, needed, None, None)


def findings(gearbox: Gearbox, demand: Demand) -> Iterator[Finding]:
    if demand.torque:
        yield _at_least("torque", demand.torque, gearbox.rated_torque, gearbox.largest_torque)
    if speed := demand.motor_speed or (demand.output_speed or 0) * gearbox.ratio:
        yield _at_least("speed", speed, gearbox.rated_speed, gearbox.max_speed)
    if (most := demand.backlash) is not None:
        play = gearbox.backlash
        yield Finding("backlash", most, play, None if play is None else play <= most * SLACK)
    if demand.stiffness:
        yield _at_least("stiffness", demand.stiffness, gearbox.stiffness, gearbox.largest_stiffness)
    if (angled := demand.right_angle) is not None:
        layout = gearbox.right_angle
        yield Finding("layout", angled, layout, None if layout is None else layout == angled)
    if code := demand.sealing:
        # Dust and water are rated apart, so IP64 is not within IP55.
        own = gearbox.sealing
        is_met = None if own is None else own // 10 >= code // 10 and own % 10 >= code % 10
        yield Finding("sealing", code, own, is_met)


def rank(gearbox: Gearbox, demand: Demand) -> tuple[int, int, int, float]:
    """Lowest is best: what it fails, whether it is too slow, what is unverified, and then its size."""
    failed, unverified = [], 0
    for finding in findings(gearbox, demand):
        if finding.is_met is None:
            unverified += 1
        elif not finding.is_met:
            failed.append(finding.need)
    too_slow, size = "speed" in failed, gearbox.rated_torque or math.inf
    return len(failed) - too_slow, too_slow, unverified, -size if "torque" in failed else size


def best_frame(gearboxes: Iterable[Gearbox], demand: Demand) -> tuple[Gearbox, bool]:
    """Of gearboxes that stand smallest first; and whether it will do. Speed is left to the solver's own check."""
    ranked = []
    for gearbox in gearboxes:
        place = rank(gearbox, demand)
        if not any(place[:3]):
            return gearbox, True
        ranked.append((place, gearbox))
    place, gearbox = min(ranked, key=lambda each: each[0])
    return gearbox, not place[0]


def fitting_ratios(frames: Frames, demand: Demand) -> Ratios:
    """Only those at which some frame will do."""
    best = {ratio: best_frame(gearboxes, demand) for ratio, gearboxes in frames.items()}
    return {ratio: gearbox for ratio, (gearbox, will_do) in best.items() if will_do}


def ratios_for(frames: Frames, demand: Demand, is_choosing: bool) -> Ratios:
    """When a ratio is to be chosen, those at which no frame will do are left out, unless that is all of them."""
    fitting = fitting_ratios(frames, demand) if is_choosing else {}
    return fitting or {ratio: best_frame(gearboxes, demand)[0] for ratio, gearboxes in frames.items()}


@lru_cache(maxsize=64)
def frames_named(name: str, catalog: Catalog) -> Frames:
    """A series' frames, or one frame's ratios. Where a frame's own figures are not listed, its series' stand in."""
    own = [gearbox for gearbox in catalog.gearboxes if name in (gearbox.model, gearbox.series)]
    series = [each for each in catalog.gearboxes if not each.model and each.series == own[0].series]
    return dict(sorted({**by_ratio(series), **by_ratio(own)}.items()))
