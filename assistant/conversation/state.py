"""The conversation so far. The client holds it, so it is versioned and checked like any other input."""

from collections.abc import Mapping
from typing import Any

from msgspec import Struct

from assistant import limits
from assistant.errors import InputError
from assistant.question import Question
from assistant.question_format import as_list, as_object, as_text, read_question
from knowledge.language import supported_locale

STATE_VERSION = 1
LONGEST_HELD = 200

_KEYS = ("version", "locale", "question", "wishes", "pending", "held", "chosen", "earlier")


class State(Struct, frozen=True):
    locale: str | None = None
    question: Question | None = None
    wishes: tuple[str, ...] = ()
    """What was asked, as generally as it was put. It is settled anew as the question grows."""
    pending: tuple[str, ...] = ()
    """What the user was last asked for."""
    held: str = ""
    """A number whose meaning or unit the user was asked for."""
    chosen: float | None = None
    """The ratio last recommended, which "how heavy could it be?" refers to."""
    earlier: tuple[Mapping[str, Any], ...] = ()
    """For undo, oldest first. Each is read only when it is returned to."""

    def snapshot(self) -> dict[str, Any]:
        question = {"question": self.question.to_json()} if self.question else {}
        rest = {"wishes": list(self.wishes), "pending": list(self.pending), "held": self.held, "chosen": self.chosen}
        return {**question, **{name: value for name, value in rest.items() if value}}

    def to_json(self) -> dict[str, Any]:
        return {"version": STATE_VERSION, "locale": self.locale, **self.snapshot(), "earlier": list(self.earlier)}

    def history(self) -> tuple[Mapping[str, Any], ...]:
        """`earlier` for the state that follows this one."""
        return (*self.earlier, self.snapshot())[-limits.UNDO_STEPS :] if self.question else self.earlier

    def undone(self) -> "State":
        return read_state(
            {**self.earlier[-1], "version": STATE_VERSION, "locale": self.locale, "earlier": self.earlier[:-1]}
        )


def _names(data: object, field: str) -> tuple[str, ...]:
    return tuple(as_text(name, field, 2 * limits.NAME_LENGTH) for name in as_list(data, field, limits.FINDS))


def read_state(data: object) -> State:
    """Raises InputError."""
    if data is None:
        return State()
    entries = as_object(data, "state", _KEYS)
    if entries.get("version") != STATE_VERSION:
        raise InputError("state.version", f"this release reads version {STATE_VERSION}")
    try:
        question = read_question(entries["question"]) if "question" in entries else None
    except InputError as error:
        raise InputError(f"state.question.{error.field}", error.cause) from error
    earlier = as_list(entries.get("earlier", ()), "state.earlier", limits.UNDO_STEPS)
    chosen = entries.get("chosen")
    if chosen is not None and not (isinstance(chosen, int | float) and 0 < chosen < 1e9):
        raise InputError("state.chosen", "must be a ratio")
    return State(
        chosen=chosen,
        locale=supported_locale(as_text(entries["locale"], "state.locale")) if entries.get("locale") else None,
        question=question,
        wishes=_names(entries.get("wishes", ()), "state.wishes"),
        pending=_names(entries.get("pending", ()), "state.pending"),
        held=as_text(entries["held"], "state.held", LONGEST_HELD) if entries.get("held") else "",
        earlier=tuple(as_object(each, "state.earlier", _KEYS[2:7]) for each in earlier),
    )
