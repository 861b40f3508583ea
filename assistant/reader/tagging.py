"""Finds the message's language and gives each word its tags."""

import re

from assistant.reader.lexicon import UNKNOWN, Entry, Lexicon, languages_of, lexicon
from assistant.reader.scanner import unit_at
from assistant.reader.tokens import Figure, Token
from knowledge.language import DEFAULT_LOCALE

_SIGNS = {
    **dict.fromkeys("=:|~≈", frozenset({"binder", "equals"})),
    **dict.fromkeys(",/+", frozenset({"break"})),
    **dict.fromkeys(";.!\n", frozenset({"break", "end"})),
    **dict.fromkeys("<≤", frozenset({"limit", "stop"})),
    **dict.fromkeys("x×*", frozenset({"times"})),
    **dict.fromkeys("([", frozenset({"open"})),
    **dict.fromkeys(")]", frozenset({"close"})),
    "?": frozenset({"break", "end", "query"}),
    "-": frozenset({"binder"}),
}
_AS_SYMBOL = re.compile(r"[0-9]?\)? ?[=:_≈]| ?[0-9]")
_GRAMMAR = frozenset({"stop", "article", "of", "binder", "break", "not", "ask", "noise"})
_ABBREVIATED = frozenset(
    {"diameter", "about", "max", "min", "accel", "decel", "efficiency", "friction", "total", "rated"}
)


def language_of(tokens: list[Token], otherwise: str) -> str:
    """The language with the most words that only it has, where that is clear."""
    voters: dict[str, list[Token]] = {}
    for token in tokens:
        if len(token.word) > 1 and len(languages := languages_of(token.word)) == 1:
            voters.setdefault(languages[0], []).append(token)
    if voters.keys() <= {otherwise}:
        return otherwise
    best, *others = sorted(voters, key=lambda language: -len(voters[language]))
    count, second = len(voters[best]), len(voters[others[0]]) if others else 0
    # English terms turn up in every language, so it takes more of them; and one short word proves nothing.
    is_telling = not second and (len(voters[best][0].word) > 6 or not voters[best][0].text.isascii())
    enough = 3 if best == DEFAULT_LOCALE else 1 if is_telling else 2
    return best if count > second and count >= enough else otherwise


def _is_inside_a_word(sign: Token, text: str) -> bool:
    """The hyphen, apostrophe or slash of `fixed-free`, `what's`, `acc/dec` and `in- and output`."""
    before, after = text[sign.start - 1 : sign.start], text[sign.end : sign.end + 1]
    return (before.isalnum() and after.isalpha()) or (sign.word == "-" and before.isalpha() and after == " ")


def _entries(token: Token, text: str, own: Lexicon, english: Lexicon) -> tuple[Entry, ...]:
    if own.accented and (accented := own.accented.get(token.text.lower())):
        return (accented,)
    if len(token.text) == 1:
        if text[token.start - 1 : token.start] == "(" and text[token.end : token.end + 1] == ")":
            return (Entry(frozenset({"about"})),)  # The V of "Voltage (V)" and the d of "diameter (d)" add nothing.
        symbol = own.symbols.get(token.text) or english.symbols.get(token.text)
        follows = symbol and _AS_SYMBOL.match(text, token.end)
        # "a 500 mm table" and "I 'd" are words; "a = 2" and "R 200" are symbols.
        if (
            symbol
            and follows
            and not (follows[0][-1].isdigit() and follows[0][0] == " " and token.text not in "RrDdJLzZi")
        ):
            return (symbol,)
        if token.text in ("J", "R") and symbol:
            return (symbol,)
        if token.start and text[token.start - 1] == "_":
            return own.known(f"sub{token.word}") or english.known(f"sub{token.word}") or (UNKNOWN,)
        if token.word in _SIGNS:
            return (Entry(_SIGNS[token.word]),)
    found = own.known(token.word)
    if not found and own is not english:
        found = tuple(entry for entry in english.known(token.word) if entry.tags.isdisjoint(_GRAMMAR))
    return found or own.guessed(token.word) or (UNKNOWN,)


def _spelled_number(token: Token, number: float, text: str) -> Figure:
    units, end = unit_at(text, token.end)
    if len(text[token.end : end].strip(" -")) == 1:
        units, end = {}, token.end  # The u of "single u joint" is no unit.
    figure = Figure(text[token.start : end], token.start, end, number=number, units=units)
    figure.family = next(iter(units), "bare")
    figure.cues.add("spelled")
    return figure


def _added_as_figure(tagged: list[Token], token: Token, number: float, tags: frozenset[str], text: str) -> bool:
    """ "Thousand" multiplies the figure before it. A word with other meanings is a number only before a unit."""
    previous = tagged[-1] if tagged else None
    if "thousands" in tags and type(previous) is Figure and previous.family == "bare":
        token.start = previous.start
        tagged[-1] = multiplied = _spelled_number(token, previous.number * number, text)
        multiplied.cues.clear()
    elif tags == {"number"} or unit_at(text, token.end)[0]:
        tagged.append(_spelled_number(token, number, text))
    else:
        return False
    return True


def tag(tokens: list[Token], text: str, locale: str) -> list[Token]:
    """A phrase becomes one token, and a compound several."""
    own, english = lexicon(locale), lexicon(DEFAULT_LOCALE)
    tokens = [token for token in tokens if token.word not in ("-", "'", "/") or not _is_inside_a_word(token, text)]
    words = [token.word or "0" for token in tokens]
    tagged: list[Token] = []
    reached = 0
    for index, token in enumerate(tokens):
        if token.start < reached:
            continue
        if not token.word:
            tagged.append(token)
            continue
        phrase = own.phrase_at(words, index) or (None if own is english else english.phrase_at(words, index))
        if phrase:
            reached = token.end = tokens[index + phrase[1] - 1].end
            token.text = text[token.start : token.end]
        if (
            token.word == "."
            and tagged
            and tagged[-1].tags & _ABBREVIATED
            and len(tagged[-1].text) < 7
            and not text[token.end : token.end + 2].strip().isupper()
        ):
            continue
        is_compound = False
        for entry in (phrase[0],) if phrase else _entries(token, text, own, english):
            if entry.number is not None and _added_as_figure(tagged, token, entry.number, entry.tags, text):
                reached = tagged[-1].end
            else:
                each = Token(token.text, token.start, token.end, token.word) if is_compound else token
                each.tags, each.lemma = entry.tags, entry.lemma
                tagged.append(each)
            is_compound = True
    return tagged
