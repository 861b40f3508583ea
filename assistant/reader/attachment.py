"""What each number belongs to: the words that label it, and the thing that it describes."""

from assistant.reader.grouping import at
from assistant.reader.rules import ATTRIBUTE_TAGS, ATTRIBUTES, DRIVE_TAGS, THING_TAGS, THINGS
from assistant.reader.tokens import Figure, Token

_ENDS_A_LABEL = frozenset(
    {"break", "stop", "binder", "ask", "article", "not", "times", "verify", "suffice", "claim", "what_if"}
)
_QUALIFIERS = frozenset(
    {
        "rated",
        "peak",
        "max",
        "min",
        "rms",
        "mean",
        "root",
        "inner",
        "outer",
        "total",
        "holding",
        "process",
        "reflected",
        "static",
    }
)
_BETWEEN_NAME_AND_VALUE = frozenset(
    {"binder", "of", "article", "about", "at", "run", "need", "each", "limit", "to", "allow", "counted"}
)
_COUNTABLE = frozenset({"wheel", "piece", "roller", "pulley"})
_AFTERTHOUGHTS = frozenset({"reach", "need", "limit", "seen"})
_LONGEST_LABEL, _LONGEST_LEAD_IN, _FURTHEST_TOPIC = 5, 12, 80


def fits(token: Token, figure: Figure) -> bool:
    """False for a property that this number cannot be a value of."""
    properties = token.tags & ATTRIBUTE_TAGS
    if figure.family == "percent" and token.tags & {"more", "less"}:
        return True
    return not properties or any(figure.family in ATTRIBUTES[tag] for tag in properties)


def _run_after(tokens: list[Token], figure: Figure) -> list[Token]:
    """The words that may describe the number from behind, as in "8 kg index table" and "500 mm in diameter"."""
    run: list[Token] = []
    unknown = 0
    verb, article, name = (at(tokens, figure.index + step) for step in (1, 2, 3))
    if "binder" in verb.tags and "article" in article.tags and name.tags & ATTRIBUTE_TAGS and verb.word.isalpha():
        return [name] if fits(name, figure) and not name.taken else []
    for token in tokens[figure.index + 1 : figure.index + 1 + _LONGEST_LABEL]:
        following = at(tokens, token.index + 1)
        if isinstance(token, Figure) or token.taken:
            break
        is_link = not run and token.tags & {"within", "of"} and following.tags & ATTRIBUTE_TAGS
        is_participle = (
            token.tags & {"move", "lift", "run"} and following.tags & (ATTRIBUTE_TAGS | THING_TAGS) and not run
        )
        is_act = (
            token.tags & {"move"}
            and not run
            and figure.family in ("time", "length", "angle")
            and not isinstance(following, Figure)
        )
        if token.tags & _ENDS_A_LABEL and not (is_link or is_participle or is_act):
            break
        if "of" in token.tags and any(each.tags & THING_TAGS for each in run):
            break
        unknown += not token.tags
        if unknown > 2:
            break
        run.append(token)
    return run


def _own_part(tokens: list[Token], figure: Figure, run: list[Token]) -> list[Token]:
    """Cut the run where it starts to label the next number."""
    if not run:
        return run
    beyond = run[-1].index + 1
    is_bound = False
    while at(tokens, beyond).tags & {"binder", "of", "about", "article"} and not isinstance(at(tokens, beyond), Figure):
        beyond, is_bound = beyond + 1, True
    following = at(tokens, beyond)
    is_bound = is_bound or "of" in run[-1].tags
    has_label = not figure.cues.isdisjoint(ATTRIBUTE_TAGS)
    for place, token in enumerate(run):
        if token.tags & ATTRIBUTE_TAGS:
            suits_next = isinstance(following, Figure) and fits(token, following)
            is_count = figure.family == "bare" and any(each.tags & THING_TAGS for each in run[:place])
            if (
                not fits(token, figure)
                or is_count
                or (suits_next and (has_label or (is_bound and place == len(run) - 1 - ("of" in run[-1].tags))))
            ):
                while place and run[place - 1].tags & _QUALIFIERS:
                    place -= 1
                return run[:place]
            has_label = True
        elif token.tags & _QUALIFIERS and isinstance(following, Figure) and has_label and place == len(run) - 1:
            return run[:place]
    return run


def _lead_in(tokens: list[Token], figure: Figure) -> list[Token]:
    """The free words before the number in its clause, nearest first."""
    words = []
    for token in reversed(tokens[max(0, figure.index - _LONGEST_LEAD_IN) : figure.index]):
        if isinstance(token, Figure) or "break" in token.tags or (token.taken and not token.tags & THING_TAGS):
            break
        if token.word == ":" and any(not each.tags & {"about", "article", "diameter", "radius"} for each in words):
            break  # A heading, not this number's label.
        words.append(token)
    return words


