"""Joins figures that belong together: a restated value, a range, a row of sizes, a count and its mass."""

from itertools import pairwise

from assistant.reader.lexicon import Lexicon
from assistant.reader.rules import THING_TAGS
from assistant.reader.thousands import by_habit
from assistant.reader.tokens import NO_TAGS, Figure, Token, at
from assistant.units import read_unit
from assistant.units.measure import reduction

_BREAK, _BINDER = frozenset({"break"}), frozenset({"binder"})
_SIZE_WORDS = frozenset(
    {"diameter", "thickness", "length", "width", "height", "lead", "pitch", "inner", "outer", "radius"}
)
_TIME_WORDS = frozenset({"within", "context", "time", "accel", "decel", "dwell", "settle", "cycle", "every"})
_OPERATORS = frozenset("*/+^×x·(")
_RESTATING = frozenset("=/~≈")
_NOT_COUNTED = frozenset({"stop", "break", "of", "article", "binder"})


def _restates(first: Figure, second: Figure) -> bool:
    """The same value in another unit, give or take a rough conversion."""
    if (first.family, second.family) == ("bare", "percent"):
        return abs(100 * first.number - second.number) < 1
    kind = next((kind for kind in first.units if kind in second.units), None)
    if kind is None or first.units[kind].label == second.units[kind].label:
        return False
    one, other = (each.number * each.units[kind].factor for each in (first, second))
    return abs(one - other) <= 0.25 * max(abs(one), abs(other))


def _drop_restated(tokens: list[Token], aside: list[Figure]) -> None:
    index = 0
    while index < len(tokens) - 2:
        first = tokens[index]
        index += 1
        if type(first) is not Figure:
            continue
        sign = tokens[index]
        if sign.tags.isdisjoint(("open", "or")) and sign.word not in _RESTATING:
            continue
        place = index + 1 + bool(at(tokens, index + 1).tags & {"about", "binder"})
        second = at(tokens, place)
        is_closed = "close" in at(tokens, place + 1).tags
        if type(second) is Figure and _restates(first, second) and (is_closed or "open" not in sign.tags):
            second.role, second.owner = "restated", first
            aside.append(second)
            del tokens[index : place + 1 + ("open" in sign.tags)]
            index -= 1


def _set_working_aside(figures: list[Figure], result: Figure, aside: list[Figure]) -> None:
    result.cues.add("worked")
    for figure in figures:
        figure.role, figure.owner = "working", result
    aside += figures


def _drop_working(tokens: list[Token], aside: list[Figure]) -> None:
    """Of "T = 21.6 * 0.15 = 3.24 N·m" only the result counts, and it is the user's own."""
    signs = [index for index, token in enumerate(tokens) if token.word == "="]
    for start, end in reversed(list(pairwise(signs))):
        working, result = tokens[start + 1 : end], at(tokens, end + 1)
        figures = [token for token in working if type(token) is Figure]
        has_operator = any(token.word in _OPERATORS for token in working)
        if figures:
            is_formula = has_operator and (type(working[-1]) is Figure or "close" in working[-1].tags)
        else:
            is_formula = has_operator or (len(working) == 1 and not working[0].tags)  # "F = ma = …"
        if (
            is_formula
            and type(result) is Figure
            and not any(token.tags & {"end", "and", "context"} or token.word == "," for token in working)
        ):
            _set_working_aside(figures, result, aside)
            del tokens[start + 1 : end + 1]


def _drop_arithmetic(tokens: list[Token], aside: list[Figure]) -> None:
    """The same for a bare "85 x 9.81 x 0.07 = 58 N·m"."""
    for end in reversed([index for index, token in enumerate(tokens) if token.word == "="]):
        start, result = end - 1, at(tokens, end + 1)
        while at(tokens, start - 1).word in _OPERATORS and type(at(tokens, start - 2)) is Figure:
            start -= 2
        figures = [token for token in tokens[max(start, 0) : end] if type(token) is Figure]
        if len(figures) > 1 and type(result) is Figure and all(figure.family == "bare" for figure in figures):
            _set_working_aside(figures, result, aside)
            del tokens[start:end]


