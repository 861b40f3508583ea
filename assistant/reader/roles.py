"""Gives each number its role, from its unit, its label, its owner and what is plausible."""

import re
from collections.abc import Iterator

from assistant.reader.lexicon import labelled, words_of
from assistant.reader.rules import BODY_TAGS, DRIVE_TAGS, LOOSE_LABELS, TABLES, THING_TAGS, first_match
from assistant.reader.tokens import Figure, Token, at
from assistant.units import read_unit
from knowledge.kinds import KINDS
from knowledge.quantities import QUANTITIES

_NAME_BEFORE_VALUE = re.compile(r"([^\n,;=:.?!]{1,60}?)[ \t]*[=:][ \t]*$")
_SENTENCE_WIDE = frozenset({"error", "backlash", "windup", "thread"})
_FOLLOWING_A_FIGURE = {"ratio": "after:ratio", "stage_ratio": "after:stage", "teeth": "after:teeth"}


def _thing_features(thing: Token, mark: str) -> Iterator[str]:
    yield f"{mark}thing"
    yield from (mark + tag for tag in thing.tags & THING_TAGS)
    if thing.tags & DRIVE_TAGS:
        yield f"{mark}drive"
    if thing.tags & BODY_TAGS:
        yield f"{mark}body"


def _by_name(figure: Figure, text: str, locale: str) -> str | None:
    """`motor_inertia = …` or a label such as `Screw length: …`."""
    named = (
        _NAME_BEFORE_VALUE.search(text, max(0, figure.start - 70), figure.start) if "binder" in figure.cues else None
    )
    if not named:
        return None
    spelling = named[1].strip(" -*•")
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
        role = first_match(table, features, abs(figure.number) * (unit.factor if unit else 1)) or "noise"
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


def assign_roles(tokens: list[Token], figures: list[Figure], context: frozenset[str], text: str, locale: str) -> None:
    imperial = any(unit.imperial for figure in figures for unit in figure.units.values())
    sentence_wide: dict[int, set[str]] = {}
    for token in tokens:
        if wide := token.tags & _SENTENCE_WIDE:
            sentence_wide.setdefault(token.sentence, set()).update(f"^{tag}" for tag in wide)
    seen: set[str] = set()
    previous: Figure | None = None
    for place, figure in enumerate(figures):
        if not figure.role:
            features = {*context, *seen, *figure.cues, *sentence_wide.get(figure.sentence, ())}
            features.update(f"unit:{unit.label}" for unit in figure.units.values())
            if figure.owner:
                features.update(_thing_features(figure.owner, "@"))
            if figure.topic:
                features.update(_thing_features(figure.topic, "~"))
            if (
                figure.topic
                and figure.topic.sentence == figure.sentence
                and not (previous and previous.index > figure.topic.index)
            ):
                features.update(_thing_features(figure.topic, "%"))
            if previous:
                features.update(_after(previous, figure))
            following = figures[place + 1] if place + 1 < len(figures) else None
            if (
                following
                and following.family == "time"
                and "within" in following.cues
                and following.index - figure.index < 5
            ):
                features.add("before:within")
            if at(tokens, figure.index + 1).tags & {"noise_unit"} or (
                figure.family == "bare" and at(tokens, figure.index + 1).text in ("A", "€", "$")
            ):
                features.add("noise")
            figure.role = ("claim" not in figure.cues and _by_name(figure, text, locale)) or _role(
                figure, features, imperial
            )
        if figure.role != "noise":
            seen.add(f"seen:{figure.role}")
            previous = figure


def _after(previous: Figure, figure: Figure) -> Iterator[str]:
    """What the number before it was, unless a new thing has been named since."""
    if previous.sentence == figure.sentence:
        yield f"prev:{previous.family}"
    if (
        figure.topic is None
        or figure.topic.index < previous.index + 3
        and (figure.topic.index < previous.index or figure.topic is previous.owner)
    ):
        if previous.role.startswith("motor_"):
            yield "after:motor"
        elif previous.role in _FOLLOWING_A_FIGURE:
            yield _FOLLOWING_A_FIGURE[previous.role]
