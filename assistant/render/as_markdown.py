"""Markdown. Whatever a user typed stays text: nothing in it can open a link, a tag or an emphasis."""

import re
from collections.abc import Iterable, Sequence
from itertools import chain

from assistant.document import Line, Section, Table
from assistant.render.marks import MARKS

# An underscore inside a word, as in J_load, is not markup.
_MARKUP = re.compile(r"[\\`*<>\[\]|&~$@#:._](?<!\w_(?=[^\W_]))(?<!:(?!//))(?<!(?<![wW]{3})\.)")
_BLOCK_START = re.compile(r"\n(?:(?=[-+=](?:\s|$))|[0-9]+(?=[.)](?:\s|$)))")


def _with_backslash(sign: re.Match[str]) -> str:
    return "\\" + sign[0]


def _before_backslash(start: re.Match[str]) -> str:
    return start[0] + "\\"


def _escaped(texts: list[str]) -> list[str]:
    """All in one pass, as the lines of one text."""
    lines = "\n" + "\n".join(texts)
    if lines.count("\n") > len(texts):
        lines = "".join("\n" + text.replace("\n", " ") for text in texts)
    return _BLOCK_START.sub(_before_backslash, _MARKUP.sub(_with_backslash, lines)).split("\n")[1:]


def _written(lines: Sequence[Line]) -> list[str]:
    texts = _escaped([line.text for line in lines])
    for place, line in enumerate(lines):
        if line.link:
            texts[place] = f"[{texts[place]}](<{line.link}>)"
        if line.verdict:
            texts[place] += MARKS[line.verdict]
    return texts


def _table(table: Table) -> str:
    width = len(table.columns)
    cells = _written([*map(Line, table.columns), *chain(*table.rows)])
    rows = [cells[start : start + width] for start in range(0, len(cells), width)]
    if table.marked is not None:
        marked = rows[1 + table.marked]
        marked[0] = f"**{marked[0]}**"
    rows.insert(1, ["---"] * width)
    return "| " + " |\n| ".join(map(" | ".join, rows)) + " |"


def markdown(sections: Iterable[Section]) -> str:
    blocks: list[str] = []
    for section in sections:
        title, *lines = _written((Line(section.title), *section.lines))
        if section.role == "conclusion":
            lines[0] = f"**{lines[0]}**"
        elif title:
            blocks.append(f"### {title}")
        if section.role in ("conclusion", "text"):
            blocks += lines
        elif lines:
            blocks.append("- " + "\n- ".join(lines))
        if section.table:
            blocks.append(_table(section.table))
    return "\n\n".join(blocks)
