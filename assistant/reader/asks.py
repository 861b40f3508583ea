"""What is asked: the properties that a message names without giving them a value."""

from typing import NamedTuple

from assistant.reader.attachment import fits
from assistant.reader.grouping import at
from assistant.reader.lexicon import labelled, words_of
from assistant.reader.rules import ATTRIBUTE_TAGS, BODY_TAGS, THING_TAGS, first_match
from assistant.reader.tokens import Figure, Token
from knowledge.quantities import QUANTITIES

_HEADS = ATTRIBUTE_TAGS | {"rms", "root", "transmission"}
_PARTS = frozenset({"motor", "gearbox", "screw", "load", "piece", "flywheel"})
_ENDS_A_PHRASE = frozenset({"break", "stop", "binder", "ask", "not", "verify", "suffice", "article"})
_LINKS = frozenset({"binder", "of", "about", "article", "limit", "need", "at", "within", "to"})
_PLACES = frozenset({"at", "on", "of", "to", "each", "context", "from"})
_TOO_PLAIN = (
    *("motor_inertia", "motor_power", "load_torque", "peak_torque", "required_torque", "axial_force", "linear_speed"),
    *("critical_speed", "buckling_load", "holding_torque", "required_motor_torque", "optimal_ratio", "stiffness"),
    *("recommended_ratio", "resonance_frequency", "angular_error", "load_inertia", "move_time"),
)
"""Labels that the rules answer more fully, or that people use loosely."""


class Phrase(NamedTuple):
    tokens: list[Token]
    features: frozenset[str]
    is_explicit: bool
    """It stands in a question, and is not merely mentioned."""


class Wish(NamedTuple):
    name: str
    """A quantity, a `body.` field, or a general word such as `torque`."""
    owner: Token | None = None


def _is_bound(tokens: list[Token], run: list[Token]) -> bool:
    """The phrase labels a number beside it."""
    heads = [token for token in run if token.tags & ATTRIBUTE_TAGS]
    before = at(tokens, run[0].index - 1)
    if before.tags & {"within", "of"}:
        before = at(tokens, before.index - 1)
    if isinstance(before, Figure) and (not heads or fits(heads[0], before)):
        return True
    index, is_where = run[-1].index + 1, False
    while (link := at(tokens, index)).tags & _LINKS or link.lemma in ("be", "should"):
        index, is_where = index + 1, is_where or bool(link.tags & {"at", "within", "to"})
    after = at(tokens, index)
    if is_where and not (
        isinstance(after, Figure) and after.family in ("pair", "bare") and heads and "mismatch" in heads[-1].tags
    ):
        return False  # "The error at 250 mm", but "the mismatch at 3:1".
    is_adjective = at(tokens, index + 1).tags & THING_TAGS and index > run[-1].index + 1
    return isinstance(after, Figure) and bool(heads) and any(fits(head, after) for head in heads) and not is_adjective


def _place(tokens: list[Token], last: int) -> frozenset[str]:
    """The tags of "at the drum", "per motor" or "does the motor see", shortly after the phrase."""
    tags: set[str] = set()
    is_place = False
    for token in tokens[last + 1 : last + 9]:
        if isinstance(token, Figure) or token.tags & {"break", "ask"} or token.tags & ATTRIBUTE_TAGS:
            break
        if "context" in token.tags and token.index > last + 1:
            break
        is_subject = "article" in at(tokens, token.index - 1).tags and at(tokens, token.index + 1).tags & {
            "need",
            "seen",
            "run",
            "available",
        }
        if token.tags & THING_TAGS and (is_place or is_subject) and not tags & THING_TAGS - {"gearbox"}:
            tags |= token.tags
        is_place = bool(token.tags & _PLACES - {"to", "context"}) or (
            is_place and bool(token.tags & (THING_TAGS | {"article", "driven"}))
        )
        tags |= (
            token.tags
            & {"can", "seen", "available", "reflected", "lift", "life", "accel", "holding", "reach", "force"}
            - ATTRIBUTE_TAGS
        )
        if token.lemma == "at the motor" or "seen" in token.tags and "motor" in token.text.lower():
            tags.add("motor")
    return frozenset(tags)


def _runs(tokens: list[Token]) -> list[list[Token]]:
    runs: list[list[Token]] = [[]]
    for token in tokens:
        if isinstance(token, Figure) or token.tags & _ENDS_A_PHRASE:
            # "How long" both asks and names.
            runs.append([token] if "ask" in token.tags and token.tags & _HEADS else [])
        elif (
            token.tags & _HEADS
            and runs[-1]
            and "of" in runs[-1][-1].tags
            and any(t.tags & THING_TAGS for t in runs[-1])
        ):
            runs.append([token])
        else:
            runs[-1].append(token)
    return [run for run in runs if run]


