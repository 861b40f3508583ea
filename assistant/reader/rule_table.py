"""A list of rules such as `a|b c !d >1 <9 -> result`, of which the first that holds gives the result."""

import math
from collections.abc import Iterable, Sequence


class RuleTable:
    """Tests all its rules at once. Each condition is a bit, which any of its features sets."""

    def __init__(self, rules: Sequence[str]) -> None:
        self._meets: dict[str, int] = {}
        self._barred = self._firsts = self._lasts = 0
        self._outcomes: dict[int, tuple[float, float, str]] = {}
        bit = 1
        for rule in rules:
            conditions, _, result = rule.partition("->")
            self._firsts |= bit
            low, high = -math.inf, math.inf
            for word in conditions.split():
                if word[0] == ">":
                    low = float(word[1:])
                elif word[0] == "<":
                    high = float(word[1:])
                else:
                    self._add(word, bit)
                    bit <<= 1
            self._lasts |= bit
            self._outcomes[bit] = low, high, result.strip()
            bit <<= 1

    def _add(self, condition: str, bit: int) -> None:
        if condition[0] == "!":
            self._barred |= bit
        for feature in condition.removeprefix("!").split("|"):
            self._meets[feature] = self._meets.get(feature, 0) | bit

    def first_match(self, features: Iterable[str], value: float) -> str | None:
        present = 0
        for bits in filter(None, map(self._meets.get, features)):
            present |= bits
        # A rule's bits stand in a row, with a spare one above. Adding 1 carries into that only if all are set.
        holding = ((present ^ self._barred) + self._firsts) & self._lasts
        while holding:
            first = holding & -holding
            low, high, result = self._outcomes[first]
            if low < value < high:
                return result
            holding ^= first
        return None
