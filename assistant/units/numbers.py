"""Numbers with either decimal sign, thousands marks, fractions and powers of ten."""

import re

from msgspec import Struct

POWER_OF_TEN = (
    r"(?:[x×*·] ?10 ?(?:\^|\*\*|e)? ?\(?(?P<times>[-+]\d{1,2}|(?<=[\^*e(])\d{1,2})\)?|10\^\(?(?P<ten>[-+]?\d{1,2})\)?)"
)
NUMBER = re.compile(
    r"""
    (?:(?P<whole>[0-9]{1,3})[ ]{1,2}(?=[1-9][0-9]?/(?:2|4|8|16|32|64)(?![0-9])))?
    (?P<digits>
        [1-9][0-9]?/(?:2|4|8|16|32|64)(?![0-9])(?![.,][0-9])
      | [1-9][0-9]{0,2}(?P<mark>[ ',.])[0-9]{3}(?:(?P=mark)[0-9]{3})*(?![0-9])(?:(?!(?P=mark))[.,][0-9]+)?
      | [0-9]+(?:[.,][0-9]+)?
      | \.[0-9]+
    )
    (?:e(?P<exponent>[-+]?[0-9]{1,3})|(?<=10)\^\(?(?P<power>[-+]?[0-9]{1,2})\)?|[ ]?"""
    + POWER_OF_TEN.replace(" ?", "[ ]?")
    + ")?",
    re.VERBOSE | re.IGNORECASE,
)


class Number(Struct, frozen=True):
    value: float
    grouped: float | None = None
    """For `1,500` and `3.000`: the reading with a thousands mark. `value` is then the decimal one."""
    mark: str = ""


def number_from(match: re.Match[str]) -> Number:
    digits, mark = match["digits"], match["mark"]
    if match["power"] and digits == "10":
        return Number(float(f"1e{match['power']}"))
    if match["power"]:
        return Number(float("nan"))
    scale = f"e{match['exponent'] or match['times'] or match['ten'] or 0}"
    if "/" in digits:
        top, bottom = digits.split("/")
        return Number((int(match["whole"] or 0) + int(top) / int(bottom)) * float(f"1{scale}"))
    if not mark:
        return Number(float(digits.replace(",", ".") + scale))
    grouped = float(digits.replace(mark, "").replace(",", ".") + scale)
    if mark in " '" or sum(not sign.isdigit() for sign in digits) > 1:
        return Number(grouped)
    decimal = float(digits.replace(",", ".") + scale)
    return Number(decimal, grouped, mark) if scale == "e0" else Number(decimal)


def plain(number: float) -> str:
    """The shortest spelling that reads back as the same number, to twelve digits."""
    return f"{number:.12g}"
