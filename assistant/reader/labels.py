"""The words around a number that label it, as in "rated torque 2.4 N·m" and "500 mm in diameter"."""

from assistant.reader.rules import ATTRIBUTE_TAGS, BODY_TAGS, THING_TAGS, fits
from assistant.reader.tokens import Figure, Token, at, tags_of

_ENDS_A_LABEL = frozenset(
    {"break", "stop", "binder", "ask", "article", "not", "times", "verify", "suffice", "claim", "what_if", "old"}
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
_LABELS = ATTRIBUTE_TAGS | _QUALIFIERS
_ANOTHER_LABEL = (_LABELS | {"counted"}) - {"teeth"}
_LINKS = frozenset({"binder", "of", "about", "article"})
_WITHIN_A_LABEL = _LABELS | THING_TAGS | {"of", "about"}
_BEFORE_A_VALUE = ATTRIBUTE_TAGS | _LINKS | {"limit"}
_CLOSE_RANGE = frozenset({"at", "on", "within", "noise", "counted", "to"})
_UNITLESS = frozenset({"friction", "efficiency", "service", "load_factor", "mismatch"})
_NEVER_COUNTS = _UNITLESS | {"equals", "diameter", "module", "ratio", "radius", "lead", "pitch"}
_ENDS_A_NAME = _ENDS_A_LABEL | ATTRIBUTE_TAGS
_NOT_CUES = THING_TAGS | {"noise", "within"}
_AFTERTHOUGHTS = frozenset({"reach", "need", "limit", "at_the_motor"})
_ACTIVITIES = frozenset({"accel", "decel", "settle", "dwell", "move", "cruise"})
_LONGEST_LABEL, _LONGEST_LEAD_IN, _MOST_COUNTED = 5, 12, 60


def _lead_in(tokens: list[Token], figure: Figure) -> list[Token]:
    words: list[Token] = []
    for token in reversed(tokens[max(0, figure.index - _LONGEST_LEAD_IN) : figure.index]):
        if type(token) is Figure or "break" in token.tags or (token.taken and not token.tags & THING_TAGS):
            break
        if token.word == ":" and any(not each.tags & {"about", "article", "diameter", "radius"} for each in words):
            break  # A heading, not this number's label.
        words.append(token)
    return words


def _is_near_enough(token: Token, between: list[Token], figure: Figure) -> bool:
    """A number without a unit could be anything, so its label must stand close, unless it never has a unit."""
    if figure.family != "bare" or token.tags & _UNITLESS:
        return True
    return len(between) < 5 and all(
        each.tags & (_WITHIN_A_LABEL | _LINKS | {"counted", "to", "each", "claim"}) or each.lemma in ("be", "as")
        for each in between
    )


def counts_something(tokens: list[Token], figure: Figure) -> bool:
    """ "The inertia of 6 steel jigs" states no inertia."""
    if figure.family != "bare" or not figure.number.is_integer() or figure.number > _MOST_COUNTED:
        return False
    if figure.before.tags & _NEVER_COUNTS:
        return False
    for token in tokens[figure.index + 1 : figure.index + 4]:
        if not token.word or token.tags & _ENDS_A_NAME:
            break
        if token.tags & BODY_TAGS:
            return True
    return False


def _take_lead_in(lead_in: list[Token], figure: Figure, is_a_count: bool) -> None:
    has_label, is_close, in_its_phrase = False, True, True
    for distance, token in enumerate(lead_in):
        tags = token.tags
        if "context" in tags and figure.family != "time" and not (figure.family == "bare" and distance):
            # In "max inertia for a 25:1", nothing before "for" describes the number.
            figure.cues |= {
                "context",
                *(tag for each in lead_in[distance:] for tag in each.tags & {"need", "rated", "old"}),
            }
            return
        if tags & ATTRIBUTE_TAGS:
            # Only the nearest label counts: in "speed up to ratio 10", the 10 is no speed.
            is_same_label = not is_a_count and (not has_label or lead_in[distance - 1].tags & _WITHIN_A_LABEL)
            if is_same_label and fits(token, figure) and _is_near_enough(token, lead_in[:distance], figure):
                figure.cues |= tags
                token.taken = has_label = True
        elif not tags & THING_TAGS and (is_close or not tags & _CLOSE_RANGE):
            figure.cues |= tags if in_its_phrase else tags - _QUALIFIERS
        in_its_phrase = in_its_phrase and "article" not in tags
        is_close = is_close and bool(tags & _BEFORE_A_VALUE or (figure.family == "bare" and tags & THING_TAGS))


def _opens_run(token: Token, following: Token, figure: Figure) -> bool:
    """Small words that may start a label: "in diameter", "moving mass", "a 2 s move"."""
    if "times" in token.tags:
        return figure.family == "bare" and bool(following.tags & THING_TAGS)
    if token.tags & {"within", "of"}:
        return bool(following.tags & ATTRIBUTE_TAGS or "total" in following.tags)
    if token.tags & {"move", "lift", "run"} and following.tags & (ATTRIBUTE_TAGS | THING_TAGS):
        return True
    return (
        "move" in token.tags and figure.family in ("time", "length", "angle", "mass") and type(following) is not Figure
    )


def _run_after(tokens: list[Token], figure: Figure) -> list[Token]:
    verb = figure.after
    if "binder" in verb.tags and verb.word.isalpha() and "article" in at(tokens, figure.index + 2).tags:
        name = at(tokens, figure.index + 3)
        if name.tags & ATTRIBUTE_TAGS:
            figure.cues.add("equals")
            return [name] if fits(name, figure) and not name.taken else []  # "300 mm is the radius"
    run: list[Token] = []
    unknown = 0
    for token in tokens[figure.index + 1 : figure.index + 1 + _LONGEST_LABEL]:
        if type(token) is Figure or token.taken:
            break
        is_postposition = "old" in token.tags and run and "ending" in run[-1].tags
        if (
            token.tags & _ENDS_A_LABEL
            and not is_postposition
            and (run or not _opens_run(token, at(tokens, token.index + 1), figure))
        ):
            break
        if "of" in token.tags and any(each.tags & THING_TAGS for each in run):
            break
        unknown += token.tags <= {"plain"}
        # After "4 pages" or "2.4 GHz" the number has found its meaning, and it is none of ours.
        if unknown > 2 or (unknown and figure.family == "bare" and token.tags & _ANOTHER_LABEL):
            break
        run.append(token)
    return run


def _own_part(tokens: list[Token], figure: Figure, run: list[Token]) -> list[Token]:
    """Cut the run where it starts to label the next number."""
    if not run or tags_of(run).isdisjoint(_LABELS):
        return run
    beyond = run[-1].index + 1
    while at(tokens, beyond).tags & _LINKS:
        beyond += 1
    following = at(tokens, beyond)
    last = len(run) - 1 - ("of" in run[-1].tags)
    is_bound_forwards = beyond > run[last].index + 1
    has_label = not figure.cues.isdisjoint(ATTRIBUTE_TAGS)
    for place, token in enumerate(run):
        if token.tags & ATTRIBUTE_TAGS:
            suits_next = type(following) is Figure and fits(token, following)
            follows_a_count = figure.family == "bare" and any(each.tags & THING_TAGS for each in run[:place])
            is_the_next_label = suits_next and (has_label or (is_bound_forwards and place == last))
            if is_the_next_label or follows_a_count or not fits(token, figure):
                while place and run[place - 1].tags & _QUALIFIERS and not run[place - 1].tags & ATTRIBUTE_TAGS:
                    place -= 1
                return run[:place]
            has_label = True
        elif token.tags & _QUALIFIERS and type(following) is Figure and has_label and place == len(run) - 1:
            return run[:place]
    return run


def surroundings(tokens: list[Token], figure: Figure) -> tuple[list[Token], list[Token]]:
    """The free words before the number in its clause, nearest first, and the words that describe it from behind.

    Takes the label before the number. The one after it is taken once its owner is known.
    """
    if lead_in := _lead_in(tokens, figure):
        _take_lead_in(lead_in, figure, counts_something(tokens, figure))
    return lead_in, _own_part(tokens, figure, _run_after(tokens, figure))


def take_run(tokens: list[Token], figure: Figure, run: list[Token]) -> None:
    """The run's words, and what trails it: "… needed", "0.2 s to accelerate"."""
    for token in run:
        figure.cues |= token.tags - _NOT_CUES
        if "ending" in token.tags:
            figure.cues |= token.tags & {"within"}
        token.taken = True
    first = at(tokens, run[-1].index + 1) if run else figure.after
    second = at(tokens, first.index + 1)
    if type(second) is not Figure:
        figure.cues |= first.tags & _AFTERTHOUGHTS
    if "context" in first.tags and "article" in second.tags and figure.cues.isdisjoint(ATTRIBUTE_TAGS):
        # "0.12 kg·m² for the reflected inertia"
        for word in tokens[second.index + 1 : second.index + 3]:
            figure.cues |= word.tags & _QUALIFIERS
    if figure.family == "time" and first.tags & {"to", "context", "of", "at", "article"}:
        word = at(tokens, second.index + 1) if "article" in second.tags else second
        after = at(tokens, word.index + 1)
        if word.tags & _ACTIVITIES and not word.taken and not (type(after) is Figure and after.family == "time"):
            figure.cues |= word.tags
            word.taken = True


def label_loose_fractions(tokens: list[Token], figures: list[Figure]) -> None:
    """In "I use 0.08 for rolling resistance" a number with no label meets a label with no number."""
    for figure in figures:
        if figure.family == "bare" and not figure.number.is_integer() and figure.cues.isdisjoint(ATTRIBUTE_TAGS):
            near = tokens[max(0, figure.index - _LONGEST_LEAD_IN) : figure.index + _LONGEST_LEAD_IN]
            free = [
                each for each in near if each.tags & _UNITLESS and not each.taken and each.sentence == figure.sentence
            ]
            if len(free) == 1:
                figure.cues |= free[0].tags
                free[0].taken = True
