"""What a message asks for."""

import re

from assistant.reader.lexicon import labelled, words_of
from assistant.reader.phrases import HEADS, Clarity, Phrase
from assistant.reader.reading import Reading
from assistant.reader.rules import BODY_TAGS, LOOSE_LABELS, first_match
from assistant.reader.scanner import unit_at
from assistant.reader.tokens import NO_TAGS, Token, at
from knowledge.quantities import QUANTITIES

_BY_NAME = re.compile(r"\b[a-z]{1,20}(?:_[a-z]{1,20}){1,3}\b(?! {0,9}(?:[=:]|is|of)? {0,9}[-.]?[0-9])")
_WISH_BY_KIND = {
    "torque": "torque",
    "force": "force",
    "power": "power",
    "inertia": "load_inertia",
    "mass": ".mass",
    "rotation": "turning_speed",
    "speed": "speed",
    "time": "time",
}
_ENDS_A_CLAUSE = re.compile(r" ?(?:[?.!,]|$|please)")
_LENGTHS = frozenset({"unsupported_length", "screw_length", "length"})


def _by_label(phrase: Phrase, text: str, locale: str) -> str | None:
    spelling = text[phrase.tokens[0].start : phrase.tokens[-1].end]
    words = () if spelling.isalnum() else words_of(spelling)
    name = labelled(words, locale) if len(words) > 1 else None
    return name if name in QUANTITIES and name not in LOOSE_LABELS["asked"] else None


def _wishes(phrase: Phrase, context: set[str], text: str, locale: str) -> list[str]:
    names = _by_label(phrase, text, locale) or first_match("asks", (*phrase.features, *context)) or ""
    if "body." in names:
        owner = next((token.lemma for token in reversed(phrase.tokens) if token.tags & BODY_TAGS), "")
        return [owner + name.removeprefix("body") if name.startswith("body.") else name for name in names.split(",")]
    return names.split(",") if names else []


def _asks_for_a_term(tokens: list[Token], phrase: Phrase) -> bool:
    """ "What is RMS torque?", with no article, asks what the term means."""
    first, last = phrase.tokens[0].index, phrase.tokens[-1].index
    opens = "ask" in at(tokens, first - 2).tags and "binder" in at(tokens, first - 1).tags
    return opens and bool(at(tokens, last + 1).tags & {"end", "and"})


def _by_unit(tokens: list[Token], text: str) -> str | None:
    """ "How many inch-pounds?" """
    units = (unit_at(text, token.end)[0] for token in tokens if "much" in token.tags)
    return next((_WISH_BY_KIND.get(next(iter(kinds))) for kinds in units if kinds), None)


def read_asks(reading: Reading, tokens: list[Token], found: list[Phrase], context: set[str], text: str) -> None:
    """Only the most clearly asked phrases count; the others are talk."""
    meant: list[str] = []
    chosen: list[Phrase] = []
    clearest = Clarity.MENTIONED
    for phrase in found:
        is_free = phrase.clarity or not any(token.taken for token in phrase.tokens if token.tags & HEADS)
        if is_free and (names := _wishes(phrase, context, text, reading.locale)):
            meant += names
            if phrase.clarity > clearest:
                clearest, chosen, reading.wishes = phrase.clarity, [], []
            if phrase.clarity is clearest:
                chosen.append(phrase)
                reading.wishes = list(dict.fromkeys(reading.wishes + names))
    reading.is_explicit = clearest is not Clarity.MENTIONED
    if "time" in reading.wishes and _LENGTHS.intersection(meant):
        # "How long can the span be?"
        reading.wishes = [name for name in meant if name in _LENGTHS]
    if "much" in reading.tags and clearest is not Clarity.ASKED and (by_unit := _by_unit(tokens, text)):
        reading.wishes, reading.is_explicit = [by_unit], True
    if not reading.is_explicit and reading.tags >= {"much", "can"} and reading.tags & {"lift", "carry", "move"}:
        reading.wishes, reading.is_explicit = [".mass"], True
    for token in tokens if "within" in reading.tags else ():
        units, end = unit_at(text, token.end) if "within" in token.tags else ({}, 0)
        if units and len(text[token.end : end].strip()) > 1 and _ENDS_A_CLAUSE.match(text, end):
            reading.options["show_in"] = next(iter(units.values())).label  # "… in lb-ft?"
    if chosen and _asks_for_a_term(tokens, chosen[0]):
        reading.tags |= {"term"}
    # A quantity's own name, where it is given no value, is asked for whatever its words mean.
    if named := [name for name in _BY_NAME.findall(text) if name in QUANTITIES] if "_" in text else []:
        reading.wishes, reading.is_explicit = [f"={name}" for name in named], True
    tags = NO_TAGS.union(*[phrase.features for phrase in chosen])
    if len(tags & {"max", "min"}) == 1:
        reading.options["extreme"] = "most" if "max" in tags else "least"
    elif tags & {"can", "available"} and "force" in reading.wishes:
        reading.options["extreme"] = "most"
