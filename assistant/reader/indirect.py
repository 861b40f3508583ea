"""Values stated indirectly: by teeth, a module, starts, a screw's code, losses or a grade."""

from collections.abc import Callable

from assistant.model import ROUNDING
from assistant.reader.reading import Doubt, Reading
from assistant.reader.tokens import Figure
from assistant.units import Measure, read_unit
from assistant.units.measure import reduction
from knowledge import conventions
from knowledge.quantities import quantity

_MM, _DEGREE = read_unit("mm")["length"], read_unit("°")["angle"]


def _metres(figure: Figure) -> float:
    return figure.number * (figure.units.get("length") or _MM).factor


def _share(figure: Figure) -> float:
    return figure.number / 100 if figure.units or figure.number > 1 else figure.number


_SINGLE: dict[str, tuple[str, Callable[[Figure], float]]] = {
    "screw_radius": ("screw_diameter", lambda figure: 2 * _metres(figure)),
    "drive_radius": ("drive_diameter", lambda figure: 2 * _metres(figure)),
    "friction_diameter": ("friction_radius", lambda figure: _metres(figure) / 2),
    "circumference": ("drive_diameter", lambda figure: conventions.diameter_of(_metres(figure))),
    "grade": ("incline", lambda figure: conventions.incline_of(_share(figure))),
    "slope": ("incline", lambda figure: conventions.incline_of(1 / (figure.number or 1))),
    "losses": ("mechanism_efficiency", lambda figure: 1 - _share(figure)),
    "gearbox_losses": ("gearbox_efficiency", lambda figure: 1 - _share(figure)),
    "allowance": ("service_factor", lambda figure: 1 + _share(figure)),
}
ROLES = frozenset(
    {*_SINGLE, "teeth", "module", "tooth_pitch", "starts", "pitch", "tpi", "overall_efficiency", "swing_share", "rate"}
)


def _state(reading: Reading, name: str, value: float, *sources: Figure) -> None:
    kind = quantity(name).kind
    unit = {"length": _MM, "angle": _DEGREE}.get(kind.name)
    measure = Measure(float(f"{value / unit.factor:.6g}"), unit) if unit else Measure.in_si(float(f"{value:.6g}"), kind)
    text = ", ".join(source.text for source in sources)
    if name not in reading.given:
        reading.given[name] = measure
        reading.remark("worked_out", text=text, quantity=name)
    elif abs(reading.given[name].value - value) <= ROUNDING * value:
        reading.remark("agrees", text=text, quantity=name)
    else:
        reading.doubts.append(Doubt(str(reading.given.pop(name).to_json()), (name,), rival=str(measure.to_json())))


def from_gd2(reading: Reading, figure: Figure, measure: Measure) -> Measure:
    """The inertia that a GD² stands for. Any other value is left as it is."""
    if "gd2" not in figure.cues:
        return measure
    reading.remark("gd2", text=figure.text)
    return Measure(conventions.inertia_of(measure.number), measure.unit)


def _screw_code(reading: Reading, figure: Figure, mechanism: str) -> bool:
    code = figure.text.lower()
    if mechanism.endswith("screw") and (thread := conventions.INCH_THREAD.fullmatch(code)):
        _state(reading, "screw_diameter", conventions.INCH * int(thread[1]) / int(thread[2]), figure)
        figure.role, figure.number = "tpi", int(thread[3])
        return False
    if figure.family != "code":
        return False
    match = conventions.BALL_SCREW_CODE.fullmatch(code) or conventions.SLIDING_SCREW_CODE.fullmatch(code)
    if not match or not mechanism.endswith("screw"):
        return False
    for name, digits in zip(("screw_diameter", "lead"), match.groups(), strict=True):
        _state(reading, name, float(digits.replace(",", ".")) / 1000, figure)
    return True


def _ratio_of(first: Figure, second: Figure, sizes: tuple[float, float]) -> float:
    """A reduction, unless the larger is said to be the one that drives."""
    for driver, own, other in ((first, *sizes), (second, *sizes[::-1])):
        if "driver" in driver.cues and own > other > 0:
            return other / own
    return reduction(*sizes)


