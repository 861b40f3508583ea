"""Rewrites the layouts of datasheets, in which the unit comes first, so that each unit follows its number."""

import re

from assistant.units import read_unit
from assistant.units.numbers import POWER_OF_TEN

_VALUE = r"(?P<value>[0-9]+(?:[.,][0-9]+)?(?:e-?[0-9]+)?)"
_BRACKETED = re.compile(
    r"[(\[](?P<unit>[^()\[\]\n]{1,32})[)\]][ \t]*[:=|]?[ \t]*" + _VALUE + r"(?! ?[^\W\d_]{1,3}\b|[0-9.,:][0-9]|[0-9])"
)
_LAST_ON_LINE = re.compile(r"[ \t:=|]+" + _VALUE + r"[ \t|]*$")
_SCALE = re.compile(rf"(?:{POWER_OF_TEN}|10(?P<flat>-[0-9])\b|1?e(?P<e>-[0-9]))", re.IGNORECASE)
_EQUALS_A_VALUE = re.compile("= ?" + _VALUE + r"(?=[,;.?](?![0-9]))")
_UNIT_EQUALS = re.compile(r"(?<![^ \n])(?<![0-9] )(?P<unit>[^\W\d][^\s=]{1,9}) ?" + _EQUALS_A_VALUE.pattern)
_ALSO_WORDS = ("in", "min", "mm", "ms")
_LIST_MARK = re.compile(r"^ {0,8}\(?[0-9]{1,2}[.)] ", re.MULTILINE)
_LEADER = re.compile(r"(?<![ .]) ?\.{4,80} ?(?=[0-9])")
_FIELD_START = re.compile(r"(?<![^ \t|,:])[^ \t|,:]")


def scaled_unit(text: str) -> str | None:
    """`×10-4 kg·m2` or `kg·m2 ×10-4` as `×10^-4 kg·m2`, if it is a unit at all."""
    scale = _SCALE.search(text)
    unit = (_SCALE.sub("", text, 1) if scale else text).strip(" ·*")
    if not read_unit(unit):
        return None
    power = scale and next(filter(None, scale.groups()))
    return f"×10^{power} {unit}" if power else unit


def _bracketed(match: re.Match[str]) -> str:
    # In "velocity (v) = 1" and "mass (m) = 5" the letter is a symbol; a unit of its own may follow, or it is asked for.
    unit = None if match["unit"] in ("m", "t", "r", "h", "g") and "=" in match[0] else scaled_unit(match["unit"])
    return f": {match['value']} {unit}" if unit else match[0]


def _unit_column(line: str) -> str:
    value = line.rstrip(" \t|")[-1:].isdigit() and _LAST_ON_LINE.search(line, max(0, len(line) - 40))
    if not value:
        return line
    label = line[: value.start()]
    for start in _FIELD_START.finditer(label, max(0, len(label) - 28)):
        spelling = label[start.start() :]
        is_word = (
            (len(spelling) == 1 and spelling not in "WN")
            or spelling.lower() in ("in", "min")
            or "revolutions" in read_unit(spelling)
        )
        has_own_number = label[: start.start()].rstrip()[-1:].isdigit()
        if (
            not is_word
            and not has_own_number
            and (start.start() or len(spelling) > 1)
            and (unit := scaled_unit(spelling))
        ):
            return f"{label[: start.start()]}: {value['value']} {unit}"
    return line


def _unit_equals(match: re.Match[str]) -> str:
    """ "Nm = 1,8" in the middle of a line."""
    is_a_unit = len(match["unit"]) > 1 and match["unit"] not in _ALSO_WORDS and read_unit(match["unit"])
    return f"= {match['value']} {match['unit']}" if is_a_unit and "revolutions" not in is_a_unit else match[0]


def units_after_numbers(text: str) -> str:
    if _EQUALS_A_VALUE.search(text):
        text = _UNIT_EQUALS.sub(_unit_equals, text)
    if "\n" in text:
        text = _LIST_MARK.sub("", text)
    if "..." in text:
        text = _LEADER.sub(": ", text)
    if "(" in text or "[" in text:
        text = _BRACKETED.sub(_bracketed, text)
    return "\n".join(map(_unit_column, text.split("\n")))