def _next_in_row(tokens: list[Token], index: int) -> Figure | None:
    """The figure after an `x`, looking past words such as `dia` and `thick`."""
    seen_times = False
    for token in tokens[index + 1 : index + 5]:
        if type(token) is Figure:
            return token if seen_times else None
        if token.tags & {"times", "by"}:
            seen_times = True
        elif token.tags.isdisjoint(_SIZE_WORDS):
            return None
    return None


def _rows(tokens: list[Token]) -> None:
    """400 x 300 x 20 mm shares its unit; 4 x 3 kg and 3 kg x 4 are counts."""
    row: list[Figure] = []
    for index, token in enumerate(tokens):
        if type(token) is not Figure:
            continue
        row.append(token)
        if _next_in_row(tokens, index):
            continue
        families = {figure.family for figure in row}
        if (
            len(row) > 1
            and families <= {"bare", "length"}
            and not ("length" in families and row[0].number < 9 and _is_counted(tokens, row, index))
        ):
            units = next((figure.units for figure in reversed(row) if figure.units), {})
            for place, figure in enumerate(row, 1):
                figure.cues.add(f"side:{place}")
                if units and not figure.units:
                    figure.units, figure.family = units, "length"
        elif len(row) > 1 or "times" in at(tokens, index - 1).tags | at(tokens, index + 1).tags:
            for figure in row:
                if figure.family == "bare":
                    figure.cues.add("counted")
        row = []


def _is_counted(tokens: list[Token], row: list[Figure], last: int) -> bool:
    """2 x 150 mm wheels."""
    following = at(tokens, last + 1).tags | at(tokens, last + 2).tags
    return len(row) == 2 and row[0].family == "bare" and bool(following & {"wheel", "pulley", "roller"})


def _ranges(tokens: list[Token], aside: list[Figure]) -> None:
    """Of "0 to 60 rpm" and "10-20 kg" the upper end counts. Of "from 8 kg to 10 kg", the new value."""
    for index in range(len(tokens) - 3, -1, -1):
        first, sign, second = at(tokens, index), at(tokens, index + 1), at(tokens, index + 2)
        if not (type(first) is Figure and type(second) is Figure and (sign.word == "-" or "to" in sign.tags)):
            continue
        if (
            first.family == second.family == "bare"
            and 1 in (first.number, second.number)
            and "to" in sign.tags
            and first.number
        ):
            first.number, first.family = reduction(first.number, second.number), "pair"
            first.text = f"{first.text} {sign.text} {second.text}"
            del tokens[index + 1 : index + 3]
            continue
        is_span = first.family == "bare" and second.units and first.number < second.number
        is_change = first.family == second.family != "bare" and (
            "from" in at(tokens, index - 1).tags or first.number == 0
        )
        if is_span or is_change:
            first.role, first.owner = "range" if first.number and is_span else "superseded", second
            aside.append(first)
            second.cues.add("reach" if first.number == 0 else "changed")
            del tokens[index - ("from" in at(tokens, index - 1).tags) : index + 2]


def _brackets(tokens: list[Token]) -> None:
    """Brackets round words alone are transparent. Round figures, they open a label and close a clause."""
    opened = None
    for index, token in enumerate(tokens):
        if "open" in token.tags:
            opened = index
        elif "close" in token.tags and opened is not None:
            inside = tokens[opened + 1 : index]
            if any(type(each) is Figure for each in inside):
                is_after_figure = type(at(tokens, opened - 1)) is Figure
                tokens[opened].tags, token.tags = _BREAK if is_after_figure else _BINDER, _BREAK
            else:
                tokens[opened].tags = token.tags = frozenset({"about"})
                if len(inside) == 1 and "length" in (units := read_unit(inside[0].text)) and len(inside[0].text) > 1:
                    _share_unit(tokens[max(0, opened - 20) : opened], units["length"].label)
            opened = None


def _share_unit(before: list[Token], label: str) -> None:
    """ "dia 400 x 20 thick (mm)"."""
    for token in reversed(before):
        if token.tags & {"end"}:
            return
        if type(token) is Figure and token.family == "bare":
            token.cues.add(f"unit_of_sizes:{label}")