def _head(things: list[Token], head_first: bool) -> Token:
    """Of "motor pulley" the pulley, of "polia do motor" the polia, and of "payload mass on the table" the payload."""
    named = [thing for thing in things if not thing.tags & {"load", "output"}] or things
    if "output" in things[-1].tags:
        return things[-1]
    return named[0] if head_first else named[-1]


def _named_before(lead_in: list[Token], head_first: bool) -> tuple[Token | None, bool]:
    """The thing that the lead-in names, and whether nothing but a label stands between it and the number."""
    things: list[Token] = []
    is_tight = True
    for token in lead_in:
        if token.tags & THING_TAGS:
            things.insert(0, token)
        elif things and not (head_first and token.tags & {"of", "article"}):
            break
        elif token.tags & {"stop", "ask", "claim"} and not token.tags & _BETWEEN_NAME_AND_VALUE:
            return None, False
        elif token.tags & {"article", "at", "to", "run"}:
            is_tight = False
    return (_head(things, head_first) if things else None), is_tight


def _located(tokens: list[Token], figure: Figure, last: int) -> Token | None:
    """ "50 N·m at the output", "0.2 s to accelerate"; this adds the cue, and returns the place."""
    first = at(tokens, last + 1)
    if first.tags & _AFTERTHOUGHTS and not isinstance(at(tokens, last + 2), Figure):
        figure.cues |= first.tags & _AFTERTHOUGHTS
    if not first.tags & {"at", "on", "to", "context", "from"}:
        return None
    place = last + 2 + ("article" in at(tokens, last + 2).tags)
    word, after = at(tokens, place), at(tokens, place + 1)
    if word.taken or (isinstance(after, Figure) and fits(word, after) and word.tags & ATTRIBUTE_TAGS):
        return None
    if figure.family == "time" and word.tags & {"accel", "decel", "settle", "dwell", "move", "cruise"}:
        figure.cues |= word.tags
        word.taken = True
    if (
        word.tags & THING_TAGS
        and figure.family in ("torque", "rotation", "inertia", "percent")
        and "from" not in first.tags
    ):
        return after if "output" in after.tags else word
    return None


def _label(tokens: list[Token], figure: Figure, head_first: bool) -> None:
    lead_in = _lead_in(tokens, figure)
    has_label = False
    for distance, token in enumerate(lead_in):
        if "context" in token.tags and figure.family != "time":
            # In "max inertia for a 25:1", nothing before "for" describes the number.
            figure.cues |= {"context"} | {
                tag for each in lead_in[distance:] for tag in each.tags & {"need", "rated", "old"}
            }
            break
        if token.tags & ATTRIBUTE_TAGS:
            # Only the nearest label counts: in "speed up to ratio 10", the 10 is no speed.
            is_near = distance < 4 or figure.family != "bare"
            if (
                fits(token, figure)
                and is_near
                and not (
                    has_label
                    and not lead_in[distance - 1].tags & (ATTRIBUTE_TAGS | _QUALIFIERS | THING_TAGS | {"of", "about"})
                )
            ):
                figure.cues |= token.tags
                token.taken = has_label = True
        elif not token.tags & THING_TAGS and not (
            token.tags & {"at", "on", "within", "noise"} and distance > _slack(lead_in)
        ):
            figure.cues |= token.tags
    before, is_tight = _named_before(lead_in, head_first)

    run = _own_part(tokens, figure, _run_after(tokens, figure))
    things = [token for token in run if token.tags & THING_TAGS]
    after = _head(things, head_first) if things else None
    following = at(tokens, (run[-1].index if run else figure.index) + 1)
    opens_next = after and (isinstance(following, Figure) or following.tags & (ATTRIBUTE_TAGS | {"binder"}))
    if opens_next and before and is_tight and not before.taken:
        run, after = run[: run.index(things[0])], None
    for token in run:
        figure.cues |= token.tags - THING_TAGS - {"within", "noise"}
        token.taken = True
    if (
        (after or (before and is_tight and "binder" in figure.cues and before.tags & _COUNTABLE))
        and figure.family == "bare"
        and figure.cues.isdisjoint(ATTRIBUTE_TAGS)
        and figure.number.is_integer()
    ):
        figure.cues |= set() if figure.cues & {"side:1", "side:2", "side:3"} else {"@counted"}
    place = _located(tokens, figure, run[-1].index if run else figure.index)
    is_apposition = (
        before and not is_tight and "article" in at(tokens, figure.index - 1).tags and not figure.cues & ATTRIBUTE_TAGS
    )
    figure.owner = after or (before if before and is_tight else place or (None if is_apposition else before))
    if figure.owner is before and before and figure.family in ("mass", "force", "length") and not is_tight:
        figure.owner = None
    if figure.owner:
        neighbours = at(tokens, figure.owner.index - 1).tags | at(tokens, figure.owner.index + 1).tags
        figure.cues |= neighbours & {"output", "input", "driven", "idle", "rated", "total", "bearing", "reflected"}
    if after:
        figure.cues.add("adjective")