def _opener(tokens: list[Token], first: Token) -> frozenset[str] | None:
    """The tags of the asking word that governs this place, if one does."""
    if "ask" in first.tags:
        return first.tags
    crossed = 0
    for token in reversed(tokens[max(0, first.index - 14) : first.index]):
        if "ask" in token.tags or "howto" in token.tags or "define" in token.tags:
            return token.tags | ({"adjacent"} if not crossed else frozenset())
        if "need" in token.tags and not crossed:
            return frozenset({"need"})
        if isinstance(token, Figure) or token.tags & {"end", "context", "with", "not", "what_if"}:
            return None
        crossed += not token.tags & {"article", "binder", "about"} and token.word != "s"
    return None


def _ends_in_query(tokens: list[Token], run: list[Token]) -> bool:
    """ "inertia?", "i = ?", "torque and speed needed?" and "Max load for a 25:1?"; but not "what if it is heavier?"."""
    first = run[0]
    if any(
        "what_if" in token.tags and token.sentence == first.sentence
        for token in tokens[max(0, first.index - 12) : first.index]
    ):
        return (
            any(
                isinstance(token, Figure) and token.sentence == first.sentence
                for token in tokens[max(0, first.index - 12) : first.index]
            )
            and "break" in at(tokens, first.index - 1).tags
        )
    if "end" in at(tokens, first.index - 1).tags and at(tokens, run[-1].index + 1).tags & {"context", "with", "at"}:
        return "query" in next(
            (token.tags for token in tokens[first.index : first.index + 60] if "end" in token.tags), ()
        )
    for token in tokens[run[-1].index + 1 : run[-1].index + 10]:
        if isinstance(token, Figure) or "end" in token.tags:
            return "query" in token.tags
    return False


def phrases(tokens: list[Token]) -> list[Phrase]:
    """Marks the explicit ones as taken, so that no number uses them as its label."""
    found = []
    for run in _runs(tokens):
        tags = frozenset().union(*(token.tags for token in run))
        has_head = bool(tags & _HEADS)
        if not (has_head or tags & _PARTS) or "not" in at(tokens, run[0].index - 1).tags or _is_bound(tokens, run):
            continue
        opener = _opener(tokens, run[0])
        if (
            not has_head
            and not (opener and opener & {"adjacent", "need"})
            and not (tags & {"max", "best"} and _ends_in_query(tokens, run))
        ):
            continue
        in_context = at(tokens, run[0].index - 1 - ("article" in at(tokens, run[0].index - 1).tags)).tags & {
            "with",
            "within",
        }
        is_explicit = (opener is not None and (has_head or "need" not in opener)) or (
            _ends_in_query(tokens, run) and not in_context and (has_head or not opener)
        )
        place = _place(tokens, run[-1].index)
        features = (
            tags
            | (place - THING_TAGS if tags & THING_TAGS - {"gearbox"} and "seen" not in place else place)
            | (opener or frozenset())
        )
        found.append(Phrase(run, features, is_explicit))
        if is_explicit:
            for token in run:
                token.taken = True
                token.tags |= {"asked"} if token.tags & {"motor", "gearbox"} else set()
    return found


def _by_label(phrase: Phrase, text: str, locale: str) -> str | None:
    spelling = text[phrase.tokens[0].start : phrase.tokens[-1].end]
    if "_" in spelling and spelling in QUANTITIES:
        return spelling
    words = words_of(spelling)
    name = labelled(words, locale) if len(words) > 1 else None
    return name if name in QUANTITIES and name not in _TOO_PLAIN else None


def wishes(found: list[Phrase], context: frozenset[str], text: str, locale: str) -> tuple[list[Wish], frozenset[str]]:
    """What the phrases ask for, and all their tags. A mention counts only where nothing is asked outright."""
    chosen = [phrase for phrase in found if phrase.is_explicit]
    chosen = chosen or [
        phrase for phrase in found if not any(token.taken for token in phrase.tokens if token.tags & _HEADS)
    ]
    asked = []
    for phrase in chosen:
        names = _by_label(phrase, text, locale) or first_match("asks", phrase.features | context)
        owner = next((token for token in reversed(phrase.tokens) if token.tags & BODY_TAGS), None)
        asked += [Wish(name, owner) for name in (names or "").split(",") if name]
    return asked, frozenset().union(*(phrase.features for phrase in chosen))
