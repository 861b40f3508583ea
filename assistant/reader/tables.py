"""Rewrites a pasted table, with bars or tabs between its cells, as `label: value unit` lines."""

import re
from collections.abc import Iterator

from assistant.reader.layout import scaled_unit

_CELL_BREAK = re.compile(r"[|\t]")
_GAP = re.compile(r"(?<![.,;:=?! ]) {2,}")
_VALUE = re.compile(r"-?\.?[0-9]")
_RULER = re.compile(r"[-|:+ \t]+")


def _cells(line: str) -> list[str]:
    return [cell.strip() for cell in _CELL_BREAK.split(line.strip(" |\t"))]


def _is_value(cell: str) -> bool:
    """`1/min` and `10^-4 kg·m^2` start with a digit, but are units."""
    return bool(_VALUE.match(cell)) and not (cell.startswith(("1/", "10^", "10-")) and scaled_unit(cell))


def _row(cells: list[str]) -> str:
    """`label | value | unit` or `label | unit | value`."""
    if len(cells) != 3:
        return " | ".join(cells)
    label, second, third = cells
    if _is_value(second) and not _is_value(third):
        return f"{label}: {second} {third}"
    return f"{label} ({second}): {third}" if _is_value(third) and not _is_value(second) else " | ".join(cells)


def _lines(lines: list[str]) -> Iterator[str]:
    header: list[str] = []
    for line in lines:
        cells = _cells(line)
        if len(cells) < 2:
            header = []
            yield line
        elif not any(map(_is_value, cells)):
            header = cells
            yield "" if "|" in line or (not any(map(str.isdigit, line)) and len(cells) > 2) else line
        elif len(cells) == len(header) and all(map(_is_value, cells[1:])) and (len(cells) > 2 or _is_value(cells[0])):
            # The labels stand above their values. A first cell in words names the thing that the row describes.
            name = "" if _is_value(cells[0]) else cells[0]
            labelled = list(zip(header, cells, strict=True))[bool(name) :]
            yield ", ".join(f"{name} {label}: {value}" for label, value in labelled)
        else:
            yield _row(cells)


def tables_as_lines(text: str) -> str:
    if "  " in text:
        # Columns lined up with spaces.
        text = "\n".join(
            _GAP.sub("\t", line.strip()) if len(_GAP.findall(line.strip())) > 1 else line for line in text.split("\n")
        )
    if "|" not in text and "\t" not in text:
        return text
    return "\n".join(_lines([line for line in text.split("\n") if not _RULER.fullmatch(line)]))
