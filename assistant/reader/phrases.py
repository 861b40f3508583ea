"""Finds the phrases that name a property without giving it a value, and how clearly each is being asked about."""

from enum import IntEnum
from itertools import repeat

from msgspec import Struct

from assistant.reader.labels import counts_something
from assistant.reader.rules import ATTRIBUTE_TAGS, THING_TAGS, fits
from assistant.reader.tokens import NO_TAGS, Figure, Token, at, tags_of

HEADS = ATTRIBUTE_TAGS | {"rms", "mean", "peak", "root", "gravity", "transmission"}

_SUBJECTS = HEADS | {"motor", "gearbox", "screw", "load", "piece", "flywheel"}
_DESCRIBED = THING_TAGS | {"radius", "offset"}
_ENDS_A_PLACE = ATTRIBUTE_TAGS | {"break", "ask"}
_ENDS_A_PHRASE = frozenset({"break", "stop", "binder", "ask", "not", "verify", "suffice", "article"})
_EQUATING = frozenset({"binder", "of", "about", "article", "need"})
_BOUNDING = _EQUATING | {"limit", "at", "within", "to", "move", "what_if", "more", "less", "from"}
_PLACES = frozenset({"at", "on", "of", "each", "from"})
_VERBS = frozenset({"can", "seen", "available", "reflected", "lift", "holding", "reach", "run"})
_SILENT = frozenset({"article", "binder", "about", "of", "can", "need", "auxiliary"})
_FURTHEST_OPENER = 14


class Clarity(IntEnum):
    MENTIONED = 0
    NEAR_A_QUESTION = 1
    ASKED = 2


class Phrase(Struct, frozen=True):
    tokens: list[Token]
    features: frozenset[str]
    clarity: Clarity


def _runs(tokens: list[Token]) -> list[list[Token]]:
    run: list[Token] = []
    runs, previous, lead = [run], at(tokens, -1), None
    for token in tokens:
        tags = token.tags
        if not run:
            lead = previous
        if type(token) is Figure or not tags.isdisjoint(_ENDS_A_PHRASE):
            run, lead = [token] if "ask" in tags and tags & HEADS else [], previous  # "How long" both asks and names.
            runs.append(run)
        elif run and (
            ("of" in previous.tags and tags & HEADS and any(each.tags & THING_TAGS for each in run))
            or (type(lead) is Figure and not fits(token, lead))  # "300 mm diameter inertia?"
        ):
            run, lead = [token], previous
            runs.append(run)
        else:
            run.append(token)
        previous = token
    return [run for run in runs if run]


def _opener(tokens: list[Token], first: Token) -> tuple[frozenset[str], int]:
    """The tags of the asking word that governs this place, if any, and how many words of weight lie between."""
    if "ask" in first.tags:
        return first.tags, 0
    crossed = 0
    for token in reversed(tokens[max(0, first.index - _FURTHEST_OPENER) : first.index]):
        if not token.tags.isdisjoint(("ask", "howto", "define")):
            return token.tags, crossed
        if (
            "need" in token.tags
            and not crossed
            and not any("ask" in each.tags for each in tokens[max(0, token.index - 4) : token.index])
        ):
            return frozenset({"need"}), 0
        if type(token) is Figure or token.tags & {"end", "context", "with", "not", "what_if"}:
            break
        crossed += 2 if token.tags & HEADS else not token.tags & _SILENT and token.word != "s"
    return NO_TAGS, _FURTHEST_OPENER


def _labels_the_one_before(tokens: list[Token], run: list[Token], heads: list[Token]) -> bool:
    before = at(tokens, run[0].index - 1)
    if "within" in before.tags or "of" in before.tags:
        before = at(tokens, before.index - 1)
    return type(before) is Figure and (not heads or fits(heads[0], before))


def _labels_the_one_after(tokens: list[Token], run: list[Token], heads: list[Token], is_governed: bool) -> bool:
    """ "What is the mismatch at 10:1" asks; "keep the mismatch at 3:1" states."""
    index = run[-1].index + 1
    links = _EQUATING if is_governed else _BOUNDING
    while (after := at(tokens, index)).tags & links or after.lemma in ("be", "should"):
        index += 1
    if type(after) is not Figure or counts_something(tokens, after):
        return False
    label = at(tokens, index + 2) if "ending" in after.after.tags else after.after
    describes_a_thing = index > run[-1].index + 1 and label.tags & _DESCRIBED
    return not describes_a_thing and any(map(fits, heads, repeat(after)))


