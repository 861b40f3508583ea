"""Runs the reader's stages over one message."""

import re
from itertools import pairwise

from assistant import limits
from assistant.errors import InputError
from assistant.parts.names import find_models
from assistant.reader import asks, setting
from assistant.reader.attachment import attach
from assistant.reader.grouping import at, group
from assistant.reader.indirect import pulley_pair
from assistant.reader.layout import units_after_numbers
from assistant.reader.lexicon import lexicon
from assistant.reader.phases import read_phases
from assistant.reader.reading import Change, Context, Part, Reading
from assistant.reader.roles import assign_roles
from assistant.reader.rules import ATTRIBUTE_TAGS, BODY_TAGS, THING_TAGS
from assistant.reader.scanner import scan, unit_at
from assistant.reader.statements import Statements, from_conversation, settle_thousands
from assistant.reader.tagging import language_of, tag
from assistant.reader.tokens import Figure, Token
from assistant.units import normalise
from knowledge.catalog import Catalog

_SCALED = ("mass", "speed", "inertia", "force", "torque", "diameter", "lead", "time")


def _without_models(text: str, catalog: Catalog, options: dict[str, str]) -> str:
    """A model name stands in the sentence for the kind of part that it is."""
    for mention in sorted(find_models(text, catalog), key=lambda each: -each.start):
        options[mention.kind] = mention.name
        text = f"{text[: mention.start]}{'ballscrew' if mention.kind == 'screw' else mention.kind}{text[mention.end :]}"
    return text


def _mark(tokens: list[Token], figures: list[Figure], text: str) -> None:
    """Cues that reach beyond a number's own label."""
    claiming = -1
    for token in tokens:
        if "claim" in token.tags:
            claiming = token.sentence
        elif token.tags & {"context", "with", "ask"} and "claim" not in at(tokens, token.index - 1).tags:
            claiming = -1
        elif isinstance(token, Figure):
            before, after = at(tokens, token.index - 1), at(tokens, token.index + 1)
            token.cues.discard("claim")
            token.cues |= (
                {"claim"}
                if token.sentence == claiming and token.family != "mass" and "at" not in before.tags
                else set()
            )
            token.cues |= {"adjacent_not"} if "not" in before.tags else set()
            token.cues |= {"plus_minus"} if before.word == "±" else set()
            if (
                token.family == "bare"
                and after.tags & {"cycle", "move", "piece"}
                and (per := re.match(r" ?(?:/|per |a |an |por |в |на )?", text[after.end :]))
            ):
                units, _ = unit_at(text, after.end + per.end())
                if "time" in units and per.end() > 1 - (per[0] == "/"):
                    token.role, token.units = "rate", units
    for figure, following in pairwise(figures):
        joint = at(tokens, figure.index + 1)
        is_paired = following.index == figure.index + 2 and (joint.tags & {"and", "to"} or joint.word in ("/", "-"))
        if (
            is_paired
            and figure.family == following.family
            and figure.cues.isdisjoint(ATTRIBUTE_TAGS)
            and not figure.owner
        ):
            # "20 and 40 teeth", "40 mm and 120 mm pulleys".
            if "teeth" in following.cues or (following.owner and "pulley" in following.owner.tags):
                figure.cues |= following.cues & {"teeth", "diameter"}
                figure.owner = figure.topic = following.owner
    if len(figures) == 1 and len(tokens) < 6:
        figures[0].cues.add("alone")


def _wordless_changes(tokens: list[Token], reading: Reading) -> None:
    """ "Double the mass" and "remove the fixtures"."""
    for token in tokens:
        factor = next((float(each[7:]) for each in token.tags if each.startswith("factor:")), None)
        if not factor and "remove" not in token.tags and token.lemma != "without":
            continue
        near = [
            each
            for each in tokens[max(0, token.index - 4) * bool(factor) or token.index * (not factor) : token.index + 5]
            if each.sentence == token.sentence
        ]
        thing = next(
            (Part(each.lemma, each.tags) for each in near if each.tags & (THING_TAGS if factor else BODY_TAGS)), None
        )
        kind = next((kind for each in near for kind in _SCALED if kind in each.tags), "mass" if thing else None)
        if factor and kind:
            reading.changes.append(Change(kind, thing, factor))
            for each in near:
                each.taken = True
        elif thing and not factor:
            reading.removed.append(thing)


