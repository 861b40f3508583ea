"""Numbers in a language's format. Babel supplies the signs once; its own formatter is too slow to call per number."""

from functools import cache, lru_cache

from babel.numbers import get_decimal_symbol, get_group_symbol

_RAISED = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


class Numerals:
    def __init__(self, locale: str) -> None:
        self.decimal = get_decimal_symbol(locale)
        self._signs = str.maketrans({".": self.decimal, ",": get_group_symbol(locale), "-": "−"})
        # One answer prints most of its numbers several times.
        self.write = lru_cache(maxsize=128)(self._write)

    def _write(self, value: float, digits: int, grouped: bool = False) -> str:
        """To so many significant digits, though never fewer than the whole number has."""
        text = "%.*g" % (digits, value + 0.0)  # noqa: UP031  (twice as fast as a nested format)
        if "e" in text:
            mantissa, _, exponent = text.partition("e")
            power = int(exponent)
            if 0 <= power < 9:
                text = f"{value:,.0f}" if grouped and power > 3 else f"{value:.0f}"
            elif -6 <= power < 0:
                text = f"{value:.{digits - power - 1}f}".rstrip("0")
            else:
                text = f"{mantissa}×10{str(power).translate(_RAISED)}"
        elif self.decimal == "." and value >= 0:
            return text
        return text.translate(self._signs)


@cache
def numerals(locale: str) -> Numerals:
    return Numerals(locale)
