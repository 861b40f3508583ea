"""A header is a name and, for a quantity, a unit: `Rated torque (N·m)`, `lead_mm`, `J [×10⁻⁴ kg·m²]`."""

import re
import unicodedata
from collections.abc import Callable
from typing import NamedTuple, TypeAlias

from assistant.units import NO_UNIT, Unit, normalise, read_unit
from assistant.units.measure import UNITLESS, unit_among
from knowledge.kinds import Kind

_LONGEST = 120
_NOT_IN_A_KEY = re.compile(r"[\W_]+")
_BREAK = re.compile(r"[\s,/(\[{:]+|(?=[%°])")
_BRACKETED = re.compile(r"[(\[{]([^()\[\]{}]*)[)\]}]")
_SCALE = re.compile(r"[x×*·]? ?(?:10 ?\^? ?\(?|1e)-0?([1-9])\)?(?![0-9]) ?[x×*·]?", re.IGNORECASE)
_NO_UNIT = ("", "-", "1", ":1", "x", "times")


class Heading(NamedTuple):
    """What a column holds."""

    name: str
    kinds: tuple[Kind, ...] = ()
    """What its numbers may be of. Empty for text."""


Vocabulary: TypeAlias = Callable[[str], Heading | None]
"""From the words of a header, without its unit."""


class Column(NamedTuple):
    place: int
    header: str
    heading: Heading | None = None
    """None for a header that is not known."""
    kind: Kind | None = None
    unit: Unit | None = None
    """None where each cell must bring its own."""
    scale: float = 1.0
    fault: str | None = None


def header_key(words: str) -> str:
    return _NOT_IN_A_KEY.sub("", unicodedata.normalize("NFKC", words).casefold())


def with_unit(column: Column, heading: Heading, spelling: str) -> Column:
    column = column._replace(heading=heading)
    spelling = " ".join(re.sub(r"[()\[\]{}]", " ", spelling).split()).strip(" ,*")
    if not heading.kinds:
        return column
    kind = heading.kinds[0]
    if spelling.lower() in _NO_UNIT:
        return column._replace(kind=kind, unit=NO_UNIT if kind.name in UNITLESS else None)
    scale = _SCALE.search(spelling)
    spelling = _SCALE.sub(" ", spelling, 1).strip()
    # "in mm" says which unit; "in lb" is one. And m_s, in a header without slashes, is m/s.
    attempts = (spelling, re.sub("(?i)^in ", "", spelling), "/".join(spelling.rsplit(" ", 1)))
    for attempt in (*attempts, re.sub("(?i)^k ", "k", spelling)):
        try:
            kind, unit = unit_among(attempt, heading.kinds)
        except ValueError as error:
            column = column._replace(fault=column.fault or str(error))
        else:
            return column._replace(kind=kind, unit=unit, scale=float(f"1e-{scale[1]}") if scale else 1.0, fault=None)
    return column


def read_header(place: int, header: str, vocabulary: Vocabulary) -> Column:
    """The longest known name that leaves a fitting unit. A known name with a wrong unit is a fault."""
    column = Column(place, " ".join(header.split())[:_LONGEST])
    text = normalise(column.header).replace("_", " ")
    cuts = [(text, ""), *((text[: cut.start()], text[cut.end() :]) for cut in reversed(list(_BREAK.finditer(text))))]
    faulty = None
    for words, spelling in cuts:
        is_bracketed = text[len(words) :].lstrip().startswith(("(", "[", "{"))
        cuts_a_sign = words.rstrip(")]} ").endswith(("%", "°"))
        if cuts_a_sign or not (heading := vocabulary(words)):
            continue
        if not heading.kinds and spelling and not _BRACKETED.fullmatch(text[len(words) :].strip()):
            continue
        found = with_unit(column, heading, spelling)
        if not found.fault:
            return found
        if not faulty and (is_bracketed or read_unit(spelling)):
            faulty = found
    return faulty or column
