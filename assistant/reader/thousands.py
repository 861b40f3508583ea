"""1,500 and 3.000 follow the language's habit, unless only the other reading is plausible."""

from assistant.reader.reading import Reading
from assistant.reader.rules import described
from assistant.reader.tokens import Figure
from assistant.units.numbers import plain

_PLAUSIBLE = {"life": (3.6e5, 1e10), "force": (5.0, 5e6), "rotation": (1.0, 3e3), "inertia": (1e-8, 1e3)}
"""In SI, for quantities that have no usual range of their own."""


def by_habit(figure: Figure, decimal_comma: bool) -> None:
    if figure.other_reading is None:
        return
    is_thousands_mark = ("mark:," in figure.cues) != decimal_comma
    # Nothing turns at 3.000 rpm or lasts 10.000 hours, in any language.
    is_large_by_nature = figure.number.is_integer() and (
        figure.family == "rotation" or ("life" in figure.units and figure.units["life"].label == "h")
    )
    if is_thousands_mark or is_large_by_nature:
        figure.number, figure.other_reading = figure.other_reading, figure.number
        figure.cues.add("grouped")


def by_plausibility(figure: Figure, reading: Reading) -> None:
    """Once the role is known. Any reading but a plain decimal is stated."""
    if (other := figure.other_reading) is None:
        return
    quantity = described(figure.role.lstrip("="))
    unit = quantity and figure.units.get(quantity.kind.name)
    usual = quantity and (quantity.usual or _PLAUSIBLE.get(quantity.kind.name))
    is_swapped = bool(
        unit
        and usual
        and not usual[0] <= figure.number * unit.factor <= usual[1]
        and usual[0] <= other * unit.factor <= usual[1]
    )
    if is_swapped:
        figure.number = other
    if (is_swapped or "grouped" in figure.cues) and figure.role != "noise":
        reading.remark("separator", text=figure.text, number=plain(figure.number))