def _set_aside(aside: list[Figure], reading: Reading) -> None:
    for figure in aside:
        kept = figure.owner
        assert isinstance(kept, Figure)
        if figure.role == "restated" and not kept.units:
            reading.remark("restated", text=figure.text, first=kept.text)
        elif figure.role == "restated":
            kind = next(kind for kind in figure.units if kind in kept.units)
            one, other = (each.number * each.units[kind].factor for each in (kept, figure))
            reading.remark(
                "restated" if abs(one - other) <= 0.05 * abs(one) else "restated_differs",
                text=figure.text,
                first=kept.text,
            )
        elif figure.role == "range":
            reading.remark("range", text=figure.text, upper=kept.text)
        elif figure.number:
            reading.unused.append(figure.text)


def _wishes(
    reading: Reading, tokens: list[Token], found: list[asks.Phrase], features: frozenset[str], text: str
) -> None:
    wishes, tags = asks.wishes(found, features, text, reading.locale)
    # "What is RMS torque?", with no article, asks what the term means.
    opening = [at(tokens, found[0].tokens[0].index - step).tags for step in (2, 1)] if found else []
    if (
        opening
        and "ask" in opening[0]
        and "binder" in opening[1]
        and at(tokens, found[0].tokens[-1].index + 1).tags & {"end", "and"}
    ):
        reading.tags |= {"term"}
    reading.is_explicit = any(phrase.is_explicit for phrase in found)
    for name, owner in wishes:
        is_field = name.startswith("body.") or name == "mass"
        reading.wishes.append(f"{owner.lemma if owner else ''}.{name.rpartition('.')[2]}" if is_field else name)
    if not reading.is_explicit and reading.tags >= {"much", "can"} and reading.tags & {"lift", "carry", "move"}:
        # "How much can it lift?"
        reading.wishes, reading.is_explicit = [".mass"], True
    if tags & {"max", "min"} and not {"max", "min"} <= tags:
        reading.options["extreme"] = "most" if "max" in tags else "least"
    elif tags & {"can", "available"} and "force" in reading.wishes:
        reading.options["extreme"] = "most"


def read(message: str, context: Context, catalog: Catalog) -> Reading:
    options: dict[str, str] = {}
    text = units_after_numbers(_without_models(normalise(message), catalog, options))
    scanned = list(scan(text))
    locale, _ = language_of(scanned, context.locale)
    tokens = tag(scanned, text, locale)
    aside = group(tokens)
    figures = [token for token in tokens if isinstance(token, Figure)]
    if len(figures) > limits.NUMBERS_IN_MESSAGE:
        raise InputError("message", f"holds more than {limits.NUMBERS_IN_MESSAGE} numbers")
    reading = Reading(locale, setting.message_tags(tokens), options=options)
    if "reset" in reading.tags:
        context = Context(locale=locale)

    reading.mechanism = setting.mechanism_of(reading.tags, figures, context)
    mechanism = reading.mechanism or (context.question.mechanism if context.question else "rotary")
    features = setting.features(mechanism, reading.tags, figures, context)
    if context.question:
        _wordless_changes(tokens, reading)
    found = asks.phrases(tokens)
    attach(tokens, figures, lexicon(locale).head_first)
    _mark(tokens, figures, text)
    _wishes(reading, tokens, found, features, text)
    if {"ratio", "gearbox"}.intersection(reading.wishes):
        features |= {"*ask_ratio"}

    if "why_not" in reading.tags and figures and figures[0].family in ("pair", "bare"):
        reading.why_not = figures[0].number
        return reading
    read_phases(figures, reading, "#linear" in features)
    assign_roles(tokens, figures, features, text, locale)
    pulley_pair(reading, figures, mechanism)
    statements, answered = (
        Statements(reading, context, mechanism),
        {figure.role for figure in figures if not figure.is_guess},
    )
    for figure in figures:
        from_conversation(figure, context, answered)
        settle_thousands(figure, lexicon(locale).decimal_comma, reading)
        if "assumed_unit" in figure.cues and figure.role != "noise":
            reading.remark("millimetres", text=figure.text)
        statements.add(figure, figures)
    statements.finish(tokens)
    setting.apply_words(reading, tokens, mechanism, text, context.question is None)
    _set_aside(aside, reading)
    return reading