def _slack(lead_in: list[Token]) -> int:
    """How far back a preposition still governs the number: past articles and the number's own label."""
    return next(
        (
            place
            for place, token in enumerate(lead_in)
            if not token.tags & (ATTRIBUTE_TAGS | {"article", "about", "of", "binder", "limit"})
        ),
        len(lead_in),
    )


def _adjective_chain(tokens: list[Token], figures: list[Figure]) -> None:
    """In "a 500 mm diameter, 8 kg table" the first number describes the table too."""
    for place in range(len(figures) - 2, -1, -1):
        figure, following = figures[place], figures[place + 1]
        between = tokens[figure.index + 1 : following.index]
        is_row = all(
            token.taken or token.word in (",", "/", "-") or token.tags & {"times", "diameter", "radius"}
            for token in between
        )
        if figure.owner or not is_row or "adjective" not in following.cues or "@counted" in following.cues:
            continue
        start = place
        while (
            start
            and figures[start - 1].owner is None
            and figures[start].index - figures[start - 1].index <= 3
            and not at(tokens, figures[start].index - 1).tags & {"article", "stop", "and", "with", "end"}
        ):
            start -= 1
        opener = figures[start].index - 1
        while at(tokens, opener).tags & {"diameter", "radius", "about"}:
            opener -= 1
        sign = at(tokens, opener)
        is_fresh = (
            sign.word not in (",", "/", "-", ":", "(")
            and not sign.tags & {"of", "binder", "at"}
            and not isinstance(sign, Figure)
            and not sign.tags & ATTRIBUTE_TAGS
        )
        owns = following.owner and any(
            figure.family in THINGS[tag] or figure.family == "bare" for tag in following.owner.tags & THING_TAGS
        )
        is_fresh = (is_fresh and "with" not in sign.tags) or (figure.family == "bare" and not between)
        if following.owner and "gearbox" in following.owner.tags and figure.family in ("torque", "inertia"):
            continue
        if owns and (is_fresh or _topic(tokens, figure, same_sentence=True) is None):
            figure.owner = following.owner
            figure.cues.add("adjective")
            if (
                figure.family == "bare"
                and figure.cues.isdisjoint(ATTRIBUTE_TAGS)
                and not any(cue.startswith("side") for cue in figure.cues)
            ):
                figure.cues.add("@counted")


def _topic(tokens: list[Token], figure: Figure, same_sentence: bool = False) -> Token | None:
    family = (
        "length"
        if figure.family == "bare" and figure.cues & {"diameter", "radius", "length", "thickness"}
        else figure.family
    )
    for token in reversed(tokens[max(0, figure.index - _FURTHEST_TOPIC) : figure.index]):
        if same_sentence and token.sentence != figure.sentence:
            break
        things = token.tags & THING_TAGS
        if things and "asked" not in token.tags and any(family in THINGS[tag] for tag in things):
            return token
    return None


def attach(tokens: list[Token], figures: list[Figure], head_first: bool) -> None:
    for figure in figures:
        _label(tokens, figure, head_first)
    _adjective_chain(tokens, figures)
    borne: list[Token] = []
    for figure in figures:
        # What is carried, or sits on something, is not that thing's own mass.
        is_borne = "carry" in figure.cues or ("on" in at(tokens, figure.index + 1).tags and "mass" not in figure.cues)
        if figure.owner is None and figure.family in ("mass", "force") and is_borne and "each" not in figure.cues:
            figure.owner = Token("", figure.start, figure.end, tags=frozenset({"load"}), index=figure.index)
            borne.append(figure.owner)
        figure.topic = figure.owner or _topic(tokens, figure)
        if figure.family == "mass" and figure.owner is None and figure.topic and figure.topic.tags & DRIVE_TAGS:
            # A pulley mentioned in passing does not own the next mass.
            if (
                figure.topic.sentence != figure.sentence
                and "each" not in figure.cues
                or figure.cues & {"move", "total"}
            ):
                figure.topic = None
        if (
            figure.owner is None
            and borne
            and (figure.topic is None or figure.topic.index < borne[-1].index)
            and figure.cues & {"at", "offset", "radius"}
        ):
            figure.topic = borne[-1]
