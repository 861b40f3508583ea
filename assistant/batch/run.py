"""Answers each row of a batch with one row of results."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from pathlib import Path
from typing import TypeAlias

from assistant.answer import Answer
from assistant.batch.headings import heading
from assistant.batch.questions import column_faults, question_of, wanted
from assistant.engine import answer_question
from assistant.tables import CellError, Column, Row, Table, TableError, header_key, read_tables
from assistant.tables.grid import column_letters
from assistant.units import NO_UNIT, Unit, read_unit
from knowledge.catalog import Catalog
from knowledge.options import PART_OPTIONS
from knowledge.quantities import FIELDS, QUANTITIES, quantity

Result: TypeAlias = list[str | float | None]

_FIGURES = ("optimal_ratio", "recommended_ratio", "ratio", "inertia_ratio")
_CHECKS = ("inertia", "torque", "speed")
_DIGITS = 6


def _is_ignored(column: Column, ignored: Sequence[str]) -> bool:
    spellings = (column.header, column.header.partition("(")[0], column_letters(column.place))
    return not set(map(header_key, ignored)).isdisjoint(map(header_key, spellings))


def _checked_table(path: Path, ignored: Sequence[str]) -> Table:
    table, *others = read_tables(path, {"batch": heading})
    table.remarks += [f"only the first table was read, and not {other.name}" for other in others]
    everything = table.columns
    table.columns = tuple(column for column in everything if not _is_ignored(column, ignored))
    if faults := [f"{table.name}: {fault}" for fault in column_faults(table)]:
        raise TableError("\n".join((*faults, "Correct the header, or leave a column out with --ignore.")))
    if not table.rows:
        raise TableError(f"{table.name}: no rows follow the header in row {table.header_row}")
    table.remarks += [f"'{each.header}' was not used" for each in table.columns if each.header and not each.heading]
    table.columns = tuple(each if each in table.columns else Column(each.place, each.header) for each in everything)
    return table


def _unit(name: str) -> Unit:
    kind = quantity(name).kind
    return read_unit(kind.metric)[kind.name] if kind.metric else NO_UNIT


class Batch:
    def __init__(self, path: Path, catalog: Catalog, find: Sequence[str] = (), ignored: Sequence[str] = ()) -> None:
        """Raises TableError for a file that cannot be read, or whose header is in doubt."""
        self.table, self._catalog = _checked_table(path, ignored), catalog
        self._columns = {column.heading.name: column for column in self.table.columns if column.heading}
        self._find = wanted(",".join(find), self.table)
        for name in self._find:
            if name not in QUANTITIES and name not in PART_OPTIONS and name.rpartition(".")[2] not in FIELDS:
                raise TableError(f"'{name}' is not a quantity that gearwise can find")
        texts = dict.fromkeys(self._text(row, "find") for row in self.table.rows)
        asked = [*self._find, *(name for text in texts for name in wanted(text, self.table))]
        figures = (name for name in asked if name in QUANTITIES or ("." in name and name.split(".")[-1] in FIELDS))
        self._units = {name: _unit(name) for name in (*_FIGURES, *figures)}
        self._parts = [
            kind for kind in PART_OPTIONS if kind in asked or (kind == "gearbox" and not catalog.is_ep_series)
        ]
        self.unanswered = 0

    def __len__(self) -> int:
        return len(self.table.rows)

    @property
    def header(self) -> list[str]:
        figures = (f"{name} ({unit.label})" if unit.label else name for name, unit in self._units.items())
        checks = (f"{check}_check" for check in _CHECKS)
        return ["axis", "status", *figures, *self._parts, *checks, "other_checks", "message", "warnings"]

    def _text(self, row: Row, name: str) -> str:
        with suppress(CellError, KeyError):
            return self.table.text(row, self._columns[name])
        return ""

    def _figures(self, answer: Answer) -> Iterator[float | None]:
        """With no answer, the solver's values are those of a ratio or a part that it does not recommend."""
        for name, unit in self._units.items():
            value = answer.values.get(name) if answer.status == "answered" or name == "optimal_ratio" else None
            yield None if value is None else float(f"{value.value / unit.factor:.{_DIGITS}g}")

    def _result(self, answer: Answer) -> Result:
        is_answered = answer.status == "answered"
        verdicts = {check.name: check.verdict for check in answer.checks if is_answered}
        parts = {part.kind: part.model for part in answer.parts[::-1] if part.role != "alternative" and is_answered}
        conclusion = (
            line.text for section in answer.sections if section.role == "conclusion" for line in section.lines
        )
        return [
            answer.status,
            *self._figures(answer),
            *(parts.get(kind) for kind in self._parts),
            *(verdicts.get(check) for check in _CHECKS),
            "; ".join(f"{check}: {verdict}" for check, verdict in verdicts.items() if check not in _CHECKS),
            " ".join(conclusion),
            " ".join(answer.warnings),
        ]

    def __iter__(self) -> Iterator[Result]:
        blanks = [None] * (len(self.header) - 4)
        for number, row in enumerate(self.table.rows, 1):
            try:
                result = self._result(answer_question(question_of(self.table, row, self._find), self._catalog))
            except CellError as error:
                result = ["error", *blanks, str(error), None]
            self.unanswered += result[0] != "answered"
            yield [self._text(row, "name") or number, *result]
