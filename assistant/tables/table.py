"""A file's tables: known columns, and rows whose cells are read as text or as values with units."""

import unicodedata
from collections.abc import Iterator, Mapping, Sequence
from itertools import islice
from pathlib import Path

from assistant.tables.cells import NumberReader, decimal_signs
from assistant.tables.columns import Column, Vocabulary
from assistant.tables.delimited import DELIMITERS, decode, split
from assistant.tables.grid import FILE_BYTES, Cell, Line, TableError, Unreadable, column_letters, filled_lines
from assistant.tables.header_row import TITLE_ROWS, Header, check_version, find_header
from assistant.units import Measure
from assistant.units.numbers import plain
from assistant.units.text import printable
from knowledge.kinds import Kind

Row = Line

_BLANKS = frozenset({"", "-", "--", "–", "—", "n/a", "n.a.", "na", "null"})
_TOTALS = ("total", "totals", "sum", "grand total")
_SHOWN = 40
_NO_HEADER = "no header row was found; one of its first rows must name at least two columns that gearwise knows"


class CellError(ValueError):
    """Names the row and the column."""


class Table:
    def __init__(self, name: str, lines: Sequence[Line], header: Header, delimiter: str | None = None) -> None:
        check_version(lines[: header.end - 1])
        self.name, self.subject, self.columns, self.header_row = name, header.subject, header.columns, header.number
        self.delimiter = delimiter
        headers = [line.cells for line in lines[: header.end] if line.number >= header.number]
        self.rows = [line for line in lines[header.end :] if line.cells not in headers and not _is_comment(line)]
        self.remarks: list[str] = []
        if self.rows and str(self.rows[-1].cells[0]).lower().rstrip(":") in _TOTALS:
            self.remarks.append(f"row {self.rows.pop().number} holds totals and was skipped")
        numeric = [column for column in self.columns if column.kind]
        cells = (self.cell(row, column) for row in self.rows for column in numeric)
        signs = decimal_signs(cell for cell in cells if isinstance(cell, str))
        # A spreadsheet separates with commas only where its decimal sign is the point.
        self._points_only = not signs and delimiter == ","
        self._numbers = NumberReader(next(iter(signs)) if len(signs) == 1 else None)
        self._with_point = NumberReader(".")

    @property
    def notes(self) -> list[str]:
        """What was decided on the user's behalf, as far as the cells have been read."""
        settled = self._numbers.settled or self._with_point.settled
        doubt = [f"{settled[0]} was read as {plain(settled[1])}, and numbers like it likewise"] if settled else []
        return [*self.remarks, *doubt]

    def where(self, column: Column, row: Row | None = None) -> str:
        header = f" ({printable(column.header)})" if column.header else ""
        return f"row {row.number if row else self.header_row}, column {column_letters(column.place)}{header}"

    def fault(self, row: Row, column: Column, cause: str) -> CellError:
        cell = self.cell(row, column)
        shown = "" if isinstance(cell, Unreadable) or cell == "" else f"'{self.text(row, column)[:_SHOWN]}' "
        return CellError(f"{self.where(column, row)}: {shown}{cause}")

    def header_faults(self) -> Iterator[str]:
        seen: dict[str, Column] = {}
        for column in self.columns:
            if column.fault:
                yield f"{self.where(column)}: {column.fault}"
            if column.heading and (first := seen.setdefault(column.heading.name, column)) is not column:
                yield f"{self.where(column)}: means the same as column {column_letters(first.place)}; keep one"

    def check_width(self, row: Row) -> None:
        """Cells beyond the header mean that some cell was split, and that its neighbours have moved."""
        if len(row.cells) > len(self.columns):
            hint = "; a decimal comma needs quotes here" if self.delimiter == "," else ""
            raise self.fault(row, Column(len(row.cells) - 1, ""), f"has no header above it{hint}")

    @staticmethod
    def cell(row: Row, column: Column) -> Cell:
        cell = row.cells[column.place] if column.place < len(row.cells) else ""
        return "" if isinstance(cell, str) and len(cell) < 5 and cell.lower() in _BLANKS else cell

    def text(self, row: Row, column: Column) -> str:
        cell = self.cell(row, column)
        if isinstance(cell, Unreadable):
            raise self.fault(row, column, cell.cause)
        return printable(unicodedata.normalize("NFC", cell)) if isinstance(cell, str) else plain(cell)

    def measure(self, row: Row, column: Column) -> tuple[Kind, Measure] | None:
        """None for an empty cell. Raises CellError."""
        cell = self.cell(row, column)
        if isinstance(cell, Unreadable):
            raise self.fault(row, column, cell.cause)
        numbers = self._with_point if self._points_only and "," not in str(cell) else self._numbers
        try:
            return None if cell == "" else numbers.read(cell, column)
        except ValueError as error:
            raise self.fault(row, column, str(error)) from None


def _is_comment(line: Line) -> bool:
    return len(line.cells) == 1 and str(line.cells[0]).startswith(("#", "```"))


def _from_text(name: str, data: bytes, vocabularies: Mapping[str, Vocabulary]) -> list[Table]:
    """The delimiter is the one under which the most headers are known."""
    text, code_page = decode(data)
    found, errors = [], []
    for delimiter in DELIMITERS:
        try:
            start = filled_lines(islice(split(text, delimiter), 4 * TITLE_ROWS)) if delimiter in text else []
        except TableError as error:
            errors.append(error)
            continue
        if header := find_header(start, vocabularies):
            found.append((header, delimiter))
    if not found:
        raise errors[0] if errors else TableError(_NO_HEADER if text.strip() else "it is empty")
    header, delimiter = max(found, key=lambda each: each[0].known)
    table = Table(name, filled_lines(split(text, delimiter)), header, delimiter)
    if code_page:
        table.remarks.append(f"it is not UTF-8 and was read as {code_page}; if names look wrong, save it as CSV UTF-8")
    return [table]


def _from_workbook(name: str, data: bytes, vocabularies: Mapping[str, Vocabulary]) -> list[Table]:
    from assistant.tables.workbook import read_sheets

    tables, skipped = [], []
    for sheet, lines in read_sheets(data).items():
        if header := find_header(lines, vocabularies):
            tables.append(Table(f"{name}, sheet {printable(sheet)}", lines, header))
        elif lines:
            skipped.append(f"sheet {printable(sheet)} has no known header and was skipped")
    if not tables:
        raise TableError(_NO_HEADER)
    tables[0].remarks += skipped
    return tables


def read_tables(path: Path, vocabularies: Mapping[str, Vocabulary]) -> list[Table]:
    """One table for a text file, and one a sheet for a workbook. The content decides which it is, not the name."""
    try:
        with path.open("rb") as file:
            data = file.read(FILE_BYTES + 1)
        if len(data) > FILE_BYTES:
            raise TableError(f"it is larger than {FILE_BYTES // 10**6} MB; split it")
        if data.startswith(b"\xd0\xcf\x11\xe0"):
            raise TableError("it is an old XLS workbook, or has a password; save it as XLSX or CSV, without one")
        return (_from_workbook if data.startswith(b"PK\x03\x04") else _from_text)(path.name, data, vocabularies)
    except OSError as error:
        raise TableError(f"{path}: {error.strerror}") from None
    except TableError as error:
        raise TableError(f"{path.name}: {error}") from None
