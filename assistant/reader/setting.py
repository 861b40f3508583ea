"""The kind of machine that a message is about, and the options that its words choose."""

import re
from collections.abc import Iterator

from assistant.reader.reading import Context, Reading
from assistant.reader.rules import first_match
from assistant.reader.tokens import Figure, Token, at, tags_of
from assistant.units import Measure, read_unit
from knowledge.conventions import BALL_SCREW_CODE, BELT_PITCHES, SLIDING_SCREW_CODE
from knowledge.mechanisms import MECHANISMS
from knowledge.options import OPTIONS

UNKNOWN_LINEAR = "linear"
"""Something travels, but the message does not say what drives it."""

_IP_CODE = re.compile(r"\bip ?([56][0-9])", re.IGNORECASE)
_NEGATED = frozenset(
    {
        "gearbox",
        "ratio",
        "belt",
        "pulley",
        "vertical",
        "incline",
        "friction",
        "screw",
        "assist",
        "counterweight",
        "unsupported",
    }
)
_EVIDENCE = {
    **dict.fromkeys(("speed", "acceleration"), "linear_figure"),
    **{family: f"{family}_figure" for family in ("mass", "length", "angle", "rotation")},
}
_STAGE_THINGS = frozenset({"belt", "pulley"})


def message_tags(tokens: list[Token]) -> frozenset[str]:
    """A word after "no" or "without" does not count, and "no gearbox" is direct drive."""
    tags, is_direct = tags_of(tokens), False
    if "old" not in tags and "not" not in tags:
        return tags
    for index in [index for index, token in enumerate(tokens) if "old" in token.tags]:
        replaced = at(tokens, index + 1 + ("article" in at(tokens, index + 1).tags))
        if replaced.tags & {"screw", "belt", "rack"}:
            replaced.tags = frozenset({"stop"})
    for index in [index for index, token in enumerate(tokens) if "not" in token.tags]:
        patience = 3
        for token in tokens[index + 1 : index + 10]:
            if token.tags & {"efficiency", "losses"}:
                token.tags = frozenset({"lossless"})
            elif token.tags & _NEGATED:
                is_direct = is_direct or bool(token.tags & {"gearbox", "ratio"})
                token.tags, patience = frozenset({"stop"}), 3
            elif not token.tags & {"or", "article"}:
                patience -= 1
                if not patience or not token.word or token.tags - {"stop"}:
                    break
    return tags_of(tokens).union(["direct"] * is_direct)


def _evidence(figures: list[Figure], tags: frozenset[str]) -> Iterator[str]:
    for figure in figures:
        if figure.family in _EVIDENCE:
            yield _EVIDENCE[figure.family]
        elif figure.family == "code":
            code = figure.text.lower()
            if BALL_SCREW_CODE.fullmatch(code):
                yield "ball_screw"
            elif SLIDING_SCREW_CODE.fullmatch(code) and (code.startswith("t") or "screw" in tags):
                yield "lead_screw"
            elif code in BELT_PITCHES:
                yield "belt"


def mechanism_of(tags: frozenset[str], figures: list[Figure], context: Context) -> str | None:
    """None where the message leaves the conversation's mechanism as it is."""
    found = first_match("mechanism", (*tags, *_evidence(figures, tags)))
    earlier = context.question.mechanism if context.question else None
    if (
        earlier
        and "mechanism" in context.pending
        and tags & {"belt", "pulley", "wheel", "pinion"}
        and found in (None, UNKNOWN_LINEAR)
    ):
        return "wheel" if "wheel" in tags else "rack" if "pinion" in tags else "belt"
    if not earlier or "mechanism" in context.pending:
        return found
    # Only a mechanism's own name changes it; "the table", "the screw" or "the cart" refer to what is there.
    named = {"ball_screw", "lead_screw", "rack", "conveyor", "hoist", "turntable"} & tags
    is_linear = MECHANISMS[earlier].is_linear
    is_blank = not (
        context.question and (context.question.bodies or "load_inertia" in context.question.given or is_linear)
    )
    if named or is_blank or (found and not is_linear and found not in (UNKNOWN_LINEAR, "rotary", "belt")):
        return found
    is_a_stage = any(figure.family == "pair" for figure in figures) or tags & {"ratio", "teeth", "stage_word"}
    return "belt" if is_linear and tags >= {"belt", "pulley", "what_if"} and not is_a_stage else None


