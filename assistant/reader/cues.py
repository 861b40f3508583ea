"""Cues that reach beyond a number's own label: a claim, a rate, a relative change."""

import re

from assistant.question import Question
from assistant.reader.reading import Change, Part, Reading
from assistant.reader.rules import BODY_TAGS, THING_TAGS
from assistant.reader.scanner import unit_at
from assistant.reader.tokens import Figure, Token, at

SCALABLE = ("mass", "speed", "inertia", "force", "torque", "diameter", "lead", "time")

_RESULTS = ("torque", "force", "inertia", "rotation", "power", "bare", "pair")
_ROUND_SIZES = frozenset({"radius", "diameter"})
_PER = re.compile(r" ?/ ?| [^\W\d]{1,3} | (?=[^\W\d]{8})")


def _rate(figure: Figure, counted: Token, text: str) -> None:
    """ "30 cycles/min" and "30 indexes per minute"."""
    if counted.tags & {"cycle", "move", "piece", "times"} and (per := _PER.match(text, counted.end)):
        units, _ = unit_at(text, per.end())
        if "time" in units:
            figure.role, figure.units = "rate", units


def _mark_claims(tokens: list[Token], tags: frozenset[str]) -> None:
    """Numbers after "I get" are the user's own results; after "he says", only if a check is asked for."""
    claiming = -1
    for token in tokens:
        before = at(tokens, token.index - 1)
        if "claim" in token.tags and ("hearsay" not in token.tags or "verify" in tags):
            claiming = token.sentence
        elif token.tags & {"context", "with", "ask"} and "claim" not in before.tags:
            claiming = -1
        elif type(token) is Figure:
            token.cues.discard("claim")
            is_a_condition = "at" in before.tags and "claim" not in at(tokens, token.index - 2).tags
            if token.sentence == claiming and token.family != "mass" and not is_a_condition:
                token.cues.add("claim")


def mark_figures(tokens: list[Token], figures: list[Figure], text: str, tags: frozenset[str]) -> None:
    if "claim" in tags:
        _mark_claims(tokens, tags)
    for figure in figures:
        cues, family = figure.cues, figure.family
        before, following = figure.before, figure.after
        if "worked" in cues and family in _RESULTS:
            cues.add("claim")
        if "not" in before.tags:
            cues.add("old")
        if "with" in before.tags and family == "mass":
            cues |= tokens[0].tags & {"more", "less"}  # Some languages increase a thing "with" 5 kg.
        if family == "mass" and "add" in tokens[0].tags:
            cues.add("add")
        if before.word == "±":
            cues.add("plus_minus")
        if "more" in following.tags or "less" in following.tags:
            cues.add("relative")
        if family == "length" and not following.tags and following.word.isalpha():
            cues.add("stray")
        if len(tokens) < 6:
            cues.add("alone")
        if family == "bare":
            _rate(figure, following, text)


def _radius_or_diameter(tokens: list[Token], reading: Reading, question: Question) -> None:
    is_a_statement = not any(type(token) is Figure or token.tags & {"ask", "query"} for token in tokens)
    meant = next((token.tags & _ROUND_SIZES for token in tokens if token.tags & _ROUND_SIZES), frozenset())
    for field, other in (("radius", "diameter"), ("diameter", "radius")):
        sized = [body for body in question.bodies if other in body.fields]
        if field in meant and is_a_statement and len(sized) == 1:
            reading.parts.append(Part(sized[0].name, frozenset({"exact"}), {field: sized[0].fields[other]}))


def wordless_changes(tokens: list[Token], reading: Reading, question: Question) -> None:
    """ "Double the mass", "remove the fixtures" and "that was the radius"."""
    _radius_or_diameter(tokens, reading, question)
    materials = [tag.removeprefix("material:") for token in tokens for tag in token.tags if tag.startswith("material:")]
    made = [body for body in question.bodies if body.material]
    if materials and len(made) == 1 and not any(type(token) is Figure for token in tokens):
        reading.parts.append(Part(made[0].name, frozenset({"exact"}), dict(made[0].fields), materials[0]))
    for token in tokens:
        factor = token.factor
        if not factor and "remove" not in token.tags and token.lemma != "without":
            continue
        start = max(0, token.index - 4) if factor else token.index
        near = [each for each in tokens[start : token.index + 5] if each.sentence == token.sentence]
        thing = next(
            (Part(each.lemma, each.tags) for each in near if each.tags & (THING_TAGS if factor else BODY_TAGS)), None
        )
        kind = next((kind for each in near for kind in SCALABLE if kind in each.tags), "mass" if thing else None)
        if factor and kind:
            reading.changes.append(Change(kind, thing, factor))
        elif thing and not factor:
            reading.removed.append(thing)
