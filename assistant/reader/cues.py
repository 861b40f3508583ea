"""Cues that reach beyond a number's own label: a claim, a rate, a step up or down."""

import re

from assistant.reader.scanner import unit_at
from assistant.reader.tokens import Figure, Token, at

_RESULTS = ("torque", "force", "inertia", "rotation", "power", "bare", "pair")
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
