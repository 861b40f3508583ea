"""XLSX files. Imported only when one is read, since openpyxl is slow to load."""

import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from contextlib import ExitStack, closing
from itertools import islice
from typing import Any

from openpyxl import load_workbook

from assistant.tables.grid import COLUMNS, FILE_BYTES, Cell, Line, TableError, Unreadable, filled_lines

_UNPACKED_BYTES = 10 * FILE_BYTES
_SHEET_ROWS = 1_048_576
_FORMULA = re.compile(rb"<(?:\w+:)?f[ >]")
_LITERAL = re.compile(r'"[^"]*"|\\.')


def _cell(saved: Any, written: Any) -> Cell:
    value = saved.value
    if value is None:
        is_uncalculated = written.data_type == "f" and saved.data_type != "str"
        return Unreadable("is a formula with no saved result; open the file and save it") if is_uncalculated else ""
    if isinstance(value, str | bool):
        return str(value)
    if isinstance(value, int | float):
        # The cell shows 96 %, and holds 0.96 whatever its header says.
        is_percent = "%" in saved.number_format and "%" in _LITERAL.sub("", saved.number_format)
        return f"{value * 100:.10e} %" if is_percent else float(value)
    return Unreadable("is a date or a time, as a spreadsheet makes of 10:1 or 1.5; enter a plain number")


def _rows(saved: Any, written: Any) -> Iterator[list[Cell]]:
    # Some programs record a wrong size, which would cut the table short.
    saved.reset_dimensions()
    written.reset_dimensions()
    formulas = None if written is saved else written.iter_rows()
    for row in islice(saved.iter_rows(), _SHEET_ROWS):
        twins = next(formulas) if formulas else row
        yield [_cell(*pair) for pair in islice(zip(row, twins, strict=True), COLUMNS + 1)]


def _has_formulas(data: bytes) -> bool:
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        if sum(entry.file_size for entry in archive.infolist()) > _UNPACKED_BYTES:
            raise TableError(f"it unpacks to more than {_UNPACKED_BYTES // 10**6} MB; split it")
        return any(_FORMULA.search(archive.read(name)) for name in archive.namelist() if "worksheets/" in name)


def read_sheets(data: bytes) -> dict[str, list[Line]]:
    """The visible sheets, by name."""
    try:
        has_formulas = _has_formulas(data)
        with warnings.catch_warnings(action="ignore"), ExitStack() as stack:
            saved = written = stack.enter_context(closing(load_workbook(io.BytesIO(data), True, data_only=True)))
            if has_formulas:
                written = stack.enter_context(closing(load_workbook(io.BytesIO(data), True)))
            visible = [sheet for sheet in saved.worksheets if sheet.sheet_state == "visible"]
            return {sheet.title: filled_lines(_rows(sheet, written[sheet.title])) for sheet in visible}
    except TableError:
        raise
    except Exception as error:
        # A damaged file surfaces as any of a dozen errors of zipfile, zlib, the XML parser or openpyxl.
        raise TableError(f"it is not a readable XLSX workbook ({error}); save it as XLSX or CSV") from error
