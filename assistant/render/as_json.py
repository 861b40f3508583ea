"""The document as JSON, for front ends that lay it out themselves. Empty members are left out."""

from collections.abc import Iterable
from typing import Any

from assistant.document import Line, Section


def _line(line: Line) -> dict[str, Any]:
    entry: dict[str, Any] = {"text": line.text}
    if line.verdict:
        entry["verdict"] = line.verdict
    if line.edits:
        entry["edits"] = [{"label": label, "value": value, "prompt": prompt} for label, value, prompt in line.edits]
    if line.link:
        entry["link"] = line.link
    return entry


def _section(section: Section) -> dict[str, Any]:
    entry: dict[str, Any] = {"role": section.role, "title": section.title, "lines": list(map(_line, section.lines))}
    if table := section.table:
        rows = [list(map(_line, row)) for row in table.rows]
        entry["table"] = {"columns": list(table.columns), "rows": rows, "marked": table.marked}
    return entry


def sections_to_json(sections: Iterable[Section]) -> list[dict[str, Any]]:
    return list(map(_section, sections))
