"""The rule tables of knowledge/data/reading.toml."""

from collections.abc import Iterable, Mapping

from assistant.reader.rule_table import RuleTable
from assistant.reader.tokens import Figure, Token
from knowledge.files import load
from knowledge.quantities import FIELDS, QUANTITIES, Quantity

_DATA = load("data/reading.toml")


def _by_family(table: Mapping[str, str]) -> dict[str, frozenset[str]]:
    families = {family for listed in table.values() for family in listed.split()}
    return {family: frozenset(tag for tag, listed in table.items() if family in listed.split()) for family in families}


_PROPERTIES, _OWNERS = _by_family(_DATA["attributes"]), _by_family(_DATA["things"])
ATTRIBUTE_TAGS: frozenset[str] = frozenset(_DATA["attributes"])
THING_TAGS: frozenset[str] = frozenset(_DATA["things"])
DRIVE_TAGS = frozenset({"pinion", "pulley", "roller", "wheel"})
BODY_TAGS = DRIVE_TAGS | {"coupling", "disc", "ring", "block", "rod", "arm", "piece", "load"}
LOOSE_LABELS = {use: frozenset(names) for use, names in _DATA["loose_labels"].items()}


def fits(token: Token, figure: Figure) -> bool:
    """False for a property that this number cannot be a value of."""
    tags = token.tags
    if tags.isdisjoint(ATTRIBUTE_TAGS) or (figure.family == "percent" and tags & {"more", "less"}):
        return True
    return not tags.isdisjoint(_PROPERTIES.get(figure.family, ()))


def can_own(token: Token, family: str) -> bool:
    """Whether it is a thing that a number of this family can describe."""
    return not token.tags.isdisjoint(_OWNERS.get(family, ()))


def described(role: str) -> Quantity | None:
    """The quantity or body field that a role stands for, if it is one."""
    return QUANTITIES.get(role) or FIELDS.get(role.rpartition(".")[2])


TABLES = {name: RuleTable(rules) for name, rules in _DATA["rules"].items()}


def first_match(table: str, features: Iterable[str], value: float = 0.0) -> str | None:
    return TABLES[table].first_match(features, value) if table in TABLES else None
