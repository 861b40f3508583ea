"""Finds the header among a sheet's first rows, and which vocabulary it is written in."""

import re
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from assistant.tables.columns import Column, Vocabulary, read_header, with_unit
from assistant.tables.grid import Line, TableError
from assistant.units import read_unit

FORMAT_VERSION = 1
TITLE_ROWS = 30

_VERSION = re.compile(r"\bformat[ _]version\W*(\w[\w.]*)", re.IGNORECASE)
_BARE_NUMBER = re.compile(r"[0-9.,]+")


class Header(NamedTuple):
    subject: str
    """The name of the vocabulary that fits best."""
    columns: tuple[Column, ...]
    end: int
    """Where the data starts, among the sheet's filled lines."""
    number: int

    @property
    def known(self) -> int:
        return len({column.heading.name for column in self.columns if column.heading})


def _texts(line: Line) -> list[str]:
    return [cell if isinstance(cell, str) else f"{cell:g}" if isinstance(cell, float) else "" for cell in line.cells]


def _columns(texts: Sequence[str], vocabulary: Vocabulary) -> tuple[Column, ...]:
    return tuple(read_header(place, text, vocabulary) for place, text in enumerate(texts))


def _with_unit_below(column: Column, spelling: str, vocabulary: Vocabulary) -> Column:
    if not column.heading or not column.kind or not spelling.strip("-– "):
        return column
    if not (column.unit and column.unit.label):
        return read_header(column.place, f"{column.header} ({spelling})", vocabulary)
    again = with_unit(Column(column.place, column.header), column.heading, spelling)
    is_same = (again.unit, again.scale) == (column.unit, column.scale)
    return column if is_same else column._replace(fault=f"has another unit, '{spelling}', in the row below")


def _with_units_row(header: Header, below: Line, vocabulary: Vocabulary) -> Header:
    """Makers often put the units in a row of their own."""
    texts = dict(enumerate(_texts(below)))
    units = [texts.get(column.place, "").strip("()[] ") for column in header.columns if column.kind]
    if not any(map(read_unit, units)) or any(_BARE_NUMBER.fullmatch(text) for text in texts.values()):
        return header
    columns = tuple(_with_unit_below(column, texts.get(column.place, ""), vocabulary) for column in header.columns)
    return header._replace(columns=columns, end=header.end + 1)


def find_header(lines: Sequence[Line], vocabularies: Mapping[str, Vocabulary]) -> Header | None:
    """The row with the most known names. It takes two, since a title may hold one by chance."""
    best = None
    for place, line in enumerate(lines[:TITLE_ROWS]):
        texts = _texts(line)
        if best and sum(bool(_BARE_NUMBER.fullmatch(text)) for text in texts) > 1:
            break
        for subject, vocabulary in vocabularies.items() if len(texts) > 1 else ():
            header = Header(subject, _columns(texts, vocabulary), place + 1, line.number)
            if header.known > (best.known if best else 1):
                best = header
    if best and best.end < len(lines):
        return _with_units_row(best, lines[best.end], vocabularies[best.subject])
    return best


def check_version(titles: Sequence[Line]) -> None:
    for line in titles:
        if (stated := _VERSION.search(" ".join(_texts(line)))) and stated[1].rstrip(".") != str(FORMAT_VERSION):
            raise TableError(f"row {line.number} says format version {stated[1]}; this release reads {FORMAT_VERSION}")
