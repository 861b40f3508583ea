"""The thing that each number describes: the one beside it, or else the last one mentioned that could own it."""

from itertools import pairwise

from assistant.limits import NAME_LENGTH
from assistant.reader.labels import label_loose_fractions, surroundings, take_run
from assistant.reader.rules import ATTRIBUTE_TAGS, BODY_TAGS, DRIVE_TAGS, THING_TAGS, can_own
from assistant.reader.tokens import Figure, Token, at, tags_of

_BETWEEN_NAME_AND_VALUE = frozenset(
    {"binder", "of", "article", "about", "at", "run", "need", "each", "limit", "to", "allow"}
)
_COUNTABLE = frozenset({"wheel", "piece", "roller", "pulley"})
_OF_THE_OWNER = frozenset({"output", "input", "driven", "idle", "rated", "total", "bearing", "reflected"})
_SIZES = frozenset({"diameter", "radius", "length", "thickness"})
_NOT_A_COUNT = ATTRIBUTE_TAGS | {"side:1", "side:2", "side:3"}
_OPENS_A_VALUE = ATTRIBUTE_TAGS | {"binder"}
_LINKS_TO_A_PLACE = {
    **dict.fromkeys(("torque", "rotation", "inertia", "percent"), ("at", "on", "to", "context")),
    "mass": ("context",),
}
_FURTHEST_TOPIC, _HEAVIEST_PULLEY = 60, 40.0


def _head(things: list[Token], head_first: bool) -> Token:
    """Of "motor pulley" the pulley, of "polia do motor" the polia, of "gearbox output" the output."""
    if len(things) == 1 or "output" in things[-1].tags:
        return things[-1]
    named = [thing for thing in things if not thing.tags & {"load", "output", "minor"}] or things
    return named[0] if head_first else named[-1]


def _named_before(lead_in: list[Token], figure: Figure, head_first: bool) -> tuple[Token | None, bool]:
    """The thing that the lead-in names, and whether nothing but a label stands between it and the number."""
    things: list[Token] = []
    is_tight = True
    for place, token in enumerate(lead_in):
        if token.tags & THING_TAGS:
            things.insert(0, token)
        elif things and not (head_first and token.tags & {"of", "article"}):
            # In "coupling on the gearbox output 14 kg·cm²" the nearest thing is only a place.
            rest = [each for each in lead_in[place : place + 3] if "article" not in each.tags]
            if (
                len(rest) > 1
                and rest[0].tags & {"on", "at"}
                and rest[1].tags & BODY_TAGS
                and not rest[1].taken
                and figure.family in ("inertia", "mass")
            ):
                return rest[1], is_tight
            break
        elif token.tags & {"stop", "ask", "claim"} and not token.tags & _BETWEEN_NAME_AND_VALUE:
            return None, False
        elif token.tags & {"article", "at", "to", "run"}:
            is_tight = False
    return (_head(things, head_first) if things else None), is_tight


def _place_after(tokens: list[Token], figure: Figure, last: int) -> Token | None:
    """The place in "50 N·m at the output"."""
    if at(tokens, last + 1).tags.isdisjoint(_LINKS_TO_A_PLACE.get(figure.family, ())):
        return None
    word = at(tokens, last + 2 + ("article" in at(tokens, last + 2).tags))
    if word.taken or not word.tags & THING_TAGS:
        return None
    following = at(tokens, word.index + 1)
    return following if "output" in following.tags else word


def _is_count(figure: Figure) -> bool:
    return figure.family == "bare" and figure.number.is_integer() and figure.cues.isdisjoint(_NOT_A_COUNT)


