"""Markdown. Whatever a user typed stays text: nothing in it can open a link, a tag or an emphasis."""

import re
from collections.abc import Iterable, Iterator

from assistant.document import Line, Section, Table
from assistant.render.marks import MARKS

# An underscore inside a word, as in J_load, is not markup.
_MARKUP = re.compile(r"[\\`*<>\[\]|&~$@#:._](?<!\w_(?=[^\W_]))(?<!:(?!//))(?<!(?<![wW]{3})\.)")
_BLOCK_START = re.compile(r"[-+=](?=\s|$)|[0-9]+(?=[.)](?:\s|$))")


def _with_backslash(sign: re.Match[str]) -> str:
    return "\\" + sign[0]


def _escaped(text: str) -> str:
    text = _MARKUP.sub(_with_backslash, text)
    if start := _BLOCK_START.match(text):
        return f"{start[0]}\\{text[start.end() :]}" if start[0].isdigit() else f"\\{text}"
    return text


def _line(line: Line) -> str:
    text = _escaped(line.text)
    if line.link:
        text = f"[{text}](<{line.link}>)"
    return text + MARKS[line.verdict]


def _table(table: Table) -> str:
    rows = [map(_escaped, table.columns), ["---"] * len(table.columns)]
    for index, row in enumerate(table.rows):
        cells = [_line(cell) for cell in row]
        rows.append([f"**{cells[0]}**", *cells[1:]] if index == table.marked else cells)
    return "\n".join(f"| {' | '.join(cells)} |" for cells in rows)


def _blocks(section: Section) -> Iterator[str]:
    lines = [_line(line) for line in section.lines]
    if section.role == "conclusion":
        yield f"**{lines[0]}**"
        yield from lines[1:]
    else:
        if section.title:
            yield f"### {_escaped(section.title)}"
        if section.role == "text":
            yield from lines
        elif lines:
            yield "- " + "\n- ".join(lines)
    if section.table:
        yield _table(section.table)


def markdown(sections: Iterable[Section]) -> str:
    return "\n\n".join([block for section in sections for block in _blocks(section)])
