"""Words that change what a stated value means, and words for what gearwise has no model of."""

from assistant.reader.reading import Doubt, Reading
from assistant.reader.tokens import Figure, Token
from assistant.units import Measure, read_unit
from knowledge.quantities import RIGHT_ANGLE, quantity

_SPEEDS = {"linear_speed": "", "output_speed": "angular_", "drive_speed": "angular_"}
_RAMPED = frozenset({*_SPEEDS, "accel_time", "decel_time", "acceleration", "move_time"})
_NEEDS_EFFICIENCY = frozenset(
    {"torque", "torque_at_output", "torque_at_drive", "available_torque", "peak", "power", "force"}
)


def _restate(reading: Reading, name: str, value: float, text: str) -> None:
    """Give `name` a new SI value, in the unit that it had."""
    kind = quantity(name).kind
    unit = reading.given[name].unit if name in reading.given else read_unit(kind.metric)[kind.name]
    reading.given[name] = Measure(float(f"{value / unit.factor:.6g}"), unit)
    reading.remark("worked_out", text=text, quantity=name)


def _speed_change(reading: Reading, start: Figure) -> None:
    """ "From 30 to 90 rpm in 0.5 s" is an acceleration."""
    given = reading.given
    speed, ramp = (
        next((name for name in names if name in given), None) for names in (_SPEEDS, ("accel_time", "decel_time"))
    )
    first = start.measure(quantity(speed).kind) if speed else None
    if speed and ramp and first and given[ramp].value > 0 and start.text in reading.unused:
        reading.unused.remove(start.text)
        change = abs(given[speed].value - first.value)
        given[speed] = max(given[speed], first, key=lambda each: each.value)
        _restate(
            reading,
            f"{_SPEEDS[speed]}acceleration",
            change / given.pop(ramp).value,
            f"{start.text} → {start.owner and start.owner.text}",
        )


def adjust(reading: Reading, tokens: list[Token], sources: dict[str, Figure], aside: list[Figure]) -> None:
    tags, given = reading.tags, reading.given
    if "from_vertical" in tags and "incline" in sources and "incline" in given:
        _restate(reading, "incline", RIGHT_ANGLE - given["incline"].value, sources["incline"].text)
    ratio = "stage_ratio" if "stage_ratio" in sources else "ratio"
    if "speed_up" in tags and ratio in sources and given.get(ratio, Measure(0)).value > 1:
        _restate(reading, ratio, 1 / given[ratio].value, sources[ratio].text)
    is_settled = "settle_time" in sources and {"move_time", "settle_time"} <= given.keys() & sources.keys()
    if is_settled and "part_of" in sources["settle_time"].cues | sources["move_time"].cues:
        text = f"{sources['move_time'].text} − {sources['settle_time'].text}"
        _restate(reading, "move_time", given["move_time"].value - given["settle_time"].value, text)
    period = "every" in tags and next(
        (name for name in ("cycle_time", "move_time") if name in given and given[name].value), None
    )
    if (
        period
        and "angle" in given
        and given["angle"].unit.label == "rev"
        and not {"cycle_time", "move_time"} <= given.keys()
    ):
        # "One turn every 4 s" is a speed.
        turn, time = given.pop("angle"), given.pop(period)
        _restate(reading, "output_speed", turn.value / time.value, f"{turn.to_json()} / {time.to_json()}")
    travel, speed = ("distance", "linear_speed") if "distance" in given else ("angle", "output_speed")
    if "cruise_time" in given and travel in given and given["cruise_time"].value and _RAMPED.isdisjoint(given):
        covered, time = given.pop(travel), given.pop("cruise_time")
        _restate(reading, speed, covered.value / time.value, f"{covered.to_json()} / {time.to_json()}")
    if "ratio" in sources and "/" in sources["ratio"].text and 0 < given.get("ratio", Measure(1)).value < 1:
        _restate(reading, "ratio", 1 / given["ratio"].value, sources["ratio"].text)  # Makers write a reduction as 5/8.
    if "lossless" in tags:
        given.update({name: given.get(name, Measure(1)) for name in ("gearbox_efficiency", "mechanism_efficiency")})
    for figure in aside:
        if figure.role == "superseded" and figure.family in ("speed", "rotation") and "what_if" not in tags:
            _speed_change(reading, figure)
    _beyond_the_model(reading, tokens)


def _beyond_the_model(reading: Reading, tokens: list[Token]) -> None:
    """Calculating without these would give a confident wrong number, so they are asked about."""
    tags = reading.tags
    is_unknown_gear = (
        "lossy" in tags and "gearbox_efficiency" not in reading.given and _NEEDS_EFFICIENCY.intersection(reading.wishes)
    )
    is_unplaced_help = "assist" in tags and not reading.given.keys() & {"assist_force", "counterweight"}
    beyond = {"unsupported", *(["lossy"] if is_unknown_gear else []), *(["assist"] if is_unplaced_help else [])}
    if tags & beyond and reading.facts:
        with_figures = {token.sentence for token in tokens if type(token) is Figure and token.role != "noise"}
        found = [token for token in tokens if token.tags & beyond and token.sentence in with_figures]
        reading.doubts += [Doubt(token.text, ()) for token in found[:1]]
