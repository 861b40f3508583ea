"""The rule tables of knowledge/data/reading.toml."""

import math
from collections.abc import Set
from typing import NamedTuple

from assistant.reader.tokens import Figure, Token
from knowledge.files import load
from knowledge.quantities import FIELDS, QUANTITIES, Quantity

_DATA = load("data/reading.toml")

ATTRIBUTES = {tag: frozenset(families.split()) for tag, families in _DATA["attributes"].items()}
THINGS = {tag: frozenset(families.split()) for tag, families in _DATA["things"].items()}
ATTRIBUTE_TAGS, THING_TAGS = frozenset(ATTRIBUTES), frozenset(THINGS)
DRIVE_TAGS = frozenset({"pinion", "pulley", "roller", "wheel"})
BODY_TAGS = DRIVE_TAGS | {"coupling", "disc", "ring", "block", "rod", "arm", "piece", "load"}
LOOSE_LABELS = {use: frozenset(names) for use, names in _DATA["loose_labels"].items()}


def fits(token: Token, figure: Figure) -> bool:
    """False for a property that this number cannot be a value of."""
    if figure.family == "percent" and token.tags & {"more", "less"}:
        return True
    properties = token.tags & ATTRIBUTE_TAGS
    return not properties or any(figure.family in ATTRIBUTES[tag] for tag in properties)


def described(role: str) -> Quantity | None:
    """The quantity or body field that a role stands for, if it is one."""
    return QUANTITIES.get(role) or FIELDS.get(role.rpartition(".")[2])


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