def _place(tokens: list[Token], last: int) -> frozenset[str]:
    """The tags of "at the drum", "per motor" or "does the motor see", shortly after the phrase."""
    tags: set[str] = set()
    is_place = False
    for token in tokens[last + 1 : last + 9]:
        if type(token) is Figure or token.tags & _ENDS_A_PLACE:
            break
        if "context" in token.tags and token.index > last + 1:
            break
        if token.tags & THING_TAGS and not tags & THING_TAGS - {"gearbox"}:
            is_subject = any(
                each.tags & {"need", "seen", "run", "available", "move", "distance"}
                for each in tokens[token.index + 1 : token.index + 3]
            )
            tags |= token.tags if is_place or (is_subject and "article" in at(tokens, token.index - 1).tags) else set()
        is_place = bool(token.tags & _PLACES or (is_place and token.tags & (THING_TAGS | {"article", "driven"})))
        tags |= token.tags & _VERBS
        if "at_the_motor" in token.tags:
            tags.add("motor")
    return frozenset(tags)


def _before_a_query(tokens: list[Token], run: list[Token]) -> bool:
    """ "Inertia?", "i = ?", "torque and speed needed?", "Max load for a 25:1?"; but not "what if it is heavier?"."""
    first = run[0]
    earlier = [each for each in tokens[max(0, first.index - 12) : first.index] if each.sentence == first.sentence]
    if any("what_if" in each.tags for each in earlier) and not (
        earlier and "break" in earlier[-1].tags and any(type(each) is Figure for each in earlier)
    ):
        return False
    if at(tokens, first.index - 1 - ("article" in at(tokens, first.index - 1).tags)).tags & {"with", "within"}:
        return False
    heads_a_sentence = not earlier and (
        at(tokens, run[-1].index + 1).tags & {"context", "with", "at"} or first.tags & {"max", "min", "best"}
    )
    for token in tokens[run[-1].index + 1 : run[-1].index + (60 if heads_a_sentence else 14)]:
        if "end" in token.tags or (type(token) is Figure and not heads_a_sentence):
            return "query" in token.tags
    return False


def _is_listed_after(tokens: list[Token], previous: Phrase, first: Token) -> bool:
    """The next item of "the torque at the screw, the speed and the power"."""
    if previous.tokens[0].sentence != first.sentence:
        return False
    between = [each for each in tokens[previous.tokens[-1].index + 1 : first.index] if "article" not in each.tags]
    return (
        bool(between) and bool(between[-1].tags & {"and", "or"} or between[-1].word in (",", "/")) and len(between) < 9
    )


def _clarity(
    tokens: list[Token], run: list[Token], opener: frozenset[str], crossed: int, previous: Phrase | None
) -> Clarity:
    if opener and crossed <= 1 and opener != {"need"}:
        return Clarity.ASKED
    if previous and previous.clarity and _is_listed_after(tokens, previous, run[0]):
        return previous.clarity
    if _before_a_query(tokens, run):
        opens_a_clause = "break" in at(tokens, run[0].index - 1).tags and not opener
        is_the_whole_question = (
            not opener
            and sum(token.sentence == run[0].sentence for token in tokens[max(0, run[0].index - 6) : run[-1].index + 6])
            < 6
        )
        return Clarity.ASKED if opens_a_clause or is_the_whole_question else Clarity.NEAR_A_QUESTION
    return Clarity.NEAR_A_QUESTION if opener else Clarity.MENTIONED


def _is_negated(tokens: list[Token], run: list[Token]) -> bool:
    """ "No friction" and "friction is negligible"."""
    if "not" in at(tokens, run[0].index - 1).tags:
        return True
    following = tokens[run[-1].index + 1 : run[-1].index + 3]
    return "not" in tags_of(following) and not _before_a_query(tokens, run)


def phrases(tokens: list[Token], present: frozenset[str]) -> list[Phrase]:
    """Those in a question are marked as taken, so that no number uses them as its label."""
    found: list[Phrase] = []
    for run in _runs(tokens):
        tags = tags_of(run)
        if tags.isdisjoint(_SUBJECTS) or ("not" in present and _is_negated(tokens, run)):
            continue
        heads = [token for token in run if token.tags & ATTRIBUTE_TAGS]
        if _labels_the_one_before(tokens, run, heads):
            continue
        opener, crossed = _opener(tokens, run[0])
        if heads and _labels_the_one_after(tokens, run, heads, "ask" in opener and not crossed):
            continue
        clarity = _clarity(tokens, run, opener, crossed, found[-1] if found else None)
        if not tags & HEADS:
            # A mere thing is asked for only by "which motor" or "best gearbox?"; "I need a gearbox" is a hint.
            if crossed and not (tags & {"max", "best"} and clarity):
                continue
            clarity = Clarity.MENTIONED if "need" in opener else clarity
        place = _place(tokens, run[-1].index)
        names_its_own_thing = tags & THING_TAGS - {"gearbox"} and "seen" not in place
        found.append(Phrase(run, tags | opener | (place - THING_TAGS if names_its_own_thing else place), clarity))
        for token in run if clarity else ():
            token.taken = True
            token.tags |= {"asked"} if token.tags & {"motor", "gearbox"} else set()
    return found
