"""Recognises a duty cycle: several loads, each with its own duration or share."""

from assistant.reader.reading import Reading
from assistant.reader.tokens import Figure
from assistant.units import Measure, Unit
from knowledge.quantities import FIELDS

_SLOTS = {
    "force": "load",
    "torque": "load",
    "rotation": "speed",
    "speed": "speed",
    "time": "span",
    "percent": "span",
    "length": "span",
}
_FIELDS = {"rotation": "speed", "speed": "linear_speed", "length": "distance", "percent": "time"}
_OTHER_ROLES = frozenset(
    {
        "rated",
        "rating",
        "life",
        "preload",
        "efficiency",
        "lead",
        "pitch",
        "diameter",
        "static",
        "claim",
        "length",
        "span",
        "root",
        "holding",
    }
)


def _groups(figures: list[Figure]) -> list[dict[str, Figure]]:
    groups: list[dict[str, Figure]] = [{}]
    for figure in figures:
        slot = _SLOTS.get(figure.family)
        is_motor_data = figure.owner and figure.owner.tags & (
            {"screw"} if figure.family == "length" else {"motor", "bearing"}
        )
        if (
            not slot
            or figure.cues & _OTHER_ROLES
            or is_motor_data
            or (figure.family == "time" and figure.units["time"].label == "h")
        ):
            continue
        last = next(reversed(groups[-1].values()), None)
        if slot in groups[-1] or (last and last.sentence != figure.sentence):
            groups.append({})
        groups[-1][slot] = figure
    return [group for group in groups if "load" in group and "span" in group]


def read_phases(figures: list[Figure], reading: Reading, is_linear: bool) -> None:
    if len([figure for figure in figures if figure.family in ("force", "torque")]) < 2:
        return
    groups = _groups(figures)
    families = {figure.family for group in groups for figure in group.values()}
    if (
        len(groups) < 2
        or {"force", "torque"} <= families
        or (not is_linear and families & {"force", "speed", "length"})
    ):
        return
    for group in groups:
        phase = {}
        for figure in group.values():
            field = _FIELDS.get(figure.family, figure.family)
            phase[field] = figure.measure(FIELDS[field].kind) or Measure(figure.number, Unit("s", 1.0))
            figure.role = "used"
        reading.phases.append(phase)
    if "percent" in families:
        reading.remark("shares")