def _spelled(tokens: list[Token]) -> None:
    """ "one" is a number only with a unit or before something to count."""
    for index, token in enumerate(tokens):
        if type(token) is Figure and "spelled" in token.cues and not token.units:
            ahead = NO_TAGS
            for following in tokens[index + 1 : index + 4]:
                if following.tags & _NOT_COUNTED or "counted" in following.tags:
                    break
                ahead |= following.tags
            is_before_a_mass = type(mass := at(tokens, index + 1)) is Figure and mass.family == "mass"
            if token.number < 1 or not (is_before_a_mass or ahead & THING_TAGS or ahead & {"starts", "driven"}):
                tokens[index] = Token(token.text, token.start, token.end, token.text)


def _multiple_starts(tokens: list[Token]) -> None:
    """ "Double start"."""
    for index, token in enumerate(tokens):
        if (factor := token.factor) and (following := at(tokens, index + 1)).tags & {"starts", "thread"}:
            following.tags = frozenset({"starts"})
            tokens[index] = Figure(token.text, token.start, token.end, number=factor)


def _false_inches(tokens: list[Token]) -> None:
    """Among metric sizes, the "in" of "rev 3 in case" is a word."""
    lengths = [token for token in tokens if type(token) is Figure and token.family == "length"]
    inches = [figure for figure in lengths if figure.units["length"].imperial]
    if len(inches) == 1 < len(lengths) and inches[0].text.endswith(" in"):
        following = at(tokens, tokens.index(inches[0]) + 1)
        if following.word.isalpha() and following.tags <= {"stop", "article", "noise"}:
            inches[0].units, inches[0].family = {}, "bare"


def _false_seconds(tokens: list[Token], words: Lexicon) -> None:
    """Where the sign for seconds is also the word "with", it is a unit only after a word for time."""
    for index in range(len(tokens) - 1, -1, -1):
        figure = tokens[index]
        if type(figure) is Figure and figure.family == "time":
            word = figure.text.rpartition(" ")[2]
            tags = NO_TAGS.union(*(entry.tags for entry in words.known(word)))
            is_timed = any(at(tokens, index - back).tags & _TIME_WORDS for back in (1, 2))
            following = at(tokens, index + 1)
            if "with" in tags and not is_timed and not following.tags & (_TIME_WORDS | {"break"}):
                figure.units, figure.family, figure.text = {}, "bare", figure.text.removesuffix(word).strip()
                tokens.insert(index + 1, Token(word, figure.end - len(word), figure.end, word, tags))


def group(tokens: list[Token], words: Lexicon) -> list[Figure]:
    """Changes `tokens`, and returns the figures that it set aside."""
    aside: list[Figure] = []
    figures: list[Figure] = []
    # Most messages need few of these passes, so each runs only where its sign is there.
    signs: set[str] = set()
    marks, has_inches, has_time = [], False, False
    for token in tokens:
        if type(token) is Figure:
            figures.append(token)
            by_habit(token, words.decimal_comma)
            signs |= token.cues
            has_inches |= token.text.endswith(" in")
            has_time |= token.family == "time"
        else:
            signs |= token.tags
            marks.append(token.word)
    if "starts" in signs or "thread" in signs:
        _multiple_starts(tokens)
    if "spelled" in signs:
        _spelled(tokens)
    if has_inches:
        _false_inches(tokens)
    for figure in figures if "backlash" in signs else ():
        if figure.family == "length" and "angle" in figure.units:  # 5' is feet, except of backlash.
            figure.units, figure.family = read_unit("arcmin"), "angle"
    if has_time:
        _false_seconds(tokens, words)
    if "open" in signs or "or" in signs or not _RESTATING.isdisjoint(marks):
        _drop_restated(tokens, aside)
    if marks.count("=") > 1:
        _drop_working(tokens, aside)
    if "=" in marks and not _OPERATORS.isdisjoint(marks):
        _drop_arithmetic(tokens, aside)
    if "to" in signs or "-" in marks:
        _ranges(tokens, aside)
    if "open" in signs:
        _brackets(tokens)
    if "times" in signs or "by" in signs:
        _rows(tokens)
    return aside
