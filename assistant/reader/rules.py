"""The rule tables of knowledge/data/reading.toml."""

import math
from collections.abc import Set
from typing import NamedTuple

from knowledge.files import load

_DATA = load("data/reading.toml")

ATTRIBUTES = {tag: frozenset(families.split()) for tag, families in _DATA["attributes"].items()}
THINGS = {tag: frozenset(families.split()) for tag, families in _DATA["things"].items()}
ATTRIBUTE_TAGS, THING_TAGS = frozenset(ATTRIBUTES), frozenset(THINGS)
DRIVE_TAGS = frozenset({"pinion", "pulley", "roller", "wheel"})
BODY_TAGS = DRIVE_TAGS | {"coupling", "disc", "ring", "block", "rod", "arm", "piece", "load"}


class _Rule(NamedTuple):
    needs: tuple[frozenset[str], ...]
    barred: frozenset[str]
    low: float
    high: float
    result: str


def _rule(text: str) -> _Rule:
    conditions, _, result = text.partition("->")
    words = conditions.split()
    return _Rule(
        tuple(frozenset(word.split("|")) for word in words if word[0] not in "!<>"),
        frozenset(word[1:] for word in words if word[0] == "!"),
        next((float(word[1:]) for word in words if word[0] == ">"), -math.inf),
        next((float(word[1:]) for word in words if word[0] == "<"), math.inf),
        result.strip(),
    )


TABLES = {name: tuple(map(_rule, rules)) for name, rules in _DATA["rules"].items()}


def first_match(table: str, features: Set[str], value: float = 0.0) -> str | None:
    disjoint = features.isdisjoint
    for needs, barred, low, high, result in TABLES.get(table, ()):
        for alternatives in needs:
            if disjoint(alternatives):
                break
        else:
            if low < value < high and disjoint(barred):
                return result
    return None
