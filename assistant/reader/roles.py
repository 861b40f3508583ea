"""Gives each number its role, from its unit, its label, its owner and what is plausible."""

import re
from functools import lru_cache
from itertools import zip_longest

from assistant.reader.lexicon import labelled, words_of
from assistant.reader.rules import BODY_TAGS, DRIVE_TAGS, LOOSE_LABELS, TABLES, THING_TAGS, first_match
from assistant.reader.tokens import Figure, Token, at
from assistant.units import read_unit
from knowledge.conventions import BALL_SCREW_CODE
from knowledge.kinds import KINDS
from knowledge.quantities import QUANTITIES

_LAST_CLAUSE = re.compile(r"[^\n,;=:.?!]*")
_PER_LENGTH = re.compile(r" ?(?:/|per) ?(?:m|metre|meter|ft|foot)\b")
_SENTENCE_WIDE = frozenset({"error", "backlash", "windup", "thread", "ratio", "load"})
_FOLLOWING_A_FIGURE = {"ratio": "after:ratio", "stage_ratio": "after:stage", "teeth": "after:teeth"}


@lru_cache(maxsize=1024)
def _thing_features(tags: frozenset[str], marks: str) -> frozenset[str]:
    groups = (name for name, members in (("drive", DRIVE_TAGS), ("body", BODY_TAGS)) if tags & members)
    return frozenset(mark + name for name in ("thing", *(tags & THING_TAGS), *groups) for mark in marks)


def _by_name(figure: Figure, text: str, locale: str) -> str | None:
    """`motor_inertia = …` or a label such as `Screw length: …`."""
    before = text[max(0, figure.start - 70) : figure.start].rstrip(" \t")
    if not before.endswith(("=", ":")):
        return None
    clause = _LAST_CLAUSE.match(before[-2::-1])  # Read backwards, so that it takes one pass.
    spelling = clause[0][::-1].strip(" \t-*•") if clause else ""
    last = spelling.rpartition(" ")[2]
    name = last if "_" in last and last in QUANTITIES else labelled(words_of(spelling), locale)
    if name not in QUANTITIES or (name in LOOSE_LABELS["given"] and (name != last or "_" not in last)):
        return None
    return name if figure.measure(QUANTITIES[name].kind) else None


def _give_unit(figure: Figure, family: str, imperial: bool) -> None:
    """Drawings leave the unit off a size. For anything else it must be asked for."""
    shared = next((cue.partition(":")[2] for cue in figure.cues if cue.startswith("unit_of_sizes:")), None)
    if family == "length" and (shared or (not imperial and figure.number >= 1 and "distance" not in figure.cues)):
        figure.units = read_unit(shared or "mm")
        figure.cues |= set() if shared else {"assumed_unit"}
    elif family in KINDS and family != "pair":
        figure.cues.add("no_unit")
    figure.family = family


def _role(figure: Figure, features: set[str], imperial: bool) -> str:
    table = figure.family
    while True:
        unit = next(iter(figure.units.values()), None)
        role = (
            first_match(table, features, abs(figure.number) * (unit.factor if unit else "no_unit" not in figure.cues))
            or "noise"
        )
        figure.is_guess |= role[0] == "~"
        role = role.lstrip("~")
        if (table, role) == ("angle", "rotation"):  # "A motor of 1400 revs."
            figure.units, figure.family, table = read_unit("rpm"), role, role
            continue
        if role not in TABLES or role == table or (table != "bare" and role != "efficiency"):
            return role
        if table == "bare" and role != "efficiency":
            _give_unit(figure, role, imperial)
        table = role


def _features(
    tokens: list[Token], figure: Figure, previous: Figure | None, following: Figure | None, text: str
) -> set[str]:
    features = figure.cues.copy()
    for unit in figure.units.values():
        features.add(f"unit:{unit.label}")
    if figure.owner:
        features |= _thing_features(figure.owner.tags, "@")
    if topic := figure.topic:
        is_fresh = topic.sentence == figure.sentence and not (previous and previous.index > topic.index)
        features |= _thing_features(topic.tags, "~%" if is_fresh else "~")
    if previous:
        if previous.sentence == figure.sentence:
            features.add(f"prev:{previous.family}")
        if after := _after(previous, figure):
            features.add(after)
    if following and following.family == "time" and "within" in following.cues and following.index - figure.index < 5:
        features.add("before:within")
    word = figure.after
    if "part_of" in word.tags:
        features = features - {"part_of"} | {"before:total"}
    elif "part_of" in figure.before.tags or "part_of" in at(tokens, figure.index - 2).tags:
        features.add("part_of")
    if figure.family == "mass" and _PER_LENGTH.match(text, figure.end):
        features.add("per_length")
    if "noise_unit" in word.tags or (figure.family == "bare" and word.text in ("A", "€", "$")):
        features.add("noise")
    return features


def assign_roles(tokens: list[Token], figures: list[Figure], context: set[str], text: str, locale: str) -> None:
    sentence_wide: dict[int, set[str]] = {}
    for token in tokens:
        if not token.tags.isdisjoint(_SENTENCE_WIDE):
            sentence_wide.setdefault(token.sentence, set()).update([f"^{tag}" for tag in token.tags & _SENTENCE_WIDE])
    imperial = any(unit.imperial for figure in figures for unit in figure.units.values())
    seen: set[str] = set()
    undecided: list[tuple[Figure, set[str]]] = []
    previous: Figure | None = None
    for figure, following in zip_longest(figures, figures[1:]):
        if figure.family == "bare" and "#ball_screw" in context and BALL_SCREW_CODE.fullmatch(figure.text):
            neighbours = (at(tokens, figure.index + step) for step in (-2, -1, 1, 2))
            figure.family = "code" if any("screw" in token.tags for token in neighbours) else "bare"
        if not figure.role:
            features = _features(tokens, figure, previous, following, text)
            features.update(context, seen, sentence_wide.get(figure.sentence, ()))
            by_name = "claim" not in figure.cues and _by_name(figure, text, locale)
            figure.role = by_name or _role(figure, features, imperial)
            if figure.role.startswith("?") or figure.is_guess:
                undecided.append((figure, features))
        if figure.role != "noise":
            seen.add(f"seen:{figure.role}")
            previous = figure
    # What comes later can settle a doubt: a torque is the load's once the motor's has been named.
    certain = {f"seen:{figure.role}" for figure in figures if not figure.is_guess} if undecided else set()
    for figure, features in undecided:
        if figure.family in ("torque", "inertia", "rotation") and "no_unit" not in figure.cues:
            figure.role = _role(figure, features | certain, imperial)


def _after(previous: Figure, figure: Figure) -> str | None:
    """What the number before it was, unless a new thing has been named since."""
    topic = figure.topic
    if topic and topic.index >= previous.index and not (topic is previous.owner and topic.index < previous.index + 3):
        return None
    return "after:motor" if previous.role.startswith("motor_") else _FOLLOWING_A_FIGURE.get(previous.role)
