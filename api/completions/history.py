"""The protocol has no place for `state`, so it is rebuilt by answering the user's messages again, in order."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from typing import Any

from api.settings import Settings
from assistant import Answer, InputError, ask

USER_MESSAGES = 40
"""Each costs one answer on every request."""


def answer_history(messages: Sequence[Mapping[str, Any]], locale: str | None, settings: Settings) -> tuple[str, Answer]:
    """The user's last message and the answer to it. Raises InputError."""
    said = [(index, message["content"]) for index, message in enumerate(messages) if message["role"] == "user"]
    if not said:
        raise InputError("messages", "holds no message from the user")
    if len(said) > USER_MESSAGES:
        raise InputError("messages", f"holds more than {USER_MESSAGES} messages from the user; start a new chat")
    *earlier, (index, last) = said
    field = f"messages.{index}.content"
    if not last:
        raise InputError(field, "holds no text, and gearwise reads nothing else")
    context: dict[str, Any] = {"locale": locale, "catalog": settings.catalog, "contact_url": settings.contact_url}
    state = None
    for _, text in earlier:
        # Front ends keep a refused message in the history. It changed nothing then, and must not block the rest.
        with suppress(InputError):
            state = ask(text, state, **context).state if text else state
    try:
        return last, ask(last, state, **context)
    except InputError as error:
        raise InputError(field, error.cause) from None