def _lead(reading: Reading, found: dict[str, list[Figure]], earlier_lead: Measure | None) -> None:
    starts = found.get("starts", [])[:1]
    count = starts[0].number if starts else 1
    pitch = found.get("pitch", [])[:1] or [each for each in found.get("tpi", [])[:1] if each.number]
    if pitch:
        size = _metres(pitch[0]) if pitch[0].role == "pitch" else conventions.INCH / pitch[0].number
        if "lead" in reading.given and not starts:
            return
        if starts or pitch[0].role == "tpi":
            _state(reading, "lead", size * count, *pitch, *starts)
        else:
            reading.given["lead"] = Measure(pitch[0].number, pitch[0].units["length"])
    elif starts and earlier_lead and "lead" not in reading.given:
        _state(reading, "lead", earlier_lead.value * count, *starts)
    else:
        return
    for figure in (*pitch, *starts):
        found[figure.role].remove(figure)


def _teeth(reading: Reading, found: dict[str, list[Figure]], belt_pitch: float | None, mechanism: str) -> None:
    teeth = found.get("teeth", [])
    size = next((found[role].pop(0) for role in ("module", "tooth_pitch") if found.get(role) and len(teeth) % 2), None)
    if len(teeth) % 2 and (size or belt_pitch) and mechanism in ("rack", "belt"):
        count = teeth.pop(0 if len(teeth) == 1 or (teeth[0].owner and "pinion" in teeth[0].owner.tags) else -1)
        if size and size.role == "module":
            diameter = conventions.pitch_diameter(_metres(size), count.number)
        else:
            diameter = conventions.diameter_of((_metres(size) if size else belt_pitch or 0) * count.number)
        _state(reading, "drive_diameter", diameter, *filter(None, (size, count)))
    elif size:
        found[size.role].append(size)
    if len(teeth) == 2 and teeth[0].number and teeth[1].number:
        name = "stage_ratio" if reading.tags & {"belt", "pulley"} or "ratio" in reading.given else "ratio"
        _state(reading, name, _ratio_of(teeth[0], teeth[1], (teeth[0].number, teeth[1].number)), *teeth)
        teeth.clear()


def pulley_pair(reading: Reading, figures: list[Figure], mechanism: str) -> None:
    """Two pulleys of different sizes, where no belt carries the load, are a stage."""
    sizes = [each for each in figures if each.family == "length" and each.topic and "pulley" in each.topic.tags]
    sizes = [
        each
        for each in sizes
        if each.cues.isdisjoint(("width", "thickness", "length", "pitch", "lead")) or "diameter" in each.cues
    ]
    if len(sizes) == 2 and mechanism != "belt" and sizes[0].number > 0 < sizes[1].number:
        _state(reading, "stage_ratio", _ratio_of(sizes[0], sizes[1], (_metres(sizes[0]), _metres(sizes[1]))), *sizes)
        for figure in sizes:
            figure.role = "used"


def resolve(reading: Reading, figures: list[Figure], mechanism: str, earlier_lead: Measure | None) -> list[Figure]:
    """Returns the figures that nothing could be made of."""
    found: dict[str, list[Figure]] = {}
    belt_pitch = None
    for figure in figures:
        if figure.role in _SINGLE:
            name, convert = _SINGLE[figure.role]
            _state(
                reading,
                "gearbox_efficiency" if figure.role == "losses" and mechanism == "rotary" else name,
                convert(figure),
                figure,
            )
        elif figure.role == "overall_efficiency":
            _state(reading, "mechanism_efficiency", _share(figure), figure)
            reading.given.setdefault("gearbox_efficiency", Measure(1))
        elif figure.role == "rate" and figure.number > 0:
            _state(reading, "cycle_time", figure.units["time"].factor / figure.number, figure)
        elif figure.role == "swing_share" and (speed := reading.given.get("joint_input_speed")):
            reading.given["joint_speed_swing"] = Measure(
                speed.number * _share(figure) * (2 if "plus_minus" in figure.cues else 1), speed.unit
            )
            reading.remark("worked_out", text=figure.text, quantity="joint_speed_swing")
        elif figure.text.lower() in conventions.BELT_PITCHES and mechanism == "belt":
            belt_pitch = conventions.BELT_PITCHES[figure.text.lower()]
        elif not _screw_code(reading, figure, mechanism):
            found.setdefault(figure.role, []).append(figure)
    if found:
        _lead(reading, found, earlier_lead)
        _teeth(reading, found, belt_pitch, mechanism)
    given = reading.given
    if {"thread_friction", "screw_diameter", "lead"} <= given.keys() and "thread_mean_diameter" not in given:
        starts = next((figure.number for figure in figures if figure.role == "starts" and figure.number), 1)
        mean = conventions.thread_mean_diameter(given["screw_diameter"].value, given["lead"].value / starts)
        given["thread_mean_diameter"] = Measure(mean / _MM.factor, _MM)
        reading.remark("thread_mean")
    return [figure for unused in found.values() for figure in unused]