def _own(tokens: list[Token], figure: Figure, head_first: bool) -> None:
    lead_in, run = surroundings(tokens, figure)
    before, is_tight = _named_before(lead_in, figure, head_first)
    things = [token for token in run if token.tags & THING_TAGS]
    if things and before and is_tight and (not before.taken or before.tags & ATTRIBUTE_TAGS):
        following = at(tokens, run[-1].index + 1)
        if type(following) is Figure or following.tags & _OPENS_A_VALUE:
            run, things = run[: run.index(things[0])], []  # "table 8 kg fixtures 3 kg"
    take_run(tokens, figure, run)
    if things:
        # A "4-station table" counts stations.
        counts_the_first = "piece" in things[0].tags and "piece" not in things[-1].tags and _is_count(figure)
        able = [thing for thing in things if can_own(thing, figure.family)]
        figure.owner = things[0] if counts_the_first else _head(able or things, head_first)
        figure.cues.add("adjective")
    elif before and is_tight:
        figure.owner = before
    else:
        is_another_thing = "article" in figure.before.tags and not figure.cues & ATTRIBUTE_TAGS
        is_loose = not is_another_thing and figure.family not in ("mass", "force", "length")
        figure.owner = _place_after(tokens, figure, run[-1].index if run else figure.index) or (
            before if is_loose else None
        )
    if owner := figure.owner:
        adjective = at(tokens, owner.index - 1).tags
        figure.cues.update(adjective & _OF_THE_OWNER, at(tokens, owner.index + 1).tags & _OF_THE_OWNER)
        if not adjective.isdisjoint(("motor", "input", "driver")):
            figure.cues.add("driver")
        if _is_count(figure) and (things or ("binder" in figure.cues and owner.tags & _COUNTABLE)):
            figure.cues.add("@counted")


def _topic(tokens: list[Token], figure: Figure, same_sentence: bool = False) -> Token | None:
    family = figure.family
    if family == "bare":
        family = "length" if figure.cues & _SIZES else "inertia" if "inertia" in figure.cues else family
    for token in reversed(tokens[max(0, figure.index - _FURTHEST_TOPIC) : figure.index]):
        if token.sentence != figure.sentence and (same_sentence or family == "bare"):
            break
        if can_own(token, family) and "asked" not in token.tags:
            return token
    return None


def _opens_a_phrase(tokens: list[Token], figures: list[Figure], place: int) -> bool:
    """Whether the row of numbers that ends here starts a new noun phrase, and does not go on with a list."""
    while place and figures[place - 1].owner is None and figures[place].index - figures[place - 1].index <= 3:
        if figures[place].before.tags & {"article", "stop", "and", "with", "end"}:
            break
        place -= 1
    index = figures[place].index - 1
    while at(tokens, index).tags & {"diameter", "radius", "about"}:
        index -= 1
    sign = at(tokens, index)
    goes_on = sign.word in (",", "/", "(") or sign.tags & (ATTRIBUTE_TAGS | {"of", "binder", "at", "with"})
    return not goes_on and type(sign) is not Figure


def _share_adjectives(tokens: list[Token], figures: list[Figure]) -> None:
    """In "a 500 mm diameter, 8 kg table" and "six 2 kg parts" the first number describes the thing too."""
    for place in range(len(figures) - 2, -1, -1):
        figure, following = figures[place], figures[place + 1]
        thing = following.owner
        if figure.owner or not thing or "adjective" not in following.cues or "@counted" in following.cues:
            continue
        between = tokens[figure.index + 1 : following.index]
        if not all(
            each.taken or each.word in (",", "/", "-") or each.tags & {"times", "diameter", "radius"}
            for each in between
        ):
            continue
        if figure.family != "bare" and (not can_own(thing, figure.family) or "gearbox" in thing.tags):
            continue
        is_its_count = _is_count(figure) and not any(each.word == "," for each in between)
        if (
            is_its_count
            or _opens_a_phrase(tokens, figures, place)
            or _topic(tokens, figure, same_sentence=True) is None
        ):
            figure.owner = thing
            figure.cues |= {"adjective", "@counted"} if is_its_count else {"adjective"}


