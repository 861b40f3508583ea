"""A message as a row of words, signs and figures."""

from collections.abc import Mapping
from operator import attrgetter
from typing import final

from msgspec import Struct, field

from assistant.units import NO_UNIT, Measure, Unit
from knowledge.kinds import Kind

NO_TAGS: frozenset[str] = frozenset()


class Token(Struct, eq=False):
    text: str
    start: int
    end: int
    word: str = ""
    """Folded for look-up; empty for a figure."""
    tags: frozenset[str] = NO_TAGS
    lemma: str = ""
    index: int = 0
    sentence: int = 0
    taken: bool = False
    """It labels a figure or names what is asked."""

    @property
    def factor(self) -> float | None:
        """Of a word such as "double" or "half"."""
        return next((float(tag.removeprefix("factor:")) for tag in self.tags if tag.startswith("factor:")), None)


_EDGE = Token("", 0, 0, "", frozenset({"break", "end"}), index=-9)
"""Beyond either end of the message there is the end of a sentence."""


@final
class Figure(Token):
    """A number with its unit. The stages after the scanner fill in what it belongs to and what it is."""

    number: float = 0.0
    units: Mapping[str, Unit] = {}
    family: str = "bare"
    """The kind that its unit suggests first, or `bare`, `percent` or `pair`."""
    other_reading: float | None = None
    """For `1,500` and `3.000`."""
    cues: set[str] = set()
    owner: Token | None = None
    """The thing that it directly describes."""
    topic: Token | None = None
    """Its owner, or else the last thing mentioned that could own it."""
    role: str = ""
    is_guess: bool = False
    """Its role rests on plausibility alone."""
    before: Token = field(default_factory=lambda: _EDGE)
    after: Token = field(default_factory=lambda: _EDGE)

    def measure(self, kind: Kind) -> Measure | None:
        if kind.name in self.units:
            return Measure(self.number, self.units[kind.name])
        return Measure(self.number, NO_UNIT) if not self.units and kind.dimension == "dimensionless" else None


_TAGS = attrgetter("tags")


def at(tokens: list[Token], index: int) -> Token:
    return tokens[index] if 0 <= index < len(tokens) else _EDGE


def tags_of(tokens: list[Token]) -> frozenset[str]:
    return tokens[0].tags if len(tokens) == 1 else NO_TAGS.union(*map(_TAGS, tokens))


def put_in_place(tokens: list[Token]) -> list[Figure]:
    """Gives each token its index and sentence, and each figure its neighbours. Returns the figures."""
    figures: list[Figure] = []
    sentence, previous = 0, _EDGE
    for index, token in enumerate(tokens):
        token.index, token.sentence = index, sentence
        if "end" in token.tags:
            sentence += 1
        if type(previous) is Figure:
            previous.after = token
        if type(token) is Figure:
            token.before = previous
            figures.append(token)
        previous = token
    return figures
