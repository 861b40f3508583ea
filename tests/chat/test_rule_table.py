"""The reader's rule tables, against the notation as docs/conversation.md states it."""

import random

import pytest

from assistant.reader.rule_table import RuleTable
from knowledge.files import load

TABLES = load("data/reading.toml")["rules"]


def holds(condition, features, value):
    if condition[0] in "<>":
        return value < float(condition[1:]) if condition[0] == "<" else value > float(condition[1:])
    if condition[0] == "!":
        return condition[1:] not in features
    return any(feature in features for feature in condition.split("|"))


def one_by_one(rules, features, value):
    for conditions, _, result in (rule.partition("->") for rule in rules):
        if all(holds(condition, features, value) for condition in conditions.split()):
            return result.strip()
    return None


@pytest.mark.parametrize("name", TABLES)
def test_all_at_once_agrees_with_one_by_one(name):
    rules, chance = TABLES[name], random.Random(1)
    table = RuleTable(rules)
    for _ in range(300):
        # The words of a few rules, so that rules far down the list get their turn.
        words = " ".join(rule.partition("->")[0] for rule in chance.choices(rules, k=2)).replace("|", " ").split()
        features = {word.lstrip("!") for word in words if chance.random() < (0.2 if word[0] == "!" else 0.7)}
        value = 10 ** chance.uniform(-5, 5)
        assert table.first_match(features, value) == one_by_one(rules, features, value), (features, value)