def features(mechanism: str, tags: frozenset[str], figures: list[Figure], context: Context) -> set[str]:
    """What every rule may test: `*tag` for a word anywhere in the message, and `#fact` about the machine."""
    given = context.question.given if context.question else {}
    families = {figure.family for figure in figures}
    is_screw = mechanism.endswith("screw")
    is_linear = mechanism == UNKNOWN_LINEAR or MECHANISMS[mechanism].is_linear
    facts = {
        mechanism: True,
        "linear" if is_linear else "turning": True,
        "screw": is_screw,
        "pulley": is_linear and not is_screw,
        "joint": "joint" in tags or any(name.startswith("joint_") for name in given),
        "stage": "stage_ratio" in given
        or bool(tags & {"stage_word", "stage_kind"} or (tags & _STAGE_THINGS and mechanism != "belt")),
        "slender": is_screw and bool(tags & {"root", "span", "whirl", "buckling"} or "root_diameter" in given),
        "travel": bool(
            tags & {"distance", "move"}
            or (not is_linear and "angle" in families)
            or given.keys() & {"angle", "distance"}
        ),
        "speed": bool(families & {"speed", "rotation"} or given.keys() & {"linear_speed", "output_speed"}),
        "has_load": bool(
            context.question and (context.question.bodies or given.keys() & {"moving_mass", "load_inertia"})
        ),
        "massless": "mass" not in families
        and "moving_mass" not in given
        and not (context.question and context.question.bodies),
        "lifetime": "dynamic_load_rating" in given,
        "datasheet": "rated" in tags,
        "has_ratio": "pair" in families or "motor_inertia" in given,
    }
    return set(["*" + tag for tag in tags] + ["#" + fact for fact, holds in facts.items() if holds])


def _is_vertical(tokens: list[Token], tags: frozenset[str]) -> bool:
    if "vertical" not in tags or "incline" in tags:
        return False
    return "level" not in tags or any(
        token.tags & {"vertical"} and not token.tags & {"lift", "hoist"} for token in tokens
    )


def apply_words(reading: Reading, tokens: list[Token], mechanism: str, text: str, is_first: bool) -> None:
    """What the message states without a number."""
    tags, given = reading.tags, reading.given
    for tag in sorted([tag for tag in tags if ":" in tag]):
        kind, _, rest = tag.partition(":")
        if kind == "option":
            name, _, choice = rest.partition(":")
            if mechanism.endswith("screw") or name not in ("mounting", "screw_make"):
                reading.options[name] = choice
        elif kind == "need" and rest:
            reading.needs.append(rest)
    if mechanism.endswith("screw") and (ends := first_match("mounting", tags)):
        reading.options["mounting"] = ends
    if "constant_velocity" in tags:
        reading.options["joints"] = "constant_velocity"
    if ("gearbox" in reading.wishes or ("rated" not in tags and not is_first)) and (code := _IP_CODE.search(text)):
        reading.unused[:] = [each for each in reading.unused if each not in code[0]]
        reading.options["sealing"] = next(
            (each for each in OPTIONS["sealing"] if int(each[2:]) >= int(code[1])), "IP69"
        )
    is_asked = "direct" in tags and any(
        "direct" in token.tags and at(tokens, token.index - 1).tags & {"or", "can"} for token in tokens
    )
    if (
        "direct" in tags
        and not is_asked
        and not ({"ratio", "gearbox"}.intersection(reading.wishes) and reading.is_explicit)
    ):
        given.setdefault("ratio", Measure(1))
    if "stage_ratio" in given:
        kind = next(
            (kind for kind in ("cable", "rods") if kind in tags and "belt" not in tags),
            "belt" if tags & _STAGE_THINGS else "",
        )
        reading.options |= {"stage": kind} if kind else {}
    if mechanism == "wheel" and tags & {"two_driven", "four_driven"}:
        given.setdefault("driven_wheels", Measure(4 if "four_driven" in tags else 2))
    if mechanism not in ("rotary", "arm") and "incline" not in given:
        degree = read_unit("°")["angle"]
        if mechanism != "wheel" and _is_vertical(tokens, tags):
            given["incline"] = Measure(90, degree)
        elif "level" in tags and not is_first:
            given["incline"] = Measure(0, degree)