def _name_unknown_things(tokens: list[Token], figures: list[Figure]) -> None:
    """Whatever "two 300 kg trailers" or "8 spouts of 1.4 kg each" are, they are things to be counted."""
    for count, mass in pairwise(figures):
        if count.family != "bare" or not count.number.is_integer() or mass.family != "mass":
            continue
        between = tokens[count.index + 1 : mass.index]
        noun = between[0] if between else mass.after
        if len(between) > 4 or noun.tags or not noun.word.isalpha():
            continue
        tags = tags_of(between)
        is_linked = not between or (tags | mass.after.tags) & {"of", "each"}
        is_nameless = tags_of(between or tokens[mass.index + 1 : mass.index + 3]).isdisjoint(THING_TAGS)
        if is_linked and is_nameless and "end" not in tags:
            noun.tags, noun.lemma = frozenset({"piece"}), noun.text[: NAME_LENGTH // 2]


def _share_pairs(tokens: list[Token], figures: list[Figure]) -> None:
    """ "24 to 96 teeth" and "40 mm and 120 mm pulleys"."""
    for figure, following in pairwise(figures):
        if following.index != figure.index + 2 or figure.family != following.family:
            continue
        joint = tokens[figure.index + 1]
        if (joint.tags & {"and", "to"} or joint.word in ("/", "-")) and figure.cues.isdisjoint(
            ATTRIBUTE_TAGS - {"teeth"}
        ):
            if "teeth" in figure.cues | following.cues:
                figure.cues.add("teeth")
                following.cues.add("teeth")
            elif following.owner and "pulley" in following.owner.tags and not figure.owner:
                figure.cues |= following.cues & {"diameter"}
                figure.owner = following.owner


def _merge_descriptions(tokens: list[Token]) -> None:
    """In "two rollers, each a solid cylinder" the cylinder is the roller."""
    last: Token | None = None
    for token in tokens:
        if token.tags & THING_TAGS:
            between = tokens[last.index + 1 : token.index] if last and last.sentence == token.sentence else None
            is_description = (
                "shape" in token.tags
                and between is not None
                and 0 < len(between) < 8
                and not any(
                    type(each) is Figure or each.tags & {"with", "and", "add", "on", "carry", "at", "to"}
                    for each in between
                )
            )
            if last and is_description and last.tags & BODY_TAGS and "load" not in last.tags:
                token.tags, token.lemma = (
                    last.tags
                    | token.tags & {"ring", "block"}
                    | {"round"} - ({"round"} if "block" in token.tags else set()),
                    last.lemma,
                )
            last = token


def _is_borne(tokens: list[Token], figure: Figure) -> bool:
    """What is carried, or sits on something, is not that thing's own mass."""
    if figure.family not in ("mass", "force") or "each" in figure.cues:
        return False
    return "carry" in figure.cues or (
        "on" in figure.after.tags and type(at(tokens, figure.index + 2)) is not Figure and "mass" not in figure.cues
    )


def _is_in_passing(topic: Token, figure: Figure) -> bool:
    """A pulley that was merely mentioned does not own the next mass."""
    if figure.family != "mass" or not topic.tags & DRIVE_TAGS or "each" in figure.cues:
        return False
    is_heavy = figure.number * figure.units["mass"].factor > _HEAVIEST_PULLEY and not (
        "roller" in topic.tags and figure.cues & {"mass", "of"}
    )
    return topic.sentence != figure.sentence or is_heavy or bool(figure.cues & {"move", "total"})


def attach(tokens: list[Token], figures: list[Figure], present: frozenset[str], head_first: bool) -> None:
    if "shape" in present:
        _merge_descriptions(tokens)
    _name_unknown_things(tokens, figures)
    for figure in figures:
        _own(tokens, figure, head_first)
    _share_adjectives(tokens, figures)
    _share_pairs(tokens, figures)
    label_loose_fractions(tokens, figures)
    for figure, following in pairwise(figures):
        if "old" in following.cues and following.family == figure.family:
            figure.owner = figure.owner or following.owner  # "2 kg instead of 1.5 kg for the bottles"
    borne: Token | None = None
    for figure in figures:
        if figure.owner is None and _is_borne(tokens, figure):
            figure.owner = borne = Token("", figure.start, figure.end, tags=frozenset({"load"}), index=figure.index)
        topic = figure.topic = figure.owner or _topic(tokens, figure)
        if figure.owner is None:
            if topic and _is_in_passing(topic, figure):
                figure.topic = None
            if borne and (topic is None or topic.index < borne.index + 4) and figure.cues & {"at", "offset", "radius"}:
                figure.topic = borne
