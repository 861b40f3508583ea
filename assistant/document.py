"""An answer's content in no particular format. Every string in it is plain text."""

from typing import Literal, NamedTuple, TypeAlias

from assistant.analysis.solution import Verdict

Role: TypeAlias = Literal["conclusion", "warnings", "given", "working", "table", "checks", "assumptions", "text"]


class Edit(NamedTuple):
    """A value that the user can correct by sending `prompt` followed by a new value."""

    label: str
    value: str
    prompt: str


class Line(NamedTuple):
    text: str
    verdict: Verdict | None = None
    edits: tuple[Edit, ...] = ()
    link: str | None = None
    """Set by the operator, never by a user."""


class Table(NamedTuple):
    columns: tuple[str, ...]
    rows: tuple[tuple[Line, ...], ...]
    marked: int | None = None
    """The recommended row."""


class Section(NamedTuple):
    role: Role
    title: str
    lines: tuple[Line, ...] = ()
    table: Table | None = None
