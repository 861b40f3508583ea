"""A sheet as rows of cells, before any of them has a meaning."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple, TypeAlias

FILE_BYTES = 20_000_000
ROWS = 200_000
COLUMNS = 256


class TableError(ValueError):
    """A file that cannot be used. The message names the file and the cause."""


class Unreadable(NamedTuple):
    """A workbook's cell that holds neither text nor a number."""

    cause: str


Cell: TypeAlias = str | float | Unreadable


class Line(NamedTuple):
    number: int
    """As a spreadsheet numbers its rows."""
    cells: Sequence[Cell]


def filled_lines(rows: Iterable[Sequence[Cell]]) -> list[Line]:
    """Without empty rows, or empty cells at a row's end."""
    lines: list[Line] = []
    for number, row in enumerate(rows, 1):
        cells = [cell.strip() if isinstance(cell, str) else cell for cell in row]
        while cells and cells[-1] == "":
            cells.pop()
        if len(cells) > COLUMNS:
            raise TableError(f"row {number} has more than {COLUMNS} columns")
        if cells and len(lines) == ROWS:
            raise TableError(f"it has more than {ROWS:,} rows; split it")
        if cells:
            lines.append(Line(number, cells))
    return lines


def column_letters(index: int) -> str:
    """0 is A and 26 is AA."""
    return (column_letters(index // 26 - 1) if index >= 26 else "") + chr(ord("A") + index % 26)
